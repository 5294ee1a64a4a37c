"""Label images: in from every layout, through every operation, and out with their labels."""
import csv
import io
import json
import random
import struct
import xml.etree.ElementTree

from PIL import Image

import masks
import pictures
import tiffs
from command import OPERATIONS, CommandTest

SIZE = 37, 22


def patchwork(values, seed=1):
    """{pixel: value}, in blocks that touch and with strays among them."""
    generator = random.Random(seed)
    blocks = {block: generator.choice(values) for block in sorted(masks.box(10, 8))}
    return {(x, y): generator.choice(values) if generator.random() < 0.1 else blocks[x // 4, y // 3]
            for x, y in sorted(masks.box(*SIZE))}


def by_label(values, *background):
    found = {}
    for pixel, value in values.items():
        if value not in (0, *background):
            found.setdefault(value, set()).add(pixel)
    return found


def gray_png(values, depth=8, **options):
    return pictures.encode(*SIZE, lambda *at: (values.get(at, 0),), depth, **options)


def colour_png(values):
    return pictures.encode(*SIZE, lambda *at: tuple(values[at].to_bytes(3, 'big')))


def palette_png(values):
    """No two indices differ in colour by much, and 0 is white."""
    image = Image.new('P', SIZE)
    image.putpalette([255, 255, 255] + [9, 9, 9] * 255)
    for pixel, value in values.items():
        image.putpixel(pixel, value)
    image.save(stream := io.BytesIO(), 'PNG')
    return stream.getvalue()


def digits(picture):
    rows = picture.split('/')
    return pictures.encode(len(rows[0]), len(rows), lambda x, y: (int(rows[y][x]),))


TOUCHING = digits('0000000/0337700/0337700/0000033/0000033')


class LabelTest(CommandTest):
    def labels(self, content, *options):
        contours = self.json('trace', content, '--labels', *options)['contours']
        return {label: masks.fill_contours(c for c in contours if c['label'] == label)
                for label in {contour['label'] for contour in contours}}


class Reading(LabelTest):
    def test_grays(self):
        for depth, choices in (8, [0, 1, 2, 127, 255]), (16, [0, 1, 256, 257, 65535]):
            values = patchwork(choices)
            for interlaced in False, True:
                self.assertEqual(self.labels(gray_png(values, depth, interlaced=interlaced)),
                                 by_label(values))

    def test_wide_signed_and_floating_numbers(self):
        for kind, choices in [('b', [0, -1, 5, -128]), ('h', [0, -1, 300, -300]),
                              ('I', [0, 1, 65536, 65537, 2 ** 32 - 1]),
                              ('i', [0, -2 ** 31, 70000]), ('f', [0, 1, 2, -3, 2 ** 24])]:
            values = patchwork(choices)
            for tile in None, (16, 16):
                with self.subTest(kind=kind, tile=tile):
                    content = tiffs.encode(*SIZE, lambda *at: (values.get(at, 0),), kind, tile=tile)
                    self.assertEqual(self.labels(content), by_label(values))

    def test_fractions_are_no_labels(self):
        content = tiffs.encode(*SIZE, lambda x, y: (x / 4,), 'f')
        self.assert_fails('whole number', 'trace', '--labels', '-', stdin=content)

    def test_indices_and_not_their_colours(self):
        values = patchwork([0, 1, 2, 200])
        self.assertEqual(self.labels(palette_png(values)), by_label(values))

    def test_colours(self):
        values = patchwork([0, 1, 0x100, 0x10000, 0xff00ff, 0xffffff])
        self.assertEqual(self.labels(colour_png(values)), by_label(values))
        self.assertEqual(self.labels(colour_png(values), '--ignore', '#ff00ff,256'),
                         by_label(values, 0xff00ff, 0x100))

    def test_another_background_frees_black(self):
        values = patchwork([0, 0xff0000, 0xffffff])
        found = self.labels(colour_png(values), '--background', '#ffffff')
        self.assertEqual(found, {value: {at for at in values if values[at] == value}
                                 for value in (0, 0xff0000)})

    def test_transparent_pixels_are_background(self):
        values = patchwork([0, 3, 4])
        content = pictures.encode(*SIZE, lambda x, y: (values[x, y], 255 * (x > 9)))
        self.assertEqual(self.labels(content),
                         by_label({at: value for at, value in values.items() if at[0] > 9}))

    def test_a_turned_picture(self):
        values = patchwork([0, 1, 2, 3])
        content = tiffs.encode(*SIZE, lambda *at: (values[at],), tags={tiffs.ORIENTATION: [6]})
        turned = {(SIZE[1] - 1 - y, x): value for (x, y), value in values.items()}
        self.assertEqual(self.labels(content), by_label(turned))

    def test_a_million(self):
        samples = struct.pack('<1000000I', *range(1, 1000001))
        content = tiffs.assemble([samples], {
            tiffs.WIDTH: [1000], tiffs.HEIGHT: [1000], 258: [32], tiffs.PHOTOMETRIC: [1],
            tiffs.ROWS_PER_STRIP: [1000]})
        lines = self.taut('split', '--labels', '-', stdin=content).stdout.splitlines()
        self.assertEqual(lines[0], b'-: 1000000 objects, 1000000 islands, 0 holes, 1000000 pixels')
        self.assertEqual(lines[-1], b'  object 1000000 (label 1000000): area 1, 1x1 at 999,999')

    def test_options_that_do_not_go_together(self):
        for pattern, options in [('no threshold', ['--labels', '--threshold', '3']),
                                 ('inverted', ['--labels', '--invert']),
                                 ('auto chooses', ['--labels', '--auto']),
                                 ('ignore needs', ['--ignore', '3']),
                                 ('separate', ['--labels', '--gap', '3'])]:
            self.assert_fails(pattern, 'trace', *options, '-', stdin=TOUCHING)


class Writing(LabelTest):
    def written(self, operation, form, *options):
        return self.taut(operation, '--labels', '--format', form, *options, '-', stdin=TOUCHING,
                         status=(0, 1)).stdout

    def test_every_operation_keeps_them(self):
        for operation in OPERATIONS:
            with self.subTest(operation):
                result = json.loads(self.written(operation, 'json', '--separate'))
                items = next(value for value in result.values() if isinstance(value, list))
                self.assertEqual([(item['island'], item['label']) for item in items],
                                 [(1, 3), (2, 7), (3, 3)])
                text = self.written(operation, 'csv', '--separate').decode()
                rows = csv.DictReader(text.splitlines())
                self.assertEqual({row['label'] for row in rows} - {''}, {'3', '7'})
                self.assertIn(b'label', self.written(operation, 'text', '--separate'))

    def test_an_object_of_two_islands_is_one_feature(self):
        features = json.loads(self.written('trace', 'geojson'))['features']
        self.assertEqual([(f['properties']['label'], f['geometry']['type']) for f in features],
                         [(3, 'MultiPolygon'), (7, 'Polygon')])

    def test_an_object_of_two_islands_has_one_hull(self):
        hull = json.loads(self.written('hull', 'json'))['polygons'][0]
        pixels = masks.box(2, 2, 1, 1) | masks.box(2, 2, 5, 3)
        self.assertEqual(hull['points'], masks.centres(masks.hull(pixels)))

    def test_svg(self):
        root = xml.etree.ElementTree.fromstring(self.written('polygon', 'svg'))
        self.assertEqual([path.get('data-label') for path in root if path.get('d')], ['3', '7'])

    def test_a_mask_is_a_label_image_again(self):
        for encode, choices in [(gray_png, [0, 1, 255]), (palette_png, [0, 1, 200]),
                                (lambda values: gray_png(values, 16), [0, 1, 65535]),
                                (colour_png, [0, 1, 0xff00ff])]:
            values = patchwork(choices)
            for operation in 'trace', 'polygon':
                again = self.taut(operation, '--labels', '--format', 'png', '-',
                                  stdin=encode(values)).stdout
                self.assertEqual(self.labels(again), by_label(values))

    def test_hulls_leave_each_object_its_own_pixels(self):
        again = self.taut('hull', '--labels', '--format', 'png', '-', stdin=digits('10201')).stdout
        self.assertEqual(self.labels(again), {1: masks.parse('##.##'), 2: masks.parse('..#')})

    def test_a_format_that_would_lose_them_is_refused(self):
        self.assert_fails('label', 'trace', '--labels', '--format', 'pbm', '-', stdin=TOUCHING)
        negative = tiffs.encode(2, 1, lambda x, y: (-1 - x,), 'h')
        self.assert_fails('label', 'trace', '--labels', '--format', 'png', '-', stdin=negative)
