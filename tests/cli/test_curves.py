"""What `curves` promises of any input, held against exact arithmetic on what it prints."""
import csv
import decimal
import io
import json
import math
import re
import unittest
import xml.etree.ElementTree

import numpy
from PIL import Image

import exact_splines
import shapes
import splines
from command import CommandTest, is_sanitized
from pillow import save

ROUNDING = 0.0015  # how far off their line three points can lie once they are thousandths


def pixels_of(mask):
    return numpy.argwhere(mask)[:, ::-1].tolist()


def label_image(seed):
    """Four labels that touch, with a margin for what a tolerance adds."""
    heights = shapes.field(40, 30, 1 + seed % 4 * 3, seed)
    return numpy.pad(numpy.digitize(heights, [0.35, 0.45, 0.55, 0.65]), 4).astype(numpy.uint8)


def png(pixels):
    return save(Image.fromarray(pixels))


class CurvesTest(CommandTest):
    def output(self, content, form, *options):
        done = self.taut('curves', '--format', form, *options, '-', stdin=content, quiet=False)
        self.assertRegex(done.stderr, b'^(taut: -: note: .*\n)*$')
        return done.stdout

    def fit(self, content, *options):
        return json.loads(self.output(content, 'json', *options), parse_float=decimal.Decimal)

    def assert_smooth_and_oriented(self, curve):
        ring = splines.from_json(curve)
        x, y = (splines.flatten(ring) - ring[0, 0]).T
        self.assertEqual(x[:-1] @ y[1:] < x[1:] @ y[:-1], curve['hole'])
        for anchor, (before, after) in enumerate(splines.tangents(ring)):
            if anchor not in curve['corners']:
                turn = after * before.conjugate()
                self.assertGreater(turn.real, 0, curve['points'][3 * anchor])
                self.assertLess(abs(turn.imag / (before + after)), ROUNDING,
                                curve['points'][3 * anchor])

    def find_wrong(self, curves, mask, tolerance):
        """Checks the curves of one region, and returns the centres on their wrong side."""
        rings = [exact_splines.from_json(curve) for curve in curves]
        wrong = exact_splines.fill(rings, mask.shape) != mask
        self.assertEqual(exact_splines.beyond(rings, pixels_of(wrong), tolerance), [])
        exact_splines.check_no_contact(rings)
        for curve in curves:
            self.assert_smooth_and_oriented(curve)
        return wrong

    def check(self, mask, *options, tolerance='0'):
        result = self.fit(shapes.pbm(mask), f'--tolerance={tolerance}', *options)
        self.assertEqual(result['wrong'],
                         pixels_of(self.find_wrong(result['curves'], mask, tolerance)))
        return result


class Checkers(unittest.TestCase):
    """The judges of the other tests, on answers that are known."""
    def ring(self, text):
        numbers = iter(map(decimal.Decimal, text.split()))
        return exact_splines.from_json({'points': list(zip(numbers, numbers))})

    def arch(self, handles):
        """Its top is at x = 2.5, three quarters of the way from y = 3 to its handles."""
        return self.ring(f'1 3  1 {handles}  4 {handles}  4 3  4 3  1 3')

    def test_a_millionth_decides_a_centre(self):
        for handles, inside in ('0.999999', True), ('1.000001', False):
            self.assertEqual(pixels_of(exact_splines.fill([self.arch(handles)], (4, 5))),
                             [[2, 1]] * inside + [[1, 2], [2, 2], [3, 2]])
        with self.assertRaisesRegex(AssertionError, 'lies on a curve'):
            exact_splines.fill([self.arch('1')], (4, 5))

    def test_a_millionth_decides_contact(self):
        lid = self.ring('0 1.5  0 0  6 0  6 1.5  6 1.5  0 1.5')
        exact_splines.check_no_contact([lid, self.arch('1.000001')])
        for handles in '1', '0.999999':
            with self.assertRaisesRegex(AssertionError, 'curves meet'):
                exact_splines.check_no_contact([lid, self.arch(handles)])

    def test_a_ring_that_meets_itself(self):
        for text in ('0 0  9 5  -5 5  4 0  4 0  0 0', '0 0  1 -1  3 4  4 0  4 0  0 0',
                     '0 0  0 0  4 0  4 0  4 0  0 0'):
            with self.assertRaisesRegex(AssertionError, 'curves meet'):
                exact_splines.check_no_contact([self.ring(text)])

    def test_a_millionth_decides_the_tolerance(self):
        self.assertEqual(exact_splines.beyond([self.arch('1')], [(2, 0)], '1'), [])
        self.assertEqual(exact_splines.beyond([self.arch('1')], [(2, 0)], '0.999999'), [(2, 0)])


