"""The options for objects as flags, the scale and the summary. tests/core has their definitions."""
import csv
import statistics

import masks
from command import OPERATIONS, CommandTest, pgm, picture

RING_AND_DOT = picture('#......../..###..../..#.#..#./..###..../.........')
BLOCKS = [masks.box(4, 2, 1, 1), masks.box(3, 3, 8, 1), masks.box(9, 5, 1, 6)]
THREE_BLOCKS = pgm(12, 12, set().union(*BLOCKS))


class Objects(CommandTest):
    def areas(self, content, *options):
        return [row['area'] for row in self.json('measure', content, *options)['islands']]

    def test_each_option(self):
        for options, areas in [([], [1, 8, 1]), (['--fill-holes', '1'], [1, 8, 1]),
                               (['--fill-holes', '2'], [1, 9, 1]),
                               (['--fill-holes', 'all'], [1, 9, 1]), (['--gap', '1'], [9, 1]),
                               (['--gap', '2'], [10]), (['--drop-border'], [8, 1]),
                               (['--gap', '1', '--drop-border'], [1]),
                               (['--fill-holes', 'all', '--min-area', '9'], [9])]:
            with self.subTest(options):
                self.assertEqual(self.areas(RING_AND_DOT, *options), areas)

    def test_every_operation_takes_them(self):
        options = ['--fill-holes', 'all', '--min-area', '2', '--drop-border', '--order', 'rows']
        clean = pgm(9, 5, masks.box(3, 3, 2, 1))
        for operation in OPERATIONS:
            with self.subTest(operation):
                found = self.json(operation, RING_AND_DOT, *options)
                found.pop('dropped', None)
                self.assertEqual(found, self.json(operation, clean))

    def test_what_is_dropped_is_counted(self):
        for operation in OPERATIONS:
            text = self.taut(operation, '--fill-holes', '2', '--min-area', '2', '-',
                             stdin=RING_AND_DOT)
            self.assertIn(b'Dropped: 2 that are too small', text.stdout)
        text = self.taut('split', '--drop-border', '-', stdin=RING_AND_DOT)
        self.assertIn(b'Dropped: 1 at the border', text.stdout)

    def test_frames_that_bob_come_in_order(self):
        frames = [masks.box(3, 6, 5 * column, 10 * row + bob)
                  for row in range(2) for column, bob in enumerate([2, 1, 0, 3])]
        rows = self.json('split', pgm(20, 20, set().union(*frames)), '--order', 'rows')['islands']
        self.assertEqual([[row[key] for key in ('x', 'y', 'width', 'height')] for row in rows],
                         [masks.bounds(frame) for frame in frames])

    def test_islands_that_are_joined_are_measured_as_one(self):
        row, = self.json('measure', picture('##..##/##..##'), '--gap', '2')['islands']
        single = self.json('measure', picture('##/##'))['islands'][0]
        self.assertEqual([row[key] for key in ('parts', 'area', 'hull_area', 'width', 'convex')],
                         [2, 8, 12, 6, False])
        self.assertEqual(row['perimeter'], 2 * single['perimeter'])
        self.assertAlmostEqual(row['feret_max'], 40 ** 0.5)

    def test_text_has_no_border(self):
        self.assert_fails('needs a picture', 'trace', '--drop-border', '-', stdin=b'0 0 0321')


class Scale(CommandTest):
    def test_lengths_and_areas(self):
        powers = dict.fromkeys(['x', 'y', 'width', 'height', 'centroid_x', 'centroid_y',
                                'outline_length', 'mlp_length', 'perimeter', 'feret_max',
                                'feret_min', 'rectangle_length', 'rectangle_width'], 1)
        powers |= {'area': 2, 'hull_area': 2}
        plain = self.json('measure', THREE_BLOCKS)['islands']
        for scale, side, unit in ('0.5um', 0.5, 'um'), ('2 mm', 2, 'mm'), ('1e-3m', 0.001, 'm'):
            scaled = self.json('measure', THREE_BLOCKS, '--scale', scale)
            self.assertEqual(scaled['unit'], unit)
            for before, after in zip(plain, scaled['islands'], strict=True):
                for key, value in before.items():
                    self.assertAlmostEqual(after[key], value * side ** powers.get(key, 0), msg=key)

    def test_csv_names_the_unit(self):
        text = self.taut('measure', '--scale', '3mm', '--format', 'csv', '-', stdin=THREE_BLOCKS)
        rows = csv.DictReader(text.stdout.decode().splitlines())
        self.assertEqual([(row['area'], row['unit']) for row in rows],
                         [('72', 'mm'), ('81', 'mm'), ('405', 'mm')])

    def test_bad_scales(self):
        for scale in '0.5', 'um', '0um', '-1mm', 'nanmm', 'infmm', '1,5mm', '1"mm':
            self.assert_fails('scale', 'measure', f'--scale={scale}', '-', stdin=THREE_BLOCKS)
        self.assert_fails('how large a pixel is', 'measure', '--scale', 'file', '-',
                          stdin=THREE_BLOCKS)


class Summary(CommandTest):
    def test_it_ends_the_text(self):
        lines = self.taut('measure', '-', stdin=THREE_BLOCKS).stdout.decode().splitlines()
        found = {line.split()[0]: float(line.split()[1]) for line in lines[-4:]}
        areas = [len(block) for block in BLOCKS]
        for name, value in [('count', 3), ('total', sum(areas)), ('mean', statistics.mean(areas)),
                            ('deviation', statistics.stdev(areas))]:
            self.assertAlmostEqual(found[name], value, places=2)

    def test_equal_objects_do_not_deviate(self):
        content = picture('##.##.##/##.##.##')
        line = self.taut('measure', '-', stdin=content).stdout.splitlines()[-1]
        self.assertEqual({float(number) for number in line.split()[1:]}, {0})
