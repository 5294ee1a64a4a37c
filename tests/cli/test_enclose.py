"""`taut enclose`, judged by GEOS on what it prints."""
import csv
import io
import json
import math
import xml.etree.ElementTree

import numpy
import scipy.ndimage
import shapely
import shapely.geometry

import colliders
import command
import masks
import shapes

SHAPES = 'polygon', 'convex', 'rectangle', 'circle'
TWO = command.picture('........../.###...#../.#.....##./.#......../..........')
LABELS = b'P5 6 3 255\n' + bytes([7, 7, 0, 0, 9, 9, 7, 0, 0, 0, 0, 9, 0, 0, 7, 0, 0, 0])


def blob(seed, side=90):
    noise = numpy.random.default_rng(seed).normal(size=(side, side))
    field = scipy.ndimage.gaussian_filter(noise, 6)
    return colliders.largest_island(field > 0.01)


class EncloseTest(command.CommandTest):
    def enclose(self, mask, *options):
        """One polygon, which is checked."""
        [found] = self.json('enclose', shapes.pbm(mask), '--threshold=128', *options)['polygons']
        polygon = shapely.Polygon(found['points'])
        self.assertTrue(polygon.is_valid)
        self.assertTrue(shapely.covers(polygon, colliders.squares(mask)).all())
        self.assertAlmostEqual(found['area'], polygon.area)
        pieces = list(map(shapely.Polygon, found.get('pieces', [found['points']])))
        self.assertTrue(shapely.union_all(pieces).equals(polygon))
        self.assertAlmostEqual(sum(piece.area for piece in pieces), polygon.area)
        return found

    def text(self, form, content, *options):
        return self.taut('enclose', f'--format={form}', *options, '-',
                         stdin=content).stdout.decode()


class Polygons(EncloseTest):
    def test_blobs(self):
        for seed in range(8):
            mask = blob(seed)
            found = self.enclose(mask, '--vertices=24', '--pieces=6', '--inside')
            self.assertEqual(len(found['points']), 24)
            self.assertTrue(0 <= numpy.min(found['points']) and numpy.max(found['points']) <= 90)
            self.assertLessEqual(max(map(len, found['pieces'])), 6)
            self.assertLessEqual(len(found['pieces']),
                                 colliders.count_peer_pieces(found['points'], 6))
            self.assertGreater(min(map(colliders.width_of, found['pieces'])), 0.5)

    def test_more_vertices_leave_less(self):
        areas = [self.enclose(blob(1), f'--vertices={n}')['area']
                 for n in (3, 5, 9, 20, 50, 150, 999)]
        self.assertEqual(areas, sorted(areas, reverse=True))
        self.assertEqual(areas[-1], blob(1).sum())

    def test_a_disc_gets_nearly_the_regular_polygon(self):
        y, x = numpy.mgrid[-200:201, -200:201]
        for n in 3, 5, 8, 16:
            found = self.enclose(x * x + y * y <= 200 * 200, '--shape=convex', f'--vertices={n}')
            self.assertLess(found['area'], n * 200.71 ** 2 * math.tan(math.pi / n))

    def test_a_narrow_spiral(self):
        y, x = numpy.mgrid[-60:60, -60:60]
        radius = numpy.hypot(x, y)
        mask = ((radius - 12 * numpy.arctan2(y, x) / math.tau) % 12 < 6) & (radius < 58)
        found = self.enclose(mask, '--gap=9', '--vertices=200', '--pieces=8')
        self.assertLess(colliders.excess(found['points'], mask), 30)

    def test_the_parts_of_an_object_share_a_polygon(self):
        mask = numpy.zeros((60, 60), bool)
        mask[:10, :10] = mask[:10, 50:] = mask[50:, :10] = True
        self.assertLess(self.enclose(mask, '--gap=40', '--vertices=24')['area'], 400)

    def test_points_far_apart(self):
        points = b'-500000000 0\n500000000 7\n3 400000000\n'
        for shape in SHAPES:
            found = self.json('enclose', points, '--gap=2000000000', f'--shape={shape}')
            self.assertEqual(len(found.get('polygons', found.get('circles'))), 1)

    def test_threads_change_nothing(self):
        noise = command.pgm(60, 60, masks.noise(60, 60, 1, 0.35))
        self.assertEqual(*(self.text('json', noise, '--vertices=7', '--pieces=4', f'--jobs={n}')
                           for n in (1, 3)))


class Sprites(EncloseTest):
    def test_excess_is_near_the_annealed(self):
        for name, row in colliders.ANNEALED.items():
            mask = colliders.sprite(name)
            for n, annealed in zip(colliders.VERTICES, row):
                found = self.enclose(mask, f'--vertices={n}')
                self.assertLessEqual(len(found['points']), n)
                self.assertLess(colliders.excess(found['points'], mask), 1.15 * annealed)

    def test_pieces(self):
        total = 0
        for name in colliders.SPRITES:
            found = self.enclose(colliders.sprite(name), '--vertices=32', '--pieces=8')
            self.assertLessEqual(len(found['pieces']),
                                 colliders.count_peer_pieces(found['points'], 8))
            self.assertGreater(min(map(colliders.width_of, found['pieces'])), 0.5)
            total += len(found['pieces'])
        self.assertLessEqual(total, 54)


