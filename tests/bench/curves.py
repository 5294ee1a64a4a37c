"""`taut curves` beside potrace: its answers, its time, and how that grows. Prints Markdown.

usage: curves.py BUILD
"""
import json
import math
import os
import pathlib
import subprocess
import sys
import tempfile

import numpy

import exact_splines
import potrace
import shapes
import splines
from timing import milliseconds, print_heading, print_row

TAUT = pathlib.Path(sys.argv[1], 'cli/taut').resolve()
CURVES = TAUT, 'curves', '--format=svg'
GLYPHS = 'serif-64', 'sans-64', 'serif-300', 'sans-300'
HAS_DATA = bool(os.environ.get('TAUT_TEST_DATA'))
MOST_TIMES_POTRACE, MOST_GROWTH = 20, 1.5


def write(name, mask):
    pathlib.Path(name).write_bytes(shapes.pbm(mask))
    return name


def ask(operation, file):
    return json.loads(subprocess.run([TAUT, operation, '--format=json', file], check=True,
                                     capture_output=True).stdout)


def judge(figure, limit, form):
    return form.format(figure) if figure <= limit else f'**{form.format(figure)}**'


def score(shape, rings, corners):
    wrong = exact_splines.fill(map(exact_splines.from_floats, rings), shape.mask.shape,
                               strict=False) != shape.mask
    return (splines.count_anchors(rings), wrong.sum(),
            f'{splines.mean_distance(rings, shape.outline):.3f}' if shape.outline else None,
            splines.count_matches(corners, shape.corners) if shape.corners else None)


def report_answers(title, names, share=math.inf):
    """Anchors beyond that share of potrace's are in bold."""
    print_heading(title, 'Anchors', 'Wrong pixels', 'Distance, px', 'True corners found')
    for name in names:
        shape = shapes.named(name)
        curves, theirs = ask('curves', write('a', shape.mask))['curves'], potrace.trace(shape.mask)
        ours = score(shape, list(map(splines.from_json, curves)), splines.corners_of(curves))
        peers = score(shape, theirs, potrace.corners_of(theirs))
        marked = judge(ours[0], share * peers[0], '{}'), *ours[1:]
        *cells, found = ('' if a is None else f'{a} / {b}' for a, b in zip(marked, peers))
        print_row(name, *cells, found and f'{found} of {len(shape.corners)}')


def report_times():
    print_heading('Shape', 'potrace, ms', 'Taut, ms', 'Times as long', 'On one thread')
    for name in GLYPHS + ('sk_horse', 'map_britain') * HAS_DATA:
        file = write('a', shapes.named(name).mask)
        theirs, ours, alone = milliseconds((*potrace.COMMAND, file), (*CURVES, file),
                                           (*CURVES, '--jobs=1', file), n_runs=15)
        print_row(name, f'{theirs:.1f}', f'{ours:.1f}',
                  judge(ours / theirs, MOST_TIMES_POTRACE, '{:.1f}x'), f'{alone / theirs:.1f}x')


def band(length, roughness):
    """One ring, whose two long sides wander."""
    sides = numpy.concatenate([
        (1 - roughness) * shapes.field(length, 1, 25, seed)
        + roughness * numpy.random.RandomState(seed).rand(length) for seed in (1, 2)])
    rows = numpy.arange(120)[:, None]
    return (rows > 50 * sides[0]) & (rows < 120 - 50 * sides[1])


def blobs(scale):
    side = round(400 * math.sqrt(scale))
    return shapes.field(side, side, 12, 1) > 0.56


FAMILIES = {
    'disc': lambda scale: shapes.disc(250 * scale).mask,
    'one wavy ring': lambda scale: band(2000 * scale, 0),
    'one rough ring': lambda scale: band(1000 * scale, 0.04),
    'blobs': blobs,
    'noise': lambda scale: numpy.random.RandomState(1).rand(100, 100 * scale) < 0.5,
}


def report_growth():
    print_heading('Mask', 'Steps', 'µs a step', 'At ten times the size', 'Growth',
                  'Faster on two threads')
    for name, make in FAMILIES.items():
        files = write('small', make(1)), write('large', make(10))
        steps = [sum(len(contour['word']) for contour in ask('trace', file)['contours'])
                 for file in files]
        small, large, shared = milliseconds(*((*CURVES, '--jobs=1', file) for file in files),
                                            (*CURVES, '--jobs=2', 'large'), n_runs=3)
        before, after = 1000 * small / steps[0], 1000 * large / steps[1]
        print_row(name, f'{steps[0]:,}', f'{before:.1f}', f'{after:.1f}',
                  judge(after / before, MOST_GROWTH, '{:.2f}'), f'{large / shared:.2f}x')


with tempfile.TemporaryDirectory() as scratch:
    os.chdir(scratch)
    report_answers('Shape', (*shapes.TUNED, *shapes.TUNED_PUBLIC * HAS_DATA))
    report_answers('Held out', (*shapes.HELD_OUT, *shapes.HELD_OUT_PUBLIC * HAS_DATA), 0.7)
    report_times()
    report_growth()
