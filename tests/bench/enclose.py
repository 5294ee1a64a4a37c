"""`taut enclose` on the public sprites: excess area, time and convex pieces. Prints Markdown.

usage: enclose.py BUILD
"""
import json
import os
import pathlib
import subprocess
import sys
import tempfile

import colliders
import shapes
from timing import milliseconds, print_heading, print_row

TAUT = pathlib.Path(sys.argv[1], 'cli/taut').resolve()


def enclose(*options):
    return TAUT, 'enclose', '--threshold=128', '--format=json', *options, 'sprite.pbm'


def ask(*options):
    return json.loads(subprocess.run(enclose(*options), check=True,
                                     capture_output=True).stdout)['polygons'][0]


def join(numbers, form='{:.1f}'):
    return ' / '.join(map(form.format, numbers))


def report(name):
    mask = colliders.sprite(name)
    pathlib.Path('sprite.pbm').write_bytes(shapes.pbm(mask))
    counts = [f'--vertices={n}' for n in colliders.VERTICES]
    convex, polygon = ([colliders.excess(ask(f'--shape={shape}', count)['points'], mask)
                        for count in counts] for shape in ('convex', 'polygon'))
    cut = ask(counts[-1], '--pieces=8')
    print_row(name, join(convex), join(polygon), join(colliders.ANNEALED.get(name, [])),
              join(milliseconds(*map(enclose, counts), n_runs=9), '{:.0f}'),
              f"{len(cut['pieces'])} / {colliders.count_peer_pieces(cut['points'], 8)}")


def main():
    if not os.environ.get('TAUT_TEST_DATA'):
        print('enclose: skipped, as TAUT_TEST_DATA does not name the folder of public test data')
        return
    print_heading('At 8 / 16 / 32 vertices', '`convex`, %', '`polygon`, %', 'Annealed, %',
                  'Process, ms', 'Pieces: Taut / peer')
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in colliders.SPRITES:
            report(name)


main()
