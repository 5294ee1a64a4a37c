"""COCO and YOLO: shapes that come back, classes, batches and refusals."""
import gzip
import itertools
import json
import math
import random

import shapely

import coco
import masks
import pictures
from command import CommandTest, data_folder, pgm, picture

SIZE = 40, 30
SHEET_SIDE, SHEET = masks.every(4, 3)


def ellipses(seed):
    """Long smooth edges at all slopes, which cross each other and leave the picture."""
    generator, pixels = random.Random(seed), set()
    for _ in range(3):
        x0, y0, long, short = (generator.uniform(5, most) for most in (120, 90, 200, 40))
        turn = generator.uniform(0, math.pi)
        cos, sin = math.cos(turn), math.sin(turn)
        pixels ^= {(x, y) for x, y in masks.box(120, 90)
                   if math.hypot(((x - x0) * cos + (y - y0) * sin) / long,
                                 ((y - y0) * cos - (x - x0) * sin) / short) < 1}
    return pixels


MASKS = [((SHEET_SIDE, SHEET_SIDE), SHEET),
         *((SIZE, masks.noise(*SIZE, seed, 0.3 + seed / 12)) for seed in range(8)),
         *(((120, 90), ellipses(seed)) for seed in range(8))]


def label_image(values, size=SIZE):
    return pictures.encode(*size, lambda *at: (values.get(at, 0),))


def row_of(*values):
    return label_image({(x, 0): value for x, value in enumerate(values)}, (len(values), 1))


def row_of_colours(*values):
    return pictures.encode(len(values), 1, lambda x, _: tuple(values[x].to_bytes(3, 'big')))


def squares(pixels):
    return shapely.union_all([shapely.box(x, y, x + 1, y + 1) for x, y in pixels])


class DataSetTest(CommandTest):
    def coco(self, *arguments, stdin=None, **keywords):
        files = ['-'] if stdin else []
        return json.loads(self.taut(*arguments, '--format=coco', *files, stdin=stdin or b'',
                                    **keywords).stdout)

    def yolo(self, *arguments, stdin, size=(1, 1)):
        text = self.taut(*arguments, '--format=yolo', '-', stdin=stdin).stdout
        return coco.read_yolo(text, *size)