class Lossless(CurvesTest):
    def test_random_masks(self):
        for seed in range(120):
            with self.subTest(seed=seed):
                mask, option = shapes.random_mask(seed), f'--connectivity={4 + seed // 4 % 2 * 4}'
                result = self.check(mask, option)
                self.assertEqual(result['wrong'], [])
                contours = self.json('trace', shapes.pbm(mask), option, quiet=False)['contours']
                self.assertEqual([(curve['island'], curve['hole']) for curve in result['curves']],
                                 [(contour['island'], contour['hole']) for contour in contours])

    def test_every_pattern_of_three_by_three(self):
        bits = numpy.arange(512)[:, None] >> numpy.arange(9) & 1
        tiles = numpy.pad(bits.reshape(16, 32, 3, 3), ((0, 0), (0, 0), (0, 1), (0, 1)))
        for connectivity in '48':
            self.check(tiles.swapaxes(1, 2).reshape(64, 128) > 0, '--connectivity', connectivity)

    def test_drawn_shapes(self):
        for name in 'disc-1000', 'rounded-rectangle', 'serif-64', 'sans-300', 'noisy-disc', 'star':
            with self.subTest(name):
                self.check(shapes.named(name).mask)

    def test_public_masks(self):
        """Under a sanitizer only a few, since the noisy ones are slow there."""
        for name in shapes.TUNED_PUBLIC if is_sanitized() else shapes.public_names():
            mask = shapes.public(name).mask
            with self.subTest(name):
                self.check(mask)

    def test_at_the_limits_of_the_coordinates(self):
        mask = shapes.disc(9).mask
        for shift in -2 ** 29, 2 ** 29 - 30:
            points = ''.join(f'{x + shift} {y + shift}\n' for x, y in pixels_of(mask))
            [curve] = self.fit(points.encode())['curves']
            curve['points'] = [(x - shift, y - shift) for x, y in curve['points']]
            self.assertFalse(self.find_wrong([curve], mask, '0').any())

    def test_labels(self):
        for seed in range(16):
            with self.subTest(seed=seed):
                labels, tolerance = label_image(seed), '0.75' if seed >= 12 else '0'
                result = self.fit(png(labels), '--labels', f'--tolerance={tolerance}')
                wrong = [self.find_wrong([curve for curve in result['curves']
                                          if curve['label'] == label], labels == label, tolerance)
                         for label in set(labels.flat) - {0}]
                self.assertEqual(result['wrong'], pixels_of(numpy.any(wrong, axis=0)))


