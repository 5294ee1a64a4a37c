"""mlp, outer-hull, overlay, min-polygon and the methods of check."""
import csv
import json
import math
from fractions import Fraction

import masks
import pictures
from command import CommandTest, data_folder, pgm, picture, svg_paths

NOISE = masks.noise(40, 30, seed=5, density=0.62)
DISC = {(x, y) for x, y in masks.box(41, 41) if math.hypot(x - 20, y - 20) <= 19.3}


class Methods(CommandTest):
    def test_check_gives_the_same_by_every_method(self):
        for region in DISC, DISC - {(20, 1)}, DISC - {(20, 20)}, NOISE, {(0, 0), (7, 3)}:
            first, *others = (self.json('check', pgm(41, 41, region), '--method', method)
                              for method in ('lyndon', 'quickhull', 'segments'))
            self.assertEqual(first['missing'], len(masks.hull_pixels(region) - region))
            self.assertEqual(others, [first, first])

    def test_mlp_gives_the_same_by_both(self):
        self.assertEqual(self.json('mlp', pgm(40, 30, NOISE)),
                         self.json('mlp', pgm(40, 30, NOISE), '--method', 'arithmetic'))


class Mlp(CommandTest):
    def test_a_convex_region_gives_its_hull(self):
        [polygon] = self.json('mlp', pgm(41, 41, DISC))['polygons']
        self.assertEqual(polygon['points'], masks.centres(masks.hull(DISC)))

    def test_holes(self):
        self.assertEqual([(polygon['length'], polygon['hole'], polygon['island'])
                          for polygon in self.json('mlp', picture('####/#..#/####'))['polygons']],
                         [(10, False, 1), (2, True, 1)])

    def test_lengths_are_dgtals(self):
        with data_folder('dgtal_mlp.tsv').open() as table:
            for row in csv.DictReader(table, delimiter='\t'):
                lines = (data_folder('fc') / row['file']).read_bytes().splitlines()
                for method in 'words', 'arithmetic':
                    [polygon] = self.json('mlp', lines[int(row['line']) - 1],
                                          '--method', method)['polygons']
                    self.assertAlmostEqual(polygon['length'], float(row['mlp_length']), places=6)

    def test_the_svg_colours_the_zones(self):
        def lengths(region):
            paths = svg_paths(
                self.taut('mlp', '--format=svg', '--threshold=128', '-',
                          stdin=pgm(41, 41, region)).stdout
            )
            return [sum(math.dist(*edge) for line in paths[zone] for edge in zip(line, line[1:]))
                    for zone in ('convex', 'concave', 'inflexion')]

        self.assertEqual(lengths(DISC), [156, 0, 0])
        self.assertEqual(lengths(masks.box(41, 41) - DISC), [164, 156, 0])
        self.assertTrue(all(lengths(DISC - {(x + 18, y) for x, y in DISC})))


class OuterHull(CommandTest):
    def test_a_mask_has_its_holes_filled(self):
        contours = self.json('outer-hull', pgm(40, 30, NOISE))['contours']
        self.assertEqual(masks.fill_contours(contours), masks.without_holes(NOISE))

    def test_open_and_crossing_paths(self):
        self.assertEqual(self.json('outer-hull', b'2 -3 00')['contours'],
                         [{'x': 2, 'y': 3, 'word': '0022', 'hole': False, 'island': 1}])
        lasso = b'0 0 0001123333'
        self.assertEqual(masks.fill_contours(self.json('outer-hull', lasso)['contours']),
                         {(2, -1), (2, -2)})
        self.assertEqual(self.json('hull', lasso)['polygons'][0]['points'],
                         [[2, -2], [3, -2], [3, 0], [2, 2], [0, 0]])
        self.assert_fails('line 1: the chain is open', 'mlp', '-', stdin=lasso)

    def test_the_pixels_of_a_paths_hull(self):
        png = self.taut('hull', '--format=png', '-', stdin=b'0 0 000333').stdout
        self.assertEqual(pictures.bright_pixels(png), masks.parse('###/.##/..#'))


