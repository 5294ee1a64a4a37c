"""GeoJSON from every operation, as GEOS judges it."""
import itertools
import json
import random

import shapely

import masks
import pictures
from command import OPERATIONS, CommandTest, pgm, picture

SIZE = 40, 30
SHEET_SIDE, SHEET = masks.every(4, 3)
MASKS = [((SHEET_SIDE, SHEET_SIDE), SHEET),
         *((SIZE, masks.noise(*SIZE, seed, 0.3 + seed / 20)) for seed in range(12))]


def label_image(values):
    return pictures.encode(*SIZE, lambda *at: (values.get(at, 0),))


def areas(shape):
    return [part for part in shapely.get_parts(shape) if part.geom_type == 'Polygon']


def filled(geometry):
    if geometry['type'] == 'GeometryCollection':
        return set().union(*map(filled, geometry['geometries']))
    parts = {'Polygon': [geometry['coordinates']], 'MultiPolygon': geometry['coordinates']}
    return masks.fill(ring[1:] for part in parts.get(geometry['type'], []) for ring in part)


class Geojson(CommandTest):
    def shapes(self, *arguments, stdin):
        """They are valid, and run as GeoJSON asks."""
        text = self.taut(*arguments, '--format=geojson', '-', stdin=stdin, status=(0, 1),
                         quiet=False).stdout.decode()
        texts = map(self.read, text.split()) if arguments[0] == 'split' else [text]
        features = [feature for text in texts for feature in json.loads(text)['features']]
        self.properties = [feature['properties'] for feature in features]
        self.geometries = [feature['geometry'] for feature in features]
        shapes = shapely.from_geojson([*map(json.dumps, self.geometries)])
        self.assertLessEqual(set(shapely.is_valid_reason(shapes)), {'Valid Geometry'}, arguments)
        parts = shapely.get_parts(shapes)
        polygons = parts[shapely.get_type_id(parts) == shapely.GeometryType.POLYGON]
        self.assertTrue(shapely.is_ccw(shapely.get_exterior_ring(polygons)).all())
        self.assertEqual(shapely.is_ccw(shapely.get_rings(polygons)).sum(), len(polygons))
        return shapes

    def test_corner_contacts(self):
        for text, kind, n_holes in [('#./.#', 'MultiPolygon', 0), ('##./#.#/###', 'Polygon', 1),
                                    ('.#./#.#/.#.', 'MultiPolygon', 0),
                                    ('####/#.##/##.#/####', 'Polygon', 2)]:
            shape, = self.shapes('trace', stdin=picture(text))
            self.assertEqual((shape.geom_type, shape.area), (kind, text.count('#')))
            self.assertEqual(sum(len(part.interiors) for part in areas(shape)), n_holes)

    def test_an_outline_is_its_pixels(self):
        for (size, pixels), connectivity in itertools.product(MASKS, (4, 8)):
            shapes = self.shapes('trace', f'--connectivity={connectivity}',
                                 stdin=pgm(*size, pixels))
            islands = masks.islands(pixels, connectivity)
            self.assertEqual([shape.area for shape in shapes], [*map(len, islands)])
            self.assertEqual([*map(filled, self.geometries)], islands)

    def test_every_operation(self):
        runs = ['split', 'measure', 'trace --gap=1', 'outer-hull', 'check --each', 'check',
                'hull --each', 'polygon', 'mlp --gap=1', 'enclose --vertices=6 --pieces=4',
                'enclose --shape=rectangle', 'enclose --shape=circle']
        for (size, pixels), connectivity, run in itertools.product(MASKS[1::3], (4, 8), runs):
            self.shapes(*run.split(), f'--connectivity={connectivity}', stdin=pgm(*size, pixels))

    def test_fewest_edges(self):
        convex = [island for island in masks.islands(SHEET) if masks.hull_pixels(island) == island]
        image = pgm(SHEET_SIDE, SHEET_SIDE, set().union(*convex))
        self.assertEqual(len(self.shapes('min-polygon', '--each', stdin=image)), len(convex))

    def test_overlays(self):
        for (_, a), (_, b) in itertools.pairwise(MASKS[1:]):
            other = self.write('a.pgm', pgm(*SIZE, a))
            for op, pixels in ('xor', a ^ b), ('intersection', a & b):
                self.shapes('overlay', '--op', op, other, stdin=pgm(*SIZE, b))
                self.assertEqual([*map(filled, self.geometries)], masks.islands(pixels))
            faces = self.shapes('overlay', '--op=faces', other, stdin=pgm(*SIZE, b))
            self.assertTrue(shapely.coverage_is_valid(faces))
            self.assertEqual(sum(face.area for face, about in zip(faces, self.properties)
                                 if about['in']), len(a | b))

    def test_a_taut_outline_keeps_its_area_and_its_spurs(self):
        for (size, pixels), connectivity in itertools.product(MASKS, (4, 8)):
            image, option = pgm(*size, pixels), f'--connectivity={connectivity}'
            shapes = self.shapes('mlp', option, stdin=image)
            expected = [0] * len(shapes)
            for ring in self.json('mlp', image, option, quiet=False)['polygons']:
                expected[ring['island'] - 1] += sum(
                    masks.cross((0, 0), *edge) for edge in masks.edges(ring['points'])) / 2
            self.assertEqual([shape.area for shape in shapes], expected)
            parts = shapely.get_parts(shapes)
            centres = shapely.points(masks.centres(pixels))
            covered, _ = shapely.STRtree(parts).query(centres, 'intersects')
            self.assertEqual(len(set(covered)), len(pixels))
            lines, others = (parts[shapely.get_dimensions(parts) == n] for n in (1, 2))
            for predicate in 'within', 'crosses':
                self.assertEqual(shapely.STRtree(others).query(lines, predicate).size, 0)

    def test_the_silhouette_of_a_scribble(self):
        generator = random.Random(1)
        for _ in range(40):
            word = ''.join(generator.choices('0123', k=150))
            shape, = self.shapes('outer-hull', '--open', stdin=f'0 0 {word}'.encode())
            contours = self.json('outer-hull', f'0 0 {word}'.encode(), '--open')['contours']
            self.assertEqual(filled(*self.geometries), masks.fill_contours(contours))
            for x, y in masks.corners(0, 0, word):
                self.assertTrue(shapely.intersects_xy(shapely.get_parts(shape), x, y).any())

    def test_labels_are_a_coverage(self):
        for seed, options in itertools.product(range(6), ([], ['--separate'],
                                                          ['--connectivity=4'])):
            values = masks.patchwork(*SIZE, seed, [0, 1, 2, 3, 9])
            shapes = self.shapes('trace', '--labels', *options, stdin=label_image(values))
            self.assertTrue(shapely.coverage_is_valid(shapes))
            self.assertEqual({pixel: about['label']
                              for geometry, about in zip(self.geometries, self.properties)
                              for pixel in filled(geometry)}, values)

    def test_every_operation_carries_the_label(self):
        image = label_image(masks.patchwork(*SIZE, 1, [0, 4, 9]))
        for operation in set(OPERATIONS) - {'curves', 'min-polygon'}:
            self.shapes(operation, '--labels', stdin=image)
            self.assertEqual({about['label'] for about in self.properties}, {4, 9}, operation)