class Tolerance(CurvesTest):
    def test_random_masks(self):
        n_wrong = 0
        for seed in range(60):
            tolerance = ['0.1', '0.5', '1', '2.5', '8'][seed % 5]
            with self.subTest(seed=seed, tolerance=tolerance):
                mask = numpy.pad(shapes.random_mask(seed), 2 * math.ceil(float(tolerance)) + 2)
                n_wrong += len(self.check(mask, tolerance=tolerance)['wrong'])
        self.assertGreater(n_wrong, 0)

    def test_public_masks(self):
        for name in 'sk_horse', 'sk_retina', 'sprite_dragon', 'sprite_font8', 'map_britain':
            mask = shapes.public(name).mask
            with self.subTest(name):
                self.assertTrue(self.check(mask, tolerance='0.5')['wrong'])

    def test_it_calms_a_rough_edge(self):
        [curve] = self.check(shapes.named('noisy-disc').mask, tolerance='1')['curves']
        self.assertLessEqual(len(curve['points']) // 3, 8)
        self.assertEqual(curve['corners'], [])

    def test_bad_values(self):
        for option in 'tolerance', 'effort':
            for value in '-1', 'nan', 'inf', '1e9', 'some':
                self.assert_fails(option, 'curves', f'--{option}={value}', '-', stdin=b'0 0')


class WorkLimit(CurvesTest):
    def test_noise_is_lossless_at_any_effort(self):
        mask = shapes.field(64, 64, 1, 1) > 0.5
        results = [self.check(mask, f'--effort={effort}') for effort in (0, 0.001, 1)]
        anchors = [sum(len(curve['points']) for curve in result['curves']) for result in results]
        self.assertGreater(results[0]['unfinished'], 0)
        self.assertGreater(results[1]['unfinished'], results[2]['unfinished'])
        self.assertGreater(anchors[0], anchors[2])

    def test_a_note_says_when_it_was_reached(self):
        disc = shapes.pbm(shapes.disc(40).mask)
        self.assertEqual(self.json('curves', disc)['unfinished'], 0)
        done = self.taut('curves', '--effort=0', '-', stdin=disc, quiet=False)
        self.assertRegex(done.stderr, b'^taut: -: note: the work limit left 1 curve .*--effort')


def parse_path(data):
    """The points of each ring as JSON has them, but only if no anchor is written twice."""
    rings = []
    for command, text in re.findall(r'([MLCZ])([^MLCZ]*)', data):
        numbers = iter(map(decimal.Decimal, text.split()))
        points = [list(pair) for pair in zip(numbers, numbers)]
        if command == 'M':
            rings.append(points)
        elif command == 'C':
            rings[-1] += points
        elif command == 'L':
            assert points[0] != rings[-1][0]
            rings[-1] += [rings[-1][-1], *points, *points]
        elif rings[-1][-1] == rings[-1][0]:
            rings[-1].pop()
        else:
            rings[-1] += [rings[-1][-1], rings[-1][0]]
    return rings


class Formats(CurvesTest):
    def setUp(self):
        super().setUp()
        self.mask = shapes.glyphs(shapes.SANS, 50, 'RoL').mask
        self.letters = shapes.pbm(self.mask)

    def paths(self, content, *options):
        root = xml.etree.ElementTree.fromstring(self.output(content, 'svg', *options))
        return [path for path in root if path.get('d')]

    def test_svg_and_text_have_the_curves_of_json(self):
        curves = self.fit(self.letters)['curves']
        rings = [curve['points'] for curve in curves]
        [path] = self.paths(self.letters)
        self.assertEqual((parse_path(path.get('d')), path.get('fill-rule')), (rings, 'evenodd'))
        self.assertLessEqual(set('CL'), set(path.get('d')))
        sentence, text = self.output(self.letters, 'text').decode().split('\n', 1)
        self.assertEqual(parse_path(' '.join(re.findall(': (.*)', text))), rings)
        self.assertEqual(sentence, f'-: 5 curves, {sum(map(len, rings)) // 3} anchors, '
                                   f'{len(splines.corners_of(curves))} corners, 0 wrong pixels')

    def test_csv_has_each_anchor_with_its_handles(self):
        rows = list(csv.DictReader(self.output(self.letters, 'csv').decode().splitlines()))
        self.assertEqual(
            [(int(row['curve']), row['corner'] == 'true',
              *([decimal.Decimal(row[part + axis]) for axis in 'xy']
                for part in ('in_', '', 'out_'))) for row in rows],
            [(number, k // 3 in curve['corners'], *(curve['points'][k + i] for i in (-1, 0, 1)))
             for number, curve in enumerate(self.fit(self.letters)['curves'], 1)
             for k in range(0, len(curve['points']), 3)])

    def test_an_svg_has_the_colours_of_the_labels(self):
        colours = numpy.array([(0, 0, 0), (255, 0, 0), (0, 128, 0), (1, 2, 3), (9, 99, 199)],
                              numpy.uint8)
        picture = png(colours[label_image(2)])
        expected = {}
        for curve in self.fit(picture, '--labels')['curves']:
            expected.setdefault(f'#{curve["label"]:06x}', []).append(curve['points'])
        self.assertEqual(set(expected), {'#ff0000', '#008000', '#010203', '#0963c7'})
        self.assertEqual({path.get('fill'): parse_path(path.get('d'))
                          for path in self.paths(picture, '--labels')}, expected)

    def test_the_pixels_are_those_inside_the_curves(self):
        for tolerance in '0', '1':
            option = f'--tolerance={tolerance}'
            result = self.fit(self.letters, option)
            self.assertEqual(bool(result['wrong']), tolerance == '1')
            inside = exact_splines.fill(map(exact_splines.from_json, result['curves']),
                                        self.mask.shape)
            for form in 'png', 'pbm', 'fc':
                self.assertEqual(self.pixels(self.output(self.letters, form, option)),
                                 set(map(tuple, pixels_of(inside))))

    def test_the_pixels_of_labels(self):
        labels = label_image(1)
        options = '--labels', '--tolerance=1'
        curves = self.fit(png(labels), *options)['curves']
        painted = numpy.array(Image.open(io.BytesIO(self.output(png(labels), 'png', *options))))
        chains = dict(re.findall(rb'# label (\d+)\n([^#]*)',
                                 self.output(png(labels), 'fc', *options)))
        covered = numpy.zeros(labels.shape, bool)
        for label in 1, 2, 3, 4:
            inside = exact_splines.fill([exact_splines.from_json(curve) for curve in curves
                                         if curve['label'] == label], labels.shape)
            self.assertEqual(self.pixels(chains[b'%d' % label]), set(map(tuple, pixels_of(inside))))
            self.assertTrue(inside[painted == label].all())
            covered |= inside
        self.assertEqual(pixels_of(painted), pixels_of(covered))
        self.assertNotEqual(painted.tolist(), labels.tolist())

    def test_geojson_is_refused(self):
        self.assert_fails('cannot hold curves.*polygon', 'curves', '--format=geojson', '-',
                          stdin=self.letters)

    def test_an_empty_region(self):
        blank = shapes.pbm(numpy.zeros((3, 3), bool))
        self.assertEqual(self.fit(blank), {'file': '-', 'curves': [], 'wrong': [], 'unfinished': 0})
        self.assertEqual(self.paths(blank), [])