class Overlay(CommandTest):
    def overlay(self, op, *contents):
        names = [self.write(f'{i}', content) for i, content in enumerate(contents)]
        command = 'overlay', '--op', op, '--format', 'json', *names
        output = self.taut(*command).stdout
        self.assertEqual(self.taut(*command, '--method=graph').stdout, output)
        return json.loads(output)

    def test_three_masks(self):
        a, b, c = (masks.noise(30, 20, seed, 0.6) for seed in range(3))
        for op, expected in [('union', a | b | c), ('intersection', a & b & c),
                             ('difference', a - b - c), ('xor', a ^ b ^ c)]:
            self.assertEqual(
                self.overlay(op, *(pgm(30, 20, mask) for mask in (a, b, c)))['contours'],
                self.json('trace', pgm(30, 20, expected))['contours'],
            )

    def test_neighbours_merge(self):
        pair = picture('##..'), b'2 0 003221'
        self.assertEqual(self.overlay('intersection', *pair)['contours'], [])
        self.assertEqual([contour['word'] for contour in self.overlay('union', *pair)['contours']],
                         ['0000322221'])

    def test_faces(self):
        faces = self.overlay('faces', picture('###./#.#./###.'), picture('..../..##/....'))['faces']
        self.assertEqual([(face['in'], face['area']) for face in faces],
                         [([0], 7), ([], 1), ([0, 1], 1), ([1], 1)])
        self.assertEqual(masks.fill_contours(faces[2]['contours']), {(2, 1)})
        self.assertIn(b'face 3: area 1, 1x1 at 2,1, in input 0 1\n',
                      self.taut('overlay', '--op=faces', '0', '1').stdout)

    def test_up_to_32_operands(self):
        pixels = [b'%d 0' % x for x in range(32)]
        self.assertEqual([face['in'] for face in self.overlay('faces', *pixels)['faces']],
                         [[x] for x in range(32)])
        self.assert_fails('takes 1 to 32 inputs, not 33', 'overlay', *['0'] * 33)

    def test_a_bad_operand_is_named(self):
        self.assert_fails('^taut: b: line 1: the chain is open', 'overlay',
                          self.write('a', b'0 0'), self.write('b', b'0 0 00'))


class MinPolygon(CommandTest):
    def assert_holds_exactly(self, polygon, region):
        exact = [tuple(map(Fraction, vertex)) for vertex in polygon['exact']]
        self.assertEqual(masks.inside_convex(exact, masks.box(70, 70, -15, -15)), region)
        for printed, vertex in zip(polygon['points'], exact, strict=True):
            self.assertLess(math.dist(printed, vertex), 1e-9)

    def test_a_disc(self):
        [polygon] = self.json('min-polygon', pgm(41, 41, DISC))['polygons']
        self.assert_holds_exactly(polygon, DISC)
        self.assertLess(len(polygon['points']), len(masks.hull(DISC)))

    def test_pixels_lines_and_blocks_give_triangles(self):
        text = '#.###.##/......##'
        polygons = self.json('min-polygon', picture(text), '--each')['polygons']
        for polygon, island in zip(polygons, masks.islands(masks.parse(text)), strict=True):
            self.assertEqual(len(polygon['points']), 3)
            self.assert_holds_exactly(polygon, island)

    def test_a_region_that_is_not_convex(self):
        done = self.taut('min-polygon', '-', stdin=picture('#..#'), status=(1,), quiet=False)
        self.assertRegex(done.stderr, b'^taut: -: Not convex: 2 pixels are missing.*convex hull')


class FarApart(CommandTest):
    def test_two_points(self):
        for method in 'lyndon', 'quickhull', 'segments':
            self.assertEqual(self.json('check', b'0 0\n0 500000000\n', '--method', method),
                             {'file': '-', 'convex': False, 'pixels': 2, 'islands': 2, 'holes': 0,
                              'missing': 499999999, 'depth': 0})
        self.assertEqual(
            len(self.json('min-polygon', b'0 0\n500000000 1\n')['polygons'][0]['exact']), 3
        )

    def test_four_corners(self):
        side = 2 ** 29
        corners = b'\n'.join(b'%d %d' % (x, y) for x in (-side, side) for y in (-side, side))
        verdict = self.json('check', corners)
        self.assertEqual((verdict['missing'], verdict['depth']), ((2 * side + 1) ** 2 - 4, side))
        self.assertEqual(self.json('hull', corners)['polygons'][0]['length'], 8 * side)
        for operation in 'check', 'hull':
            self.assert_fails('limit of 524,288', operation, '--format=fc', '-', stdin=corners)