class Shapes(DataSetTest):
    def assert_gives_back(self, image, size, objects, *arguments):
        annotations = self.coco(*arguments, stdin=image)['annotations']
        self.assertEqual([*map(coco.fill, annotations)], objects)
        for annotation, pixels in zip(annotations, objects):
            rings = coco.rings(annotation)
            self.assertEqual(masks.fill(rings), pixels)
            self.assertEqual((annotation['area'], annotation['bbox'], annotation['iscrowd']),
                             (len(pixels), list(masks.bounds(pixels)), 0))
            for ring in rings:
                self.assertGreaterEqual(len(ring), 3)
                self.assertTrue(all(0 <= x <= size[0] and 0 <= y <= size[1] for x, y in ring))
        lines = self.yolo(*arguments, stdin=image, size=size)
        self.assertEqual([masks.fill([ring]) for _, ring in lines], objects)

    def test_masks_come_back(self):
        for (size, pixels), connectivity in itertools.product(MASKS, (4, 8)):
            for operation in 'trace', 'polygon':
                self.assert_gives_back(pgm(*size, pixels), size,
                                       masks.islands(pixels, connectivity), operation,
                                       f'--connectivity={connectivity}')

    def test_labels_with_parts_and_holes_come_back(self):
        for seed, operation in itertools.product(range(8), ('trace', 'polygon')):
            values = masks.patchwork(*SIZE, seed, [0, 1, 2, 3][seed % 2:])
            order = dict.fromkeys(values[pixel] for pixel in sorted(values, key=lambda p: p[::-1]))
            objects = [{pixel for pixel in values if values[pixel] == label} for label in order]
            self.assert_gives_back(label_image(values), SIZE, objects, operation, '--labels')

    def assert_has_few_vertices(self, *images):
        """An object that failed its certificate would have all the corners of its pixels."""
        annotations, polygons = [], []
        for image in images:
            annotations += self.coco('polygon', '--fill-holes=all', stdin=image)['annotations']
            polygons += self.json('polygon', image, '--fill-holes=all')['polygons']
        self.assertLessEqual(sum(len(ring) for item in annotations for ring in coco.rings(item)),
                             2 * sum(len(polygon['points']) for polygon in polygons))

    def test_few_vertices_are_added(self):
        self.assert_has_few_vertices(*(pgm(*size, pixels) for size, pixels in MASKS[-8:]))

    def test_public_masks(self):
        for name in 'sk_horse', 'sprite_dragon', 'sprite_font8':
            image = gzip.decompress((data_folder('masks') / f'{name}.pgm.gz').read_bytes())
            annotations = self.coco('polygon', stdin=image)['annotations']
            self.assertEqual([*map(coco.fill, annotations)], masks.islands(self.pixels(image)))
            self.assert_has_few_vertices(image)

    def test_a_long_edge_in_a_wide_picture(self):
        size = 3000, 12
        pixels = {(x, y) for x, y in masks.box(*size) if y > x / 271.3}
        self.assert_gives_back(pgm(*size, pixels), size, [pixels], 'polygon')

    def test_a_lossy_polygon_keeps_its_vertices_and_bridges_change_nothing(self):
        for size, pixels in MASKS[4:7] + MASKS[-2:]:
            image, option = pgm(*size, pixels), '--tolerance=2'
            objects = {}
            for ring in self.json('polygon', image, option)['polygons']:
                objects.setdefault(ring['island'], []).append(ring['points'])
            for item in self.coco('polygon', option, stdin=image)['annotations']:
                expected = set()
                for ring in objects.pop(item['island']):
                    self.assertLessEqual({*map(tuple, ring)}, {*sum(coco.rings(item), [])})
                    expected ^= coco.fill_ring(sum(ring, []))
                self.assertEqual(coco.fill(item), expected)
            self.assertEqual(objects, {})

    def test_a_rectangle_keeps_its_corners(self):
        annotation, = self.coco('polygon', stdin=pgm(9, 9, masks.box(5, 7, 4, 1)))['annotations']
        self.assertCountEqual(*coco.rings(annotation), [(4, 1), (9, 1), (9, 8), (4, 8)])

    def test_bridges_to_holes_stay_inside(self):
        for seed in range(6):
            pixels = max(masks.islands(masks.noise(*SIZE, seed, 0.85)), key=len)
            annotation, = self.coco('trace', stdin=pgm(*SIZE, pixels), quiet=False)['annotations']
            self.assertTrue(squares(pixels).covers(shapely.LineString(*coco.rings(annotation))))

    def test_parts_are_bridged_where_they_are_near(self):
        pixels = masks.box(20, 3) | masks.box(2, 2, 9, 6) | masks.box(3, 3, 25, 8)
        (_, ring), = self.yolo('trace', '--gap=9', stdin=pgm(*SIZE, pixels), size=SIZE)
        bridges = (shapely.LinearRing(ring).length - squares(pixels).length) / 2
        self.assertLess(bridges, 1.1 * (3 + math.hypot(5, 5)))

    def test_a_hull_holds_whole_pixels(self):
        image = picture('#.##..#../.......#./.#......#/##.......')
        hulls = [squares(island).convex_hull for island in masks.islands(self.pixels(image))]
        for item, hull in zip(self.coco('hull', '--each', stdin=image)['annotations'], hulls,
                              strict=True):
            self.assertTrue(shapely.Polygon(*coco.rings(item)).equals(hull))
            self.assertEqual(item['area'], hull.area)
        (_, ring), = self.yolo('hull', stdin=image, size=(9, 4))
        self.assertAlmostEqual(shapely.Polygon(ring).area,
                               shapely.union_all(hulls).convex_hull.area, 3)

    def test_enclosing_shapes_stay_in_the_picture_and_cut_no_pixel(self):
        for (size, pixels), shape in itertools.product(
                MASKS[1:3] + MASKS[-4:], ('polygon', 'convex', 'rectangle', 'circle')):
            arguments = 'enclose', '--vertices=5', '--shape', shape
            image = pgm(*size, pixels)
            for island, item, (_, ring) in zip(
                    masks.islands(pixels), self.coco(*arguments, stdin=image)['annotations'],
                    self.yolo(*arguments, stdin=image, size=size), strict=True):
                clipped = shapely.Polygon(*coco.rings(item))
                self.assertTrue(shapely.box(0, 0, *size).covers(clipped.envelope))
                self.assertAlmostEqual(item['area'], clipped.area, 2)
                self.assertLessEqual(island, coco.fill(item))
                corners = shapely.points([(x + dx, y + dy) for x, y in island
                                          for dx, dy in masks.box(2, 2)])
                self.assertLess(shapely.distance(shapely.Polygon(ring), corners).max(), 1e-3)
                if shape == 'rectangle':
                    a, b, c, d = ring
                    self.assertAlmostEqual(math.dist(a, c), math.dist(b, d), 3)
                    self.assertAlmostEqual(math.dist(a, b), math.dist(c, d), 3)

    def test_an_oriented_box_turns_only_as_far_as_it_must(self):
        bar = {(x, y) for x, y in masks.box(*SIZE) if abs(x - y - 5) < 3 and 12 < x + y < 50}
        arguments = 'enclose', '--shape=rectangle'
        (_, ring), = self.yolo(*arguments, stdin=pgm(*SIZE, bar), size=SIZE)
        least, = self.json(arguments[0], pgm(*SIZE, bar), arguments[1])['polygons']
        for corner, expected in zip(ring, least['points'], strict=True):
            self.assertLess(math.dist(corner, expected), 1e-4)
        top = min(y for _, y in bar)
        (_, ring), = self.yolo(*arguments, stdin=pgm(*SIZE, {(x, y - top) for x, y in bar}),
                               size=SIZE)
        self.assertLessEqual(shapely.Polygon(ring).area, squares(bar).envelope.area + 1e-3)