class Formats(EncloseTest):
    def test_json(self):
        [found] = self.json('enclose', command.picture('..#/.#./#..'),
                            '--shape=rectangle')['polygons']
        self.assertEqual((found['area'], found['angle'], found['island']), (6, 45, 1))
        self.assertAlmostEqual(found['width'], 3 * math.sqrt(2))
        self.assertAlmostEqual(found['height'], math.sqrt(2))
        self.assertEqual(found['points'], [[-0.5, 2.5], [2.5, -0.5], [3.5, 0.5], [0.5, 3.5]])
        self.assertEqual(self.json('enclose', command.picture('####/####/####'),
                                   '--shape=circle')['circles'],
                         [{'x': 2, 'y': 1.5, 'radius': 2.5, 'island': 1}])

    def test_text(self):
        self.assertEqual(self.text('text', command.picture('##/#.'), '--pieces=4').splitlines(), [
            '-: 1 polygon, 6 vertices, 0.0% excess area, 2 convex pieces',
            '  island 1, area 3: 0,0 2,0 2,1 1,1 1,2 0,2',
            '    piece 1: 0,0 1,1 1,2 0,2',
            '    piece 2: 0,0 2,0 2,1 1,1'])

    def test_csv(self):
        for options, heading, n_rows in [
                ([], 'polygon,island,hole,x,y', 12), (['--pieces=3'], 'island,piece,x,y', 24),
                (['--shape=rectangle'], 'island,x,y,width,height,angle,x1,y1,x2,y2,x3,y3,x4,y4', 2),
                (['--shape=circle'], 'island,x,y,radius', 2)]:
            for content, count in (TWO, n_rows), (command.picture('..'), 0):
                rows = list(csv.reader(io.StringIO(self.text('csv', content, *options))))
                self.assertEqual(','.join(rows[0]), 'file,' + heading)
                self.assertEqual([len(row) for row in rows[1:]], [len(rows[0])] * count)

    def test_labels_in_every_format(self):
        pixels = {7: [(0, 0), (1, 0), (0, 1), (2, 2)], 9: [(4, 0), (5, 0), (5, 1)]}
        for options in *([f'--shape={shape}'] for shape in SHAPES), ['--pieces=4']:
            options = '--labels', *options
            features = json.loads(self.text('geojson', LABELS, *options))['features']
            self.assertEqual([feature['properties']['label'] for feature in features], [7, 9])
            for feature in features:
                shape = shapely.geometry.shape(feature['geometry'])
                self.assertTrue(shape.is_valid)
                for x, y in pixels[feature['properties']['label']]:
                    square = shapely.box(x, y, x + 1, y + 1)
                    self.assertTrue(shapely.union_all(shape).covers(square))
            rows = csv.DictReader(io.StringIO(self.text('csv', LABELS, *options)))
            self.assertEqual({row['label'] for row in rows}, {'7', '9'})
            svg = xml.etree.ElementTree.fromstring(self.text('svg', LABELS, *options))
            self.assertEqual([part.get('data-label') for part in svg if part.get('data-label')],
                             ['7', '9'])
            self.taut('enclose', *options, '-o', 'out.png', '-', stdin=LABELS)
            table = self.json('measure', self.read('out.png'), '--labels')
            self.assertEqual(len(table['islands']), 2)

    def test_svg_has_room_for_what_overhangs(self):
        square = command.picture('##/##')
        for options, view in ([], '0 0 2 2'), (['--shape=circle'], '-1 -1 4 4'):
            svg = xml.etree.ElementTree.fromstring(self.text('svg', square, *options))
            self.assertEqual(svg.get('viewBox'), view)

    def test_pixels(self):
        self.taut('enclose', '--shape=convex', '-o', 'out.pbm', '-', stdin=TWO)
        self.assertEqual(self.pixels(self.read('out.pbm'), '--threshold=128'),
                         masks.parse('........../.###...##./.###...##./.##.......'))


class Refusals(EncloseTest):
    def test_options(self):
        for pattern, *options in [
                ('vertices must be', '--vertices=2'), ('at least 3', '--pieces=2'),
                ('circle cannot be cut', '--shape=circle', '--pieces=8'),
                ('rectangle has 4', '--shape=rectangle', '--vertices=3'),
                ('inside needs the shape', '--shape=rectangle', '--inside')]:
            self.assert_fails(pattern, 'enclose', *options, '-', stdin=TWO)

    def test_inside(self):
        self.assert_fails('3 vertices are too few to enclose object 1 inside', 'enclose',
                          '--inside', '--vertices=3', '-', stdin=command.picture('###/###'))
        self.assert_fails('inside needs a picture', 'enclose', '--inside', '-', stdin=b'1 1\n2 1\n')
