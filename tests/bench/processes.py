"""Times whole processes, and the plug-in inside GIMP, beside their peers. Prints Markdown.

usage: processes.py BUILD
"""
import csv
import gzip
import json
import math
import os
import pathlib
import re
import struct
import subprocess
import sys
import tempfile
import time
import zlib

import numpy
import skimage.measure

import masks
import pictures
from session import Session, wait_for

BUILD = pathlib.Path(sys.argv[1]).resolve()
TAUT = BUILD / 'cli/taut'


def run(*command):
    environment = {**os.environ, 'MAGICK_THREAD_LIMIT': '1'}
    return subprocess.run(command, capture_output=True, env=environment, check=True).stdout


def compare(work, peer, theirs, ours, target, n_runs=7):
    """The two take turns, so that a busy moment hits them alike."""
    best = [math.inf, math.inf]
    for _ in range(n_runs):
        for side, action in enumerate((theirs, ours)):
            start = time.perf_counter()
            action()
            best[side] = min(best[side], 1000 * (time.perf_counter() - start))
    ratio = best[0] / best[1]
    print(f'| {work} | {peer} | {best[0]:.1f} | {best[1]:.1f} | {ratio:.2f}x | {target}x | '
          f'{"met" if ratio >= target else "missed"} |', flush=True)


def write_mask(kind, side):
    run(BUILD / 'tests/bench/bench', 'write', kind, str(side), f'{kind}.pgm')
    return f'{kind}.pgm'


def compare_hulls():
    disc = write_mask('disc', 4096)
    magick = 'magick', disc, '-format', '%[convex-hull]', 'info:'
    theirs = {tuple(map(float, pair.split(b','))) for pair in run(*magick).split()}
    [ours] = json.loads(run(TAUT, 'hull', '--format=json', disc))['polygons']
    assert masks.centres(masks.hull(theirs)) == ours['points'], 'the hulls differ'
    compare('`taut hull`, 4096² PGM of a disc', 'ImageMagick', lambda: run(*magick),
            lambda: run(TAUT, 'hull', disc), 50)


def compare_polygons():
    """From PBM, which is potrace's own format. It fits curves, so the answers cannot be equal."""
    run(TAUT, 'trace', '-o', 'blobs.pbm', write_mask('blobs', 4096))
    compare('`taut polygon`, 4096² PBM of blobs to SVG', 'potrace',
            lambda: run('potrace', '--invert', '-s', '-o', '-', 'blobs.pbm'),
            lambda: run(TAUT, 'polygon', '--jobs=1', '--format=svg', 'blobs.pbm'), 1)


def compare_measures():
    """The peer is spared its start, the file and the text, and has no MLP or least Feret width."""
    run(BUILD / 'tests/bench/bench', 'write', 'cells', 'cells.pgm')
    samples = pathlib.Path('cells.pgm').read_bytes()[-2 * 2048 ** 2:]
    labels = numpy.frombuffer(samples, '>u2').reshape(2048, 2048).astype(numpy.uint16)
    columns = ['label', 'area', 'bbox', 'centroid', 'euler_number', 'perimeter', 'area_convex',
               'solidity', 'feret_diameter_max']
    measure = TAUT, 'measure', '--jobs=1', '--labels', '--format=csv', 'cells.pgm'
    theirs = skimage.measure.regionprops_table(labels, properties=columns[:4])
    rows = csv.DictReader(run(*measure).decode().splitlines())
    label, area, x, y, width, height, across, down = numpy.array(sorted(
        [float(row[key]) for key in 'label area x y width height centroid_x centroid_y'.split()]
        for row in rows)).T
    ours = [label, area, y, x, y + height, x + width, down - 0.5, across - 0.5]
    assert numpy.allclose(ours, list(theirs.values()), rtol=0, atol=1e-8), 'the tables differ'
    compare('`taut measure`, 2048² PGM of 5,000 cells to CSV', 'regionprops_table',
            lambda: skimage.measure.regionprops_table(labels, properties=columns),
            lambda: run(*measure), 20, n_runs=3)


def compare_jobs():
    blobs = pathlib.Path('blobs.pgm').read_bytes()[-4096 ** 2:]
    names = [f'{i}.pgm' for i in range(1000)]
    for i, name in enumerate(names):
        corner = i // 32 * 120 * 4096 + i % 32 * 120
        pathlib.Path(name).write_bytes(b'P5 256 256 255\n' + b''.join(
            blobs[corner + y * 4096:corner + y * 4096 + 256]
            for y in range(256)))
    one, two = ((TAUT, 'polygon', '--format=json', '--jobs', jobs, *names) for jobs in '12')
    assert run(*one) == run(*two), 'the output differs'
    compare('`taut polygon --jobs 2`, 1,000 masks of 256²', '`--jobs 1`', lambda: run(*one),
            lambda: run(*two), 1.7, n_runs=15)