class Classes(DataSetTest):
    def assert_classes(self, image, options, categories, numbers):
        found = self.coco('trace', *options.split(), stdin=image)
        self.assertEqual({item['id']: item['name'] for item in found['categories']}, categories)
        self.assertEqual([item['category_id'] for item in found['annotations']], numbers)
        self.assertEqual([number + 1 for number, _ in
                          self.yolo('trace', *options.split(), stdin=image)], numbers)

    def test_a_plain_mask(self):
        self.assert_classes(picture('#.#'), '', {1: 'object'}, [1, 1])
        self.assert_classes(picture('#.#'), '--classes=cell', {1: 'cell'}, [1, 1])
        self.assert_classes(picture('#'), '--classes=a,b --class=b', {1: 'a', 2: 'b'}, [2])

    def test_a_semantic_mask(self):
        image = row_of(3, 1, 3)
        self.assert_classes(image, '--labels', {1: '1', 3: '3'}, [3, 1])
        self.assert_classes(image, '--labels --separate', {1: '1', 3: '3'}, [3, 1, 3])
        self.assert_classes(image, '--labels --classes=a,b,c', {1: 'a', 2: 'b', 3: 'c'}, [3, 1])
        self.assert_classes(image, '--labels --classes=3=c,1', {1: 'c', 2: '1'}, [1, 2])
        self.assert_classes(image, '--labels --classes=3=c,1=c', {1: 'c'}, [1, 1])

    def test_an_instance_mask(self):
        options = '--labels --class=nucleus'
        self.assert_classes(row_of(3, 1, 3), options, {1: 'nucleus'}, [1, 1])
        found = self.coco('trace', *options.split(), stdin=row_of(3, 1, 3))['annotations']
        self.assertEqual([(item['label'], item['area']) for item in found], [(3, 2), (1, 1)])

    def test_colours(self):
        image = row_of_colours(0xff0000, 0, 0x00ff00)
        self.assert_classes(image, '--labels --classes=#00FF00=grass,#ff0000',
                            {1: 'grass', 2: '#ff0000'}, [2, 1])
        categories = self.coco('trace', '--labels', stdin=image)['categories']
        self.assertEqual([(item['id'], item['name']) for item in categories],
                         [(0x00ff00, '#00ff00'), (0xff0000, '#ff0000')])
        self.assert_fails('#ff0000 is no number of a class', 'trace', '--labels', '--format=yolo',
                          '-', stdin=image)

    def test_refusals(self):
        for pattern, line in [
                ('label 3 is not among', 'trace --labels --classes=a,b'),
                ('give one class', 'trace --threshold=1 --classes=a,b'),
                ("'c' is not among", 'trace --classes=a,b --class=c'),
                ('label 2 twice', 'trace --classes=2=a,b'),
                *(('must be like', f'trace --classes={text}')
                  for text in ('a,,b', 'a=1', '1=', '#f00', '=', '1=a,')),
                ('no convex pieces', 'enclose --labels --pieces=4'),
                ('write a png', 'overlay'),
                *(('use trace, polygon, hull or enclose', operation) for operation in
                  ('check', 'curves', 'measure', 'split', 'mlp', 'min-polygon'))]:
            for name in 'coco', 'yolo':
                self.assert_fails(pattern, *line.split(), '--format', name, '-', stdin=row_of(1, 3))
        self.assert_fails('need --format coco', 'trace', '--class=a', '-', stdin=picture('#'))
        for text, name in itertools.product((b'1 2', b'0 0 0321', b'0 0 000'), ('coco', 'yolo')):
            self.assert_fails('size of a picture', 'hull', '--format', name, '-', stdin=text)


