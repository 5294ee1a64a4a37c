"""Times whole jobs, from files to text, beside OpenCV and an earlier release. Prints Markdown.

usage: whole_jobs.py BUILD [RELEASE], where RELEASE is the command of release b737fc3.
"""
import json
import math
import os
import pathlib
import subprocess
import sys
import tempfile
import time

import cv2
import numpy
from PIL import Image

import tessellations
from timing import milliseconds, print_heading, print_row, run_quietly

BUILD, *RELEASE = (pathlib.Path(path).resolve() for path in sys.argv[1:])
TAUT = BUILD / 'cli/taut'
SIDE = 4096
SECONDS_PER_ROW = 5


def output(*command):
    return subprocess.run(command, capture_output=True, check=True).stdout


def as_process(*command):
    def run():
        usage = run_quietly(command)
        return usage.ru_utime + usage.ru_stime
    return run


def in_here(action):
    """This spares a peer its start."""
    def run():
        start = time.process_time()
        action()
        return time.process_time() - start
    return run


def print_comparison(work, peer, their_ms, our_ms, target):
    """A target under 1 allows Taut to take longer."""
    ratio = their_ms / our_ms
    if target and target < 1:
        cells = f'{1 / ratio:.2f}x its time', f'within {1 / target:g}x'
    else:
        cells = f'{ratio:.2f}x faster', f'{target}x' if target else ''
    print_row(work, peer, f'{their_ms:.1f}', f'{our_ms:.1f}', *cells,
              '' if not target else 'met' if ratio >= target else '**missed**')


def compare(work, peer, theirs, ours, target=None, n_runs=9):
    """The two take turns, so that a busy moment hits them alike."""
    their_time, our_time = map(min, zip(*((theirs(), ours()) for _ in range(n_runs))))
    print_comparison(work, peer, 1000 * their_time, 1000 * our_time, target)


def find_contours(name):
    return cv2.findContours(cv2.imread(name, cv2.IMREAD_GRAYSCALE), cv2.RETR_LIST,
                            cv2.CHAIN_APPROX_SIMPLE)[0]


def compare_batch(blobs, writer, write):
    """The two writers choose different filters and compression."""
    names = [f'{i}.png' for i in range(1000)]
    for i, name in enumerate(names):
        write(name, blobs[i // 32 * 112:, i % 32 * 108:][:480, :640])
    trace = TAUT, 'trace', '--jobs=1', '--format=json', *names
    assert ([len(json.loads(line)['contours']) for line in output(*trace).splitlines()]
            == [len(find_contours(name)) for name in names]), 'the contours differ'

    def find_all():
        for name in names:
            find_contours(name)
    compare(f'`taut trace`, 1,000 PNGs of 640x480 by {writer}', 'imread, findContours',
            in_here(find_all), as_process(*trace), 3.5, n_runs=5)


def measuring(command, name):
    return command, 'measure', '--jobs=1', '--format=json', name


def find_islands(command, name):
    return json.loads(output(*measuring(command, name)))['islands']


def compare_with_components(name):
    """The peer gives only areas, boxes and centroids."""
    def find_areas():
        mask = cv2.imread(name, cv2.IMREAD_GRAYSCALE)
        return cv2.connectedComponentsWithStats(mask)[2][1:, cv2.CC_STAT_AREA]
    assert sorted(find_areas()) == sorted(island['area'] for island in find_islands(TAUT, name))
    compare('`taut measure`, 4096² gray PNG', 'imread, connectedComponentsWithStats',
            in_here(find_areas), as_process(*measuring(TAUT, name)))


def compare_with_release(kind, name, target):
    work = f'`taut measure`, 4096² {kind}'
    if not RELEASE:
        print_row(work, 'b737fc3', '', '', '', f'{target}x', 'skipped: it is not in the history')
        return
    theirs, ours = (find_islands(command, name) for command in (*RELEASE, TAUT))
    assert len(theirs) == len(ours) and all(
        math.isclose(old[key], new[key]) for old, new in zip(theirs, ours)
        for key in ('area', 'x', 'y', 'width', 'height', 'centroid_x', 'centroid_y'))
    compare(work, 'b737fc3', as_process(*measuring(*RELEASE, name)),
            as_process(*measuring(TAUT, name)), target)


def compare_measures(blobs):
    gray = Image.fromarray(blobs)
    gray.save('gray.png')
    gray.save('gray.tif', compression='tiff_adobe_deflate')
    Image.fromarray(blobs[..., None] & numpy.uint8([200, 80, 30, 255])).save('rgba.png')
    compare_with_components('gray.png')
    compare_with_release('gray PNG', 'gray.png', 2)
    compare_with_release('RGBA PNG', 'rgba.png', 4)
    compare_with_release('deflated TIFF', 'gray.tif', 1.5)


def compare_overlay(blobs):
    Image.fromarray(blobs.T).save('other.pgm')
    common = '--jobs=1', '--format=json', 'blobs.pgm', 'other.pgm'
    compare('`taut overlay --op intersection`, two 4096² PGMs', '`taut trace` of both',
            as_process(TAUT, 'trace', *common),
            as_process(TAUT, 'overlay', '--op=intersection', *common), 1 / 1.3)


def compare_jobs(operation, picture, *arguments):
    one, two = ((TAUT, operation, f'--jobs={jobs}', '--format=csv', *arguments) for jobs in (1, 2))
    start = time.perf_counter()
    assert output(*one) == output(*two), 'the outputs differ'
    n_runs = min(math.ceil(SECONDS_PER_ROW / (time.perf_counter() - start)), 50)
    print_comparison(f'`taut {operation}`, {picture}', '`--jobs 1`',
                     *milliseconds(one, two, n_runs=n_runs), 1.6)


def compare_threads(blobs):
    Image.fromarray(blobs).save('blobs.png')
    Image.fromarray(tessellations.cells().astype('uint16')).save('cells.png')
    print('\n## One picture with `--jobs 2`, in wall-clock time')
    print_heading('Work', 'Beside', 'One job, ms', 'Two, ms', 'Ratio', 'Target', 'Outcome')
    for operation in 'polygon', 'measure', 'enclose':
        compare_jobs(operation, '4096² PNG of blobs', 'blobs.png')
        compare_jobs(operation, '2048² PNG of 5,000 cells', '--labels', 'cells.png')


def main():
    cv2.setNumThreads(0)
    output(BUILD / 'tests/bench/bench', 'write', 'blobs', str(SIDE), 'blobs.pgm')
    blobs = numpy.array(Image.open('blobs.pgm'))
    print(f'\n## Whole jobs on blobs, in processor time, beside OpenCV {cv2.__version__}')
    print_heading('Work', 'Beside', 'Peer, ms', 'Taut, ms', 'Ratio', 'Target', 'Outcome')
    compare_batch(blobs, 'Pillow', lambda name, mask: Image.fromarray(mask).save(name))
    compare_batch(blobs, 'OpenCV', cv2.imwrite)
    compare_measures(blobs)
    compare_overlay(blobs)
    compare_threads(blobs)


with tempfile.TemporaryDirectory() as scratch:
    os.chdir(scratch)
    main()
