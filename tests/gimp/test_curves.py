"""Smooth paths in real gimp-console."""
import collections
import gzip
import io
import json
import math
import os
import subprocess

from PIL import Image

import masks
import pictures
import scenes
from command import data_folder
from console import GimpTest

LOGO, ROUGH = scenes.logo(), scenes.rough_disc(30)
Curves = collections.namedtuple('Curves', 'items anchors corners wrong unfinished controls sizes '
                                'ring_islands ring_holes anchor_corners wrong_pixels labels')


def in_groups(numbers, size):
    return [tuple(numbers[i:i + size]) for i in range(0, len(numbers), size)]


class CurvesTest(GimpTest):
    def curves(self, image, **arguments):
        return Curves(*self.taut('curves', image, **arguments)[:len(Curves._fields)])

    def strokes(self, path):
        """Of each, the handle, the anchor and the handle of each anchor."""
        strokes = self.gimp('path-strokes', path)
        self.assertTrue(all(closed for _, closed in strokes))
        return [in_groups(in_groups(numbers, 2), 3) for numbers, _ in strokes]

    def selected_from(self, image, path):
        self.gimp('gimp-selection-none', image)
        self.taut('select-path', image, path=path)
        return self.traced(image)


class Paths(CurvesTest):
    def test_the_path_and_the_return_values_are_those_of_the_command(self):
        image = self.gimp.image_with_selection(120, 70, LOGO)
        self.gimp('gimp-image-set-resolution', image, 300, 150)
        result = self.curves(image)
        printed = json.loads(subprocess.check_output(
            [os.environ['TAUT'], 'curves', '--format', 'json', self.gimp.folder / 'image.png']))
        rings = [list(map(tuple, curve['points'])) for curve in printed['curves']]
        expected = [in_groups(points[-1:] + points[:-1], 3) for points in rings]
        corners = [int(index in curve['corners']) for curve in printed['curves']
                   for index in range(len(curve['points']) // 3)]

        [path] = result.items
        self.assertEqual(self.gimp('gimp-item-get-name', path), 'Smooth path')
        self.assertCountEqual(self.strokes(path), expected)
        self.assertEqual(in_groups(in_groups(result.controls, 2), 3), sum(expected, []))
        self.assertEqual(result[1:5], (len(corners), sum(corners), 0, 0))
        self.assertEqual(result[6:], (list(map(len, expected)), [1, 2, 2, 3], [0, 0, 1, 0], corners,
                                      [], []))

    def test_a_disc_is_smooth_at_every_anchor(self):
        image = self.gimp.evaluate('(gimp-image-new 300 300 RGB)')
        self.gimp.evaluate(f'(gimp-image-select-ellipse {image} CHANNEL-OP-REPLACE 7 9 200 200)')
        result = self.curves(image)
        [stroke] = self.strokes(*result.items)
        self.assertEqual(result.corners, 0)
        self.assertLessEqual(len(stroke), 8)
        for before, anchor, after in stroke:
            self.assertGreater(min(math.dist(before, anchor), math.dist(anchor, after)), 1)
            self.assertLess(abs(masks.cross(before, after, anchor)) / math.dist(before, after),
                            0.002)

    def test_a_rectangle_has_no_handles(self):
        image = self.gimp.image_with_selection(50, 40, masks.box(40, 25, 3, 4))
        result = self.curves(image)
        [stroke] = self.strokes(*result.items)
        self.assertEqual((len(stroke), result.corners), (4, 4))
        for before, anchor, after in stroke:
            self.assertEqual((before, after), (anchor, anchor))

    def test_each_colour_gets_a_path(self):
        image, _ = self.gimp.load(scenes.flat_colours_png((255, 255, 255)))
        result = self.curves(image, source='labels', background='auto')
        self.assertEqual({self.gimp('gimp-item-get-name', path): self.selected_from(image, path)
                          for path in result.items}, scenes.FLAT_COLOURS)
        self.assertCountEqual(result.labels, [0, 0xff, 0xff0000])


class RoundTrip(CurvesTest):
    def test_the_selection_comes_back(self):
        regions = {'logo': LOGO, 'rough': ROUGH, 'pixel': {(0, 0)},
                   **{density: masks.noise(40, 30, 4, density) for density in (0.1, 0.5, 0.9)}}
        for name, region in regions.items():
            for connectivity in 4, 8:
                with self.subTest(name, connectivity=connectivity):
                    image = self.gimp.image_with_selection(120, 70, region)
                    [path] = self.curves(image, connectivity=connectivity).items
                    self.assertEqual(self.selected_from(image, path), region)

    def test_public_masks_come_back(self):
        for name in 'sk_horse', 'sprite_dragon', 'map_britain':
            with self.subTest(name):
                data = gzip.decompress((data_folder('masks') / f'{name}.pgm.gz').read_bytes())
                Image.open(io.BytesIO(data)).save(png := io.BytesIO(), 'PNG')
                image, _ = self.gimp.load(png.getvalue())
                [path] = self.curves(image, source='brightness').items
                self.assertEqual(self.taut('trace', image, source='path', path=path)[1:3],
                                 self.taut('trace', image, source='brightness')[1:3])

    def test_with_a_tolerance_only_the_wrong_pixels_change(self):
        image = self.gimp.image_with_selection(68, 68, ROUGH)
        lossless = self.curves(image, output='none')
        result = self.curves(image, tolerance=1)
        wrong = set(in_groups(result.wrong_pixels, 2))
        self.assertLess(result.anchors, lossless.anchors / 2)
        self.assertEqual(len(wrong), result.wrong)
        self.assertGreater(result.wrong, 0)
        [layer] = self.curves(image, tolerance=1, output='layer').items
        self.assertEqual(self.traced(image, source='alpha', drawables=[layer]), ROUGH ^ wrong)
        self.curves(image, tolerance=1, output='selection')
        self.assertEqual(self.traced(image), ROUGH ^ wrong)
        self.assertEqual(self.selected_from(image, *result.items), ROUGH ^ wrong)

    def test_the_work_limit_is_reported_and_loses_nothing(self):
        image = self.gimp.image_with_selection(120, 70, LOGO)
        full, hurried = self.curves(image), self.curves(image, effort=0)
        self.assertEqual((full.unfinished, hurried.unfinished), (0, 4))
        self.assertGreater(hurried.anchors, full.anchors)
        self.assertEqual(self.selected_from(image, *hurried.items), LOGO)


class Arguments(CurvesTest):
    def test_past_max_values_the_counts_still_come(self):
        image = self.gimp.image_with_selection(120, 70, LOGO)
        full = self.curves(image, output='none')
        self.assertEqual(self.curves(image, output='none', max_values=6 * full.anchors), full)
        self.assertEqual(self.curves(image, output='none', max_values=6 * full.anchors - 1),
                         (*full[:5], *[[]] * 7))

    def test_nothing_may_be_left(self):
        image = self.gimp.image_with_selection(6, 6, masks.box(2, 2))
        self.assertEqual(self.curves(image, min_area=9), ([], 0, 0, 0, 0, *[[]] * 7))

    def test_errors(self):
        image, _ = self.gimp.load(pictures.encode_mask(6, 6, masks.box(2, 2)))
        self.assert_fails_untouched('Nothing is selected', image, ['curves'])
        self.assert_fails_untouched('tolerance|out of range', image, ['curves'], source='alpha',
                                    tolerance=-1)