class Batches(DataSetTest):
    def setUp(self):
        super().setUp()
        self.files = [self.write('blank.png', row_of(0, 0)), self.write('broken.png', b'\x89PNG'),
                      *(self.write(f'{i}.mask.png', row_of(i, 0, 40)) for i in range(1, 30))]

    def test_coco_is_one_file(self):
        found = self.coco('polygon', '--labels', *self.files, status=(2,))
        self.assertEqual(found['images'], [
            {'id': 1, 'file_name': 'blank.png', 'width': 2, 'height': 1},
            *({'id': i + 1, 'file_name': f'{i}.mask.png', 'width': 3, 'height': 1}
              for i in range(1, 30))])
        self.assertEqual([item['id'] for item in found['annotations']], [*range(1, 59)])
        self.assertEqual([(item['image_id'], item['category_id']) for item in found['annotations']],
                         [(i + 1, label) for i in range(1, 30) for label in (i, 40)])
        self.assertEqual([item['id'] for item in found['categories']], [*range(1, 30), 40])
        self.assertEqual(self.coco('polygon', '--labels', '--jobs=4', *self.files, status=(2,)),
                         found)

    def test_a_picture_that_is_refused_leaves_no_trace(self):
        found = self.coco('trace', '--labels', '--classes=40,2', *self.files[2:5], status=(2,))
        self.assertEqual([image['file_name'] for image in found['images']], ['2.mask.png'])
        self.assertEqual([item['image_id'] for item in found['annotations']], [1, 1])

    def test_coco_without_objects_or_without_results(self):
        self.assertEqual(self.coco('hull', 'blank.png')['annotations'], [])
        self.assert_fails('broken.png', 'trace', '--format=coco', '-o', self.write('old', b'old'),
                          'broken.png')
        self.assertEqual(self.read('old'), b'old')
        self.assert_fails('space', 'trace', '--labels', '--format=coco', '-o', '/dev/full',
                          *self.files[2:])

    def test_yolo_is_a_file_for_each(self):
        for jobs in '14':
            self.assert_fails('broken.png', 'trace', '--labels', '--format=yolo', '--jobs', jobs,
                              '-o', f'labels/{jobs}/', *self.files)
            folder = self.folder / 'labels' / jobs
            self.assertEqual({path.name: [line.split()[0] for line in path.read_text().splitlines()]
                              for path in folder.iterdir()},
                             {'blank.txt': [],
                              **{f'{i}.mask.txt': [str(i - 1), '39'] for i in range(1, 30)}})

    def test_yolo_of_one_input(self):
        self.write('a.pgm', picture('.#../....'))
        line = b'0 0.25 0 0.5 0 0.5 0.5 0.25 0.5\n'
        for output, name in ('b.txt', 'b.txt'), ('.', 'a.txt'):
            self.taut('trace', '--format=yolo', '-o', output, 'a.pgm')
            self.assertEqual(self.read(name), line)

    def test_yolo_loses_no_file(self):
        yolo = 'trace', '--labels', '--format=yolo'
        self.assert_fails('blank.png and blank.pgm would both', *yolo, '-o', 'out/', 'blank.png',
                          self.write('blank.pgm', picture('#')))
        self.assert_fails('name a folder', *yolo, '-o', 'out', *self.files)
        self.assert_fails('no name', *yolo, '-o', 'out/', '-')
        self.assertFalse((self.folder / 'out').exists())
        self.assert_fails('also an input', *yolo, 'blank.png', self.write('a.txt', picture('#')))
        self.write('blank.txt', b'by hand')
        done = self.taut(*yolo, 'blank.png', '1.mask.png', quiet=False)
        self.assertIn(b'kept as blank.txt~', done.stderr)
        self.assertEqual((self.read('blank.txt'), self.read('blank.txt~')), (b'', b'by hand'))
