"""Times the whole job on a scan of A4 at 600 dpi, beside ImageMagick. Prints Markdown.

usage: photos.py BUILD
"""
import json
import math
import os
import pathlib
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable

from PIL import Image

import scans
from scans import Photo

TAUT = pathlib.Path(sys.argv[1]).resolve() / 'cli/taut'
SCAN = 'scan.jpg'
N_RUNS = 3
# Prints of 6 by 4, 5 by 3.5 and 4.5 by 3 inches.
PRINTS = [Photo(2480, 1300, 3600, 2400, 2.3), Photo(2300, 3750, 3000, 2100, -1.4),
          Photo(2600, 5900, 2700, 1800, 4.1)]

# ImageMagick looks for the photos at a quarter of the size, which libjpeg gives it cheaply.
SHRINK = 4
LANCZOS = '-filter', 'Lanczos'
BICUBIC = '-filter', 'Point', '-interpolate', 'Catrom'


class Runner:
    """Runs the commands of one job, and keeps their processor time and greatest peak of memory."""

    def __init__(self, n_threads: int) -> None:
        self.n_threads, self.peak, self.seconds = n_threads, 0, 0.0

    def __call__(self, *command: object) -> str:
        environment = {**os.environ, 'MAGICK_THREAD_LIMIT': str(self.n_threads)}
        done = subprocess.run(['time', '-f', '%M %U %S', '-o', 'usage', *map(str, command)],
                              capture_output=True, text=True, env=environment, check=True)
        peak, user, system = map(float, pathlib.Path('usage').read_text().split())
        self.peak = max(self.peak, 1024 * int(peak))
        self.seconds += user + system
        return done.stdout


def to_photo(corners: list[tuple[float, float]]) -> Photo:
    sides = [(b[0] - a[0], b[1] - a[1]) for a, b in zip(corners, corners[1:3])]
    across, down = sorted(sides, key=lambda side: abs(side[1]) / math.hypot(*side))
    x, y = (sum(values) / 4 for values in zip(*corners))
    return Photo(x, y, round(math.hypot(*across)), round(math.hypot(*down)),
                 -math.degrees(math.atan(across[1] / across[0])))


def find_with_magick(run: Runner) -> list[Photo]:
    """What differs from the lid, less dust and hairs; then each component's least rectangle."""
    with Image.open(SCAN) as scan:
        size = f'{scan.width // SHRINK}x{scan.height // SHRINK}'
    listing = run(
        'magick', '-define', f'jpeg:size={size}', SCAN, '(', '+clone', '-crop', '16x16+0+0',
        '-scale', '1x1!', '-scale', f'{size}!', '+repage', ')', '-compose', 'Difference',
        '-composite', '-grayscale', 'Brightness', '-threshold', '7%', '-morphology', 'Open',
        'Square:3', '-define', 'connected-components:verbose=true', '-define',
        'connected-components:area-threshold=10000', '-connected-components', '4', 'labels.mpc')
    objects = re.findall(r'(?m)^ +(\d+): (\d+x\d+\+(\d+)\+(\d+)) .*\((?:255|100%)', listing)
    command = ['magick', 'labels.mpc', '-bordercolor', 'black', '-fill', 'black']
    for label, box, _, _ in objects:
        command += ['(', '+clone', '-crop', box, '+repage', '+opaque',
                    '#' + f'{int(label):04x}' * 3, '-border', '1',
                    '-print', '%[minimum-bounding-box]\n', '+delete', ')']
    found = [to_photo([(SHRINK * (int(left) + float(x) - 0.5), SHRINK * (int(top) + float(y) - 0.5))
                       for x, y in re.findall(r'(\S+),(\S+)', line)])
             for line, (_, _, left, top) in zip(run(*command, 'null:').splitlines(), objects)]
    # A low threshold takes in the small pixels that a photo only touches.
    return [photo._replace(width=photo.width - SHRINK, height=photo.height - SHRINK)
            for photo in found]


def cut_with_magick(run: Runner, filtering: tuple[str, ...]) -> None:
    """One process decodes the scan once, and resamples each photo once."""
    command = ['magick', SCAN, *filtering, '-quality', '95', '-sampling-factor', '1x1']
    for number, (x, y, width, height, angle, _) in enumerate(find_with_magick(run), 1):
        command += ['(', '+clone', '-define', f'distort:viewport={width}x{height}+0+0', '-distort',
                    'SRT', f'{x},{y} 1 {angle} {width / 2},{height / 2}', '+repage',
                    '-write', f'magick-{number}.jpg', '+delete', ')']
    run(*command, 'null:')


def find_with_taut(run: Runner) -> list[Photo]:
    found = json.loads(run(TAUT, 'split', '--auto', '--straighten', '--format=json', SCAN))
    return [to_photo(island['points']) for island in found['islands']]


def cut_with_taut(run: Runner, extension: str) -> None:
    run(TAUT, 'split', '--auto', '--straighten', '--jobs', run.n_threads, '-o',
        f'taut.{extension}', SCAN)


def describe_errors(found: list[Photo]) -> str:
    assert len(found) == len(PRINTS), f'{len(found)} photos were found'
    pairs = list(zip(sorted(found, key=lambda photo: photo.y), PRINTS))
    tilt = max(abs(ours.angle - true.angle) for ours, true in pairs)
    size = max(max(abs(ours.width - true.width), abs(ours.height - true.height))
               for ours, true in pairs)
    return f'{tilt:.3f}° | {size} px'


def measure(job: Callable[[Runner], None]) -> tuple[float, float, int]:
    alone, shared = Runner(1), Runner(2)
    job(alone)
    start = time.perf_counter()
    job(shared)
    return alone.seconds, time.perf_counter() - start, shared.peak


def main() -> None:
    pathlib.Path(SCAN).write_bytes(scans.make(1, 600, photos=PRINTS).jpeg(90))
    ours, theirs = (describe_errors(find(Runner(1))) for find in (find_with_taut, find_with_magick))
    jobs: list[tuple[str, Callable[[Runner], None], str]] = [
        ('Taut', lambda run: cut_with_taut(run, 'jpg'), ours),
        ('Taut, to TIFF', lambda run: cut_with_taut(run, 'tif'), ours),
        ('Taut, to PNG', lambda run: cut_with_taut(run, 'png'), ours),
        ('ImageMagick, Lanczos', lambda run: cut_with_magick(run, LANCZOS), theirs),
        ('ImageMagick, bicubic', lambda run: cut_with_magick(run, BICUBIC), theirs)]
    # All take turns, so that a busy moment hits them alike.
    rounds = [[measure(job) for _, job, _ in jobs] for _ in range(N_RUNS)]
    best = [[min(column) for column in zip(*runs)] for runs in zip(*rounds)]
    print('| | Processor time, one thread | Wall clock, two threads | Peak, MB | Tilt off by '
          '| Size off by |\n|---|--:|--:|--:|--:|--:|')
    for (name, _, errors), (alone, shared, peak) in zip(jobs, best):
        print(f'| {name} | {alone:.1f} s ({alone / best[0][0]:.1f}x) | {shared:.1f} s '
              f'({shared / best[0][1]:.1f}x) | {peak / 1e6:.0f} | {errors} |')


if __name__ == '__main__':
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        main()
