"""Draws what `taut curves` and potrace make of the same pixels, at high zoom.

usage: curves_picture.py BUILD FILE.png
"""
import json
import pathlib
import subprocess
import sys

import exact_splines
import panels
import potrace
import shapes
import splines

HEIGHT = 280
VIEWS = [  # each with its window: x, y, width and height
    (shapes.glyphs(shapes.SERIF, 64, '&R'), (0, 0, 112, 57)),
    (shapes.glyphs(shapes.SERIF, 300, 'g'), (100, 0, 80, 80)),
    (shapes.rounded_rectangle(44, 26, 8, degrees=20), (0, -4, 55, 55)),
]


def fit(build, mask):
    printed = subprocess.run([pathlib.Path(build, 'cli/taut'), 'curves', '--format=json', '-'],
                             input=shapes.pbm(mask), stdout=subprocess.PIPE, check=True).stdout
    curves = json.loads(printed)['curves']
    return [splines.from_json(curve) for curve in curves], splines.corners_of(curves)


def draw(name, mask, window, rings, corners):
    wrong = exact_splines.fill(map(exact_splines.from_floats, rings), mask.shape,
                               strict=False) != mask
    caption = f'{name}: {splines.count_anchors(rings)} anchors, {wrong.sum()} wrong pixels'
    return panels.draw(mask, window, HEIGHT / window[3], caption, rings, corners, wrong)


def main(build, file):
    ours, theirs = [], []
    for shape, window in VIEWS:
        rings = potrace.trace(shape.mask)
        ours.append(draw('Taut', shape.mask, window, *fit(build, shape.mask)))
        theirs.append(draw('potrace', shape.mask, window, rings, potrace.corners_of(rings)))
    panels.sheet([ours, theirs]).save(file, optimize=True)


main(*sys.argv[1:])