def select_disc(gimp, radius):
    return gimp.evaluate(f'''
        (let* ((image (gimp-image-new {2 * radius + 48} {2 * radius + 48} GRAY))
               (layer (gimp-layer-new image "" 8 8 GRAY-IMAGE 100 LAYER-MODE-NORMAL)))
          (gimp-image-insert-layer image layer 0 0)
          (gimp-image-select-ellipse image CHANNEL-OP-REPLACE 24 24 {2 * radius} {2 * radius})
          image)''')


def compare_in_gimp(gimp):
    image = select_disc(gimp, 1000)
    compare('Outline of a disc of radius 1000, in GIMP', 'Selection to Path',
            lambda: gimp.evaluate(f'(plug-in-sel2path #:image {image}) #t'),
            lambda: gimp.evaluate(f'(plug-in-taut-trace #:image {image}) #t'), 3)


def to_png(pgm, side):
    packer = zlib.compressobj(1)
    with open(pgm, 'rb') as source:
        source.seek(-side * side, os.SEEK_END)
        rows = b''.join(packer.compress(b'\0' + source.read(side)) for _ in range(side))
    header = struct.pack('>IIBBBBB', side, side, 8, 0, 0, 0, 0)
    pathlib.Path('large.png').write_bytes(
        pictures.SIGNATURE + pictures.chunk(b'IHDR', header)
        + pictures.chunk(b'IDAT', rows + packer.flush()) + pictures.chunk(b'IEND', b''))
    return 'large.png'


def report_command_memory(side=32768):
    pgm = write_mask('blobs', side)
    for name, path in ('PGM', pgm), ('PNG', to_png(pgm, side)):
        run('time', '-f', '%M', '-o', 'peak', TAUT, 'trace', '-o', 'contours.fc', path)
        peak, contours = 1024 * int(pathlib.Path('peak').read_text()), os.path.getsize(
            'contours.fc'
        )
        print(
            f'| `taut trace`, {side}² {name} of blobs | {peak / 1e6:.0f} | {contours / 1e6:.0f} | '
            f'{(peak - contours) * 8 / side ** 2:.2f} |',
            flush=True,
        )


def peak_of_plugin(gimp, image):
    gimp.send(f'(plug-in-taut-hull #:image {image} #:output "selection") #t')
    status = pathlib.Path(f'/proc/{wait_for(gimp.plugin_processes, "the plug-in")[0]}/status')
    peak = 0
    try:
        while found := re.search(r'VmHWM:\s*(\d+)', status.read_text()):
            peak = 1024 * int(found[1])
            time.sleep(0.001)
    except OSError:
        pass
    gimp.receive()
    return peak


def report_plugin_memory(gimp):
    growth = peak_of_plugin(gimp, select_disc(gimp, 10000)) - peak_of_plugin(
        gimp, select_disc(gimp, 9)
    )
    print(
        f'| The plug-in, hull of a 20000² selection, over that of a tiny one | {growth / 1e6:.0f} '
        f'| 0 | {growth * 8 / 20000 ** 2:.2f} |'
    )


def report_gimps_own_fill(gimp, folder):
    print('\n| Mask | Pixels | Wrong by Selection From Paths | By Exact Selection from Path |\n'
          '|---|--:|--:|--:|')
    for name in 'sk_horse', 'sprite_dragon', 'map_britain':
        pgm = gzip.decompress((folder / f'{name}.pgm.gz').read_bytes())
        width, height = map(int, pgm.split()[1:3])
        samples = pgm[-width * height:]
        image, _ = gimp.load(
            pictures.encode(width, height, lambda x, y: (0, samples[y * width + x]))
        )
        gimp.evaluate(f'(plug-in-taut-trace #:image {image} #:source "alpha" #:output "selection") '
                      f'(gimp-selection-save {image})')
        [path] = gimp('plug-in-taut-polygon', image=image)[0]
        wrong = []
        for select in (f'(gimp-image-select-item {image} CHANNEL-OP-REPLACE {path})',
                       f'(plug-in-taut-select-path #:image {image} #:path {path})'):
            gimp.evaluate(select + ' #t')
            wrong.append(sum(gimp('plug-in-taut-overlay', image=image, op='xor', output='none')[5]))
        print(f'| {name} | {samples.count(255)} | {wrong[0]:.0f} | {wrong[1]:.0f} |')


def main():
    os.environ['TAUT_PLUGIN'] = str(BUILD / 'plugin/taut')
    print(
        '| Work | Beside | Peer, ms | Taut, ms | Faster by | Target | |\n'
        '|---|---|--:|--:|--:|--:|---|'
    )
    compare_hulls()
    compare_polygons()
    compare_measures()
    compare_jobs()
    gimp = Session()
    compare_in_gimp(gimp)
    print('\n| Work | Peak, MB | Contours, MB | The rest, bits a pixel |\n|---|--:|--:|--:|')
    report_command_memory()
    report_plugin_memory(gimp)
    if os.environ.get('TAUT_TEST_DATA'):
        report_gimps_own_fill(gimp, pathlib.Path(os.environ['TAUT_TEST_DATA'], 'masks'))


with tempfile.TemporaryDirectory() as scratch:
    os.chdir(scratch)
    main()
