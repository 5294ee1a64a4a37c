"""polygon, measure and split."""
import csv
import gzip
import io
import json
import os
import unittest
from fractions import Fraction

import masks
import pictures
from command import CommandTest, data_folder, pgm, picture, svg_paths

NOISE = masks.noise(50, 30, seed=6, density=0.45)
COLUMNS = (
    'island area x y width height centroid_x centroid_y holes outline_length mlp_length '
    'perimeter hull_area solidity circularity convex feret_max feret_min feret_angle '
    'rectangle_length rectangle_width rectangle_angle'
).split()


class Polygon(CommandTest):
    def test_a_rectangle_gives_its_corners(self):
        [polygon] = self.json('polygon', picture('...../.###./.###.'))['polygons']
        self.assertEqual(polygon['points'], [[1, 1], [4, 1], [4, 3], [1, 3]])

    def test_the_printed_coordinates_lose_no_pixel(self):
        for connectivity in '48':
            printed = self.taut('polygon', '--format=json', '--connectivity', connectivity, '-',
                                stdin=pgm(50, 30, NOISE)).stdout
            polygons = json.loads(printed, parse_float=Fraction)['polygons']
            self.assertEqual(masks.fill(polygon['points'] for polygon in polygons), NOISE)

    def test_the_svg_fills_to_the_same_shape(self):
        svg = self.taut('polygon', '--format=svg', '-', stdin=pgm(50, 30, NOISE)).stdout
        self.assertIn(b'fill-rule="evenodd"', svg)
        self.assertEqual(masks.fill(svg_paths(svg)['polygons']), NOISE)

    def assert_valid_for_geos(self, image, connectivity):
        try:
            import shapely.geometry
        except ImportError:
            raise unittest.SkipTest('shapely is not installed')
        features = json.loads(
            self.taut(
                'polygon', '--format=geojson', '--connectivity', connectivity, '-', stdin=image
            ).stdout
        )['features']
        shapes = [shapely.geometry.shape(feature['geometry']) for feature in features]
        self.assertTrue(shapely.geometry.MultiPolygon(shapes).is_valid)
        self.assertTrue(all(shape.exterior.is_ccw for shape in shapes))
        return features

    def test_geojson_has_holes_under_their_island(self):
        for connectivity in 4, 8:
            features = self.assert_valid_for_geos(pgm(50, 30, NOISE), str(connectivity))
            self.assertEqual(
                [masks.fill(feature['geometry']['coordinates']) for feature in features],
                masks.islands(NOISE, connectivity),
            )

    def test_geos_accepts_the_public_masks(self):
        for path in data_folder('masks').iterdir():
            for connectivity in '48':
                with self.subTest(path.name, connectivity=connectivity):
                    self.assert_valid_for_geos(gzip.decompress(path.read_bytes()), connectivity)

    def test_geojson_of_hulls_without_area(self):
        collection = self.taut(
            'hull', '--each', '--format=geojson', '-', stdin=picture('#.##')
        ).stdout
        self.assertEqual([feature['geometry'] for feature in json.loads(collection)['features']],
                         [{'type': 'Point', 'coordinates': [0.5, 0.5]},
                          {'type': 'LineString', 'coordinates': [[2.5, 0.5], [3.5, 0.5]]}])


class Measure(CommandTest):
    def test_json(self):
        rows = self.json('measure', pgm(50, 30, NOISE))['islands']
        for number, (row, island) in enumerate(zip(rows, masks.islands(NOISE), strict=True), 1):
            self.assertEqual(list(row), COLUMNS)
            self.assertEqual([row[key] for key in COLUMNS[:6]],
                             [number, len(island), *masks.bounds(island)])
            self.assertEqual(row['hull_area'], len(masks.hull_pixels(island)))
            self.assertIs(row['convex'], row['hull_area'] == row['area'])

    def test_many_files_give_one_csv(self):
        names = ['absent', self.write('=1+1, "b"', picture('#.##')), self.write('c', picture('.')),
                 self.write(os.fsdecode(b'\xff'), picture('###'))]
        self.taut('measure', '-o', 'all.csv', *names, status=(2,))
        heading, *rows = csv.reader(io.StringIO(self.read('all.csv').decode()))
        self.assertEqual(heading, ['file', *COLUMNS])
        self.assertEqual(
            [row[:3] for row in rows],
            [['\'=1+1, "b"', '1', '1'], ['\'=1+1, "b"', '2', '2'], ['\ufffd', '1', '3']],
        )

    def test_text(self):
        lines = self.taut('measure', '-', stdin=picture('.##/.##')).stdout.decode().splitlines()
        self.assertEqual([line.split()[:4] for line in lines[1:]],
                         [['island', 'area', 'x', 'y'], ['1', '4', '1', '0']])


class Split(CommandTest):
    def test_the_pieces_put_together_equal_the_source(self):
        for depth in 8, 16:
            def colour(x, y):
                return (x * 5, y * 8, 77, 2 ** depth - 1 - x) if (x, y) in NOISE else (0, 0, 0, 0)

            self.write('sheet.png', pictures.encode(50, 30, colour, depth, interlaced=depth == 16))
            names = self.taut('split', '-o', 'piece.png', 'sheet.png').stdout.decode().split()
            self.assertEqual(names[:2], ['piece-01.png', 'piece-02.png'])
            together = {}
            for name, island in zip(names, self.json('split', self.read('sheet.png'))['islands'],
                                    strict=True):
                width, height, pixels = pictures.decode(self.read(name))
                self.assertEqual((width, height), (island['width'], island['height']))
                together.update({(x + island['x'], y + island['y']): value
                                 for (x, y), value in pixels.items() if value[3]})
            source = pictures.decode(self.read('sheet.png'))[2]
            self.assertEqual(together, {pixel: source[pixel] for pixel in NOISE})

    def test_other_formats_are_named_after_the_input(self):
        done = self.taut(
            'split',
            '--format=fc',
            '--min-area=2',
            self.write('a.pgm', picture('#.##')),
            self.write('b.pgm', picture('##')),
        )
        self.assertEqual(done.stdout, b'a-1.fc\nb-1.fc\n')
        self.assertEqual(self.read('a-1.fc'), b'2 0 003221\n')

    def test_all_pieces_are_written_or_none(self):
        (self.folder / 'a-2.png').mkdir()
        self.assert_fails(
            'a-2.png: Is a directory', 'split', '-o', 'a.png', '-', stdin=picture('#.#')
        )
        self.assertEqual(os.listdir(self.folder), ['a-2.png'])

    def test_no_piece_overwrites_an_input_or_another_piece(self):
        self.assert_fails(
            'also an input', 'split', '-o', 'a.png', self.write('a-1.png', picture('#'))
        )
        done = self.taut('split', '--format=fc', self.write('b.pgm', picture('#')),
                         self.write('b.pbm', picture('##')), status=(2,))
        self.assertIn(b'b-1.fc is already a piece', done.stderr)
