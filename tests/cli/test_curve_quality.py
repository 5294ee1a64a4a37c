"""How good the curves are: their anchors, their corners, and how near they keep to the truth."""
import functools
import json
import os
import subprocess
import unittest

import numpy

import potrace
import shapes
import splines

# The fewest that GIMP 3.0.4's Selection to Path, potrace 1.16 or vtracer needs.
PEERS_ANCHORS = {'disc-10': 2, 'disc-100': 9, 'disc-1000': 14, 'ellipse': 7,
                 'rounded-rectangle': 14, 'square': 7, 'serif-64': 93, 'sans-64': 73,
                 'serif-300': 175, 'sans-300': 155}
PUBLIC_ANCHORS = {'sk_horse': 70, 'sprite_dragon': 287, 'map_britain': 480}
# These are over 0.7 of potrace's anchors, as docs/quality.md explains, and must not grow.
MISSES = {'slim-ellipse': 5, 'rounded-square': 8, 'dgtal_contourS': 58}
GEOMETRIC = 'disc-100', 'disc-1000', 'ellipse', 'rounded-rectangle', 'square'
GLYPHS = 'serif-64', 'sans-64', 'serif-300', 'sans-300'


def fit(shape):
    """Its rings and its corners."""
    printed = subprocess.run([os.environ['TAUT'], 'curves', '--format=json', '-'], check=True,
                             input=shapes.pbm(shape.mask), stdout=subprocess.PIPE).stdout
    curves = json.loads(printed)['curves']
    return [splines.from_json(curve) for curve in curves], splines.corners_of(curves)


@functools.cache
def fit_named(name):
    return fit(shapes.named(name))


class Anchors(unittest.TestCase):
    def assert_at_most(self, limits):
        counts = {name: splines.count_anchors(fit_named(name)[0]) for name in limits}
        self.assertEqual({name: (count, limits[name]) for name, count in counts.items()
                          if count > limits[name]}, {})

    def assert_well_under_potrace(self, names):
        """At most 0.7 of its anchors: together, and each but for the known misses."""
        theirs = {name: splines.count_anchors(potrace.trace(shapes.named(name).mask))
                  for name in names}
        self.assert_at_most({name: MISSES.get(name, 7 * count // 10)
                             for name, count in theirs.items()})
        ours = sum(splines.count_anchors(fit_named(name)[0]) for name in names)
        self.assertLessEqual(ours, 0.7 * sum(theirs.values()))

    def test_drawn_shapes(self):
        self.assert_at_most(PEERS_ANCHORS)

    def test_public_masks(self):
        self.assert_at_most(PUBLIC_ANCHORS)

    def test_each_held_out_font(self):
        for name in shapes.HELD_OUT_FONTS:
            with self.subTest(name):
                self.assert_well_under_potrace([name])

    def test_held_out_shapes(self):
        self.assert_well_under_potrace(shapes.HELD_OUT.keys() - shapes.HELD_OUT_FONTS.keys())

    def test_held_out_public_masks(self):
        self.assert_well_under_potrace(shapes.HELD_OUT_PUBLIC)


class Distance(unittest.TestCase):
    def assert_within(self, names, limit):
        distances = {name: splines.mean_distance(fit_named(name)[0], shapes.named(name).outline)
                     for name in names}
        self.assertLessEqual(max(distances.values()), limit, distances)

    def test_geometric_shapes(self):
        self.assert_within(GEOMETRIC, 0.03)

    def test_glyphs(self):
        self.assert_within(GLYPHS, 0.15)


class Corners(unittest.TestCase):
    def test_those_of_glyphs_are_found(self):
        pairs = [(fit_named(name)[1], shapes.named(name).corners)
                 for name in ('serif-300', 'sans-300')]
        n_found, n_true = (sum(map(len, side)) for side in zip(*pairs))
        n_matches = sum(splines.count_matches(*pair) for pair in pairs)
        self.assertEqual(n_true, 99)
        self.assertGreaterEqual(n_matches, 0.9 * n_true)
        self.assertGreaterEqual(n_matches, 0.9 * n_found)

    def test_a_turned_rectangle_has_four_and_straight_sides(self):
        for number, shape in enumerate(shapes.turned_rectangles(64)):
            with self.subTest(number=number):
                [ring], corners = fit(shape)
                self.assertEqual((len(corners), splines.count_matches(corners, shape.corners)),
                                 (4, 4))
                self.assertEqual(splines.are_straight(ring).tolist(), [True] * 4)

    def test_a_disc_has_none(self):
        for number, shape in enumerate(shapes.shifted_discs(32)):
            with self.subTest(number=number):
                self.assertEqual(fit(shape)[1], [])


class LevelAndUpright(unittest.TestCase):
    def assert_exact(self, shape, shortest):
        """Each such edge of the true outline has a straight segment, as level or upright as it is,
        past its middle. Returns how many there are."""
        lines = [segment[::3] for ring in fit(shape)[0]
                 for segment in ring[splines.are_straight(ring)]]
        edges = [(start, end, axis) for line in shape.outline for axis in (0, 1)
                 for start, end in zip(line, numpy.roll(line, -1, axis=0))
                 if abs(end - start)[axis] >= shortest and abs(end - start)[1 - axis] < 1e-6]
        for start, end, axis in edges:
            middle = (start + end) / 2
            self.assertTrue(any(a[1 - axis] == b[1 - axis] and abs(a - middle)[1 - axis] < 1
                                and (a - middle)[axis] * (b - middle)[axis] < 0 for a, b in lines),
                            f'from {start} to {end}')
        return len(edges)

    def test_rectangles(self):
        for size in (8, 8), (5, 60), (300, 17):
            with self.subTest(size):
                self.assertEqual(self.assert_exact(shapes.rectangle(*size), 4), 4)

    def test_a_rounded_rectangle(self):
        self.assertEqual(self.assert_exact(shapes.rounded_rectangle(200, 120, 25), 20), 4)

    def test_letters_of_bars(self):
        self.assertEqual(self.assert_exact(shapes.glyphs(shapes.SANS, 100, 'EFHLT'), 6), 48)

    def test_stems_between_curves(self):
        for name in 'serif-300', 'sans-300':
            with self.subTest(name):
                self.assertGreater(self.assert_exact(shapes.named(name), 40), 5)
