"""potrace, the peer of `curves`. It keeps every speck, as Taut does, and else has its defaults."""
import math
import re
import shutil
import subprocess
import unittest

import numpy

import shapes
import splines

COMMAND = 'potrace', '--invert', '--turdsize=0', '--svg', '--output=-'
UNIT = 1000  # its usual tenths of a pixel would add an error that is not its fitter's


def trace(mask):
    """Rings in image coordinates, with a segment for each that it writes."""
    if not shutil.which('potrace'):
        raise unittest.SkipTest('potrace is not installed')
    svg = subprocess.run([*COMMAND, '--flat', f'--unit={UNIT}'], input=shapes.pbm(mask),
                         capture_output=True, check=True).stdout.decode()
    rings, at = [], numpy.zeros(2)
    for command, numbers in re.findall(r'([Mmlc])([-\d\s]+)', re.search(r' d="([^"]*)', svg)[1]):
        steps = numpy.array(numbers.split(), int).reshape(-1, 3 if command == 'c' else 1, 2)
        for points in steps + (-at if command == 'M' else 0):
            if command in 'Mm':
                rings.append([])
            else:
                rings[-1].append([at, *at + points] if command == 'c'
                                 else [at, at, at + points[0], at + points[0]])
            at = at + points[-1]
    return [numpy.array(ring) / (UNIT, -UNIT) + (0, len(mask)) for ring in rings]


def corners_of(rings):
    return [corner for ring in rings for corner in splines.sharp_anchors(ring, math.radians(10))]
