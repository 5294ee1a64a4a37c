"""`taut polygon` as other tools take it: faithful, within the picture, shared by labels."""
import collections
import itertools

import numpy
import PIL.Image
import shapely

import command
import masks
import shapes
import tessellations


def to_geometry(rings):
    """Of one object, whose outer rings are each followed by their holes."""
    parts = []
    for ring in rings:
        if not ring['hole']:
            parts.append([])
        parts[-1].append(ring['points'])
    return shapely.MultiPolygon([(part[0], part[1:]) for part in parts])


def count_vertices(rings):
    return sum(len(ring['points']) for ring in rings)


def level_edges(ring):
    return [(a, b) for a, b in masks.edges(ring['points']) if a[0] == b[0] or a[1] == b[1]]


class PolygonTest(command.CommandTest):
    def fit(self, mask, *options):
        return self.json('polygon', shapes.pbm(mask), '--threshold=128', *options)['polygons']

    def count_geos(self, mask, tolerance):
        rings = [{'hole': contour['hole'],
                  'points': masks.corners(contour['x'], contour['y'], contour['word'])}
                 for contour in self.json('trace', shapes.pbm(mask), '--threshold=128')['contours']]
        simpler = shapely.simplify(to_geometry(rings), tolerance, preserve_topology=True)
        return shapely.get_num_coordinates(simpler) - len(rings)

    def cover(self, labels, tolerance=0, *options):
        """Checks all that labels are promised, and returns the rings."""
        rings = self.json('polygon', tessellations.pgm(labels), '--labels',
                          f'--tolerance={tolerance}', *options)['polygons']
        by_label = collections.defaultdict(list)
        for ring in rings:
            by_label[ring['label']].append(ring)
        self.assertEqual(sorted(by_label), sorted(set(labels.flat) - {0}))
        objects = numpy.full(labels.max() + 1, shapely.MultiPolygon())
        for label, own in by_label.items():
            objects[label] = to_geometry(own)
        self.assertEqual(set(shapely.is_valid_reason(objects)), {'Valid Geometry'})
        self.assertTrue(shapely.coverage_is_valid(objects[list(by_label)]))
        self.assertGreaterEqual(min(shapely.Polygon(ring['points']).area for ring in rings), 0.5)
        picture = shapely.box(0, 0, *labels.shape[::-1])
        self.assertTrue(picture.covers(shapely.box(*shapely.total_bounds(objects))))
        if labels.all():
            self.assertAlmostEqual(shapely.area(objects).sum(), labels.size, 5)

        shapely.prepare(objects)
        y, x = numpy.nonzero(labels)
        lost = ~shapely.contains_xy(objects[labels[y, x]], x + 0.5, y + 0.5)
        self.assertTrue(tolerance or not lost.any())
        centres = shapely.points(x[lost] + 0.5, y[lost] + 0.5)
        self.assertTrue(
            shapely.dwithin(objects[labels[y, x][lost]], centres, tolerance + 1e-9).all())
        y, x = numpy.nonzero(labels == 0)
        blank = shapely.points(x + 0.5, y + 0.5)
        gained, owners = shapely.STRtree(objects).query(blank, 'intersects')
        self.assertTrue(tolerance or not len(gained))
        self.assertTrue(shapely.dwithin(shapely.boundary(objects[owners]), blank[gained],
                                        tolerance + 1e-9).all())
        if not tolerance:
            pixels = numpy.bincount(labels.flat)[1:]
            allowed = 0.2 * pixels + shapely.length(objects[1:]) / 8
            self.assertTrue((abs(shapely.area(objects[1:]) - pixels) <= allowed).all())
        return rings


class Faithful(PolygonTest):
    def test_it_runs_along_the_edge_of_the_picture(self):
        y, x = numpy.mgrid[:32, :32]
        for turns in range(4):
            mask = numpy.rot90(numpy.hypot(x - 15.3, y - 26) < 8, turns)
            [ring] = self.fit(mask)
            polygon, picture = shapely.Polygon(ring['points']), shapely.box(0, 0, 32, 32)
            self.assertTrue(picture.covers(polygon))
            self.assertEqual(polygon.intersection(picture.boundary).length,
                             mask[[0, -1]].sum() + mask[:, [0, -1]].sum())

    def test_thin_parts_keep_their_area(self):
        for length in 2, 3, 10, 60:
            mask = numpy.pad(numpy.eye(length, dtype=bool), 3)
            [island], [_, hole] = self.fit(mask), self.fit(~mask, '--connectivity=4')
            self.assertAlmostEqual(shapely.Polygon(island['points']).area, length,
                                   delta=0.1 * length + 0.25)
            self.assertEqual(sorted(hole['points']), sorted(island['points']))

    def test_level_sides_stay_level(self):
        for width, height, radius in (60, 40, 6), (120, 90, 30), (30, 24, 3):
            mask = shapes.rounded_rectangle(width, height, radius).mask
            [ring] = self.fit(mask)
            ys, xs = numpy.nonzero(mask)
            box = shapely.box(xs.min(), ys.min(), xs.max() + 1, ys.max() + 1)
            on_box = shapely.LinearRing(ring['points']).intersection(box.boundary)
            self.assertGreaterEqual(on_box.length, 2 * (width + height) - 8 * radius)

    def test_pixel_art_keeps_its_square_corners(self):
        mask = numpy.pad(numpy.kron([[1, 0, 1], [1, 1, 1], [0, 1, 0]], numpy.ones((3, 3))), 2) > 0
        [ring] = self.fit(mask)
        self.assertEqual((len(ring['points']), len(level_edges(ring))), (12, 12))

    def test_a_straight_edge_is_nearly_one_edge(self):
        for degrees in numpy.arange(1, 90, 2.3):
            rings = self.fit(shapes.rectangle(200, 200, degrees=degrees).mask)
            self.assertLessEqual(count_vertices(rings), 8, degrees)
        y, x = numpy.ogrid[:2309, :4000]
        self.assertLessEqual(count_vertices(self.fit((y + 0.5) * 4000 > (x + 0.5) * 2309)), 20)


class Tolerance(PolygonTest):
    def assert_beats_geos(self, mask, tolerances=(0.5, 1, 2, 5, 20)):
        for tolerance in tolerances:
            rings = self.fit(mask, f'--tolerance={tolerance}')
            self.assertLessEqual(count_vertices(rings), self.count_geos(mask, tolerance), tolerance)

    def test_own_shapes(self):
        for mask in (shapes.disc(100).mask, shapes.noisy_disc(60, 2).mask,
                     shapes.star(5, 90, 40).mask, shapes.rectangle(200, 90, degrees=20).mask,
                     *map(shapes.random_mask, range(6))):
            self.assert_beats_geos(mask)

    def test_crowded_rings(self):
        """The shortest path leaps over a hole or a neighbour, and another of as few does not."""
        for seed, tolerance in ((28, 5), (34, 8), (88, 5), (145, 5), (273, 20), (291, 100),
                                (296, 5), (302, 5), (343, 3), (427, 3), (523, 5), (4251, 10)):
            with self.subTest(seed=seed):
                self.assert_beats_geos(shapes.random_mask(seed), [tolerance])

    def test_tolerances_under_a_pixel(self):
        for seed in range(272, 278):
            self.assert_beats_geos(shapes.random_mask(seed), (0.3, 0.7, 0.71, 0.9))

    def test_lone_pixels_that_touch_at_corners_become_triangles(self):
        y, x = numpy.mgrid[:7, :8]
        for connectivity in 4, 8:
            mask = numpy.pad((x + y) % 2 == 0, 1, constant_values=connectivity == 8)
            rings = self.fit(mask, '--tolerance=1', f'--connectivity={connectivity}')
            pixels = [ring['points'] for ring in rings if ring['hole'] == (connectivity == 8)]
            self.assertEqual([len(points) for points in pixels], [3] * 28)
            self.assertGreaterEqual(min(shapely.Polygon(points).area for points in pixels), 0.5)
            self.assertTrue(to_geometry(rings).is_valid)

    def test_more_tolerance_gives_fewer_vertices(self):
        y, x = numpy.ogrid[:700, :1500]
        for mask in shapes.noisy_disc(60, 2).mask, shapes.disc(100).mask, y * 15 > x * 7 + 3:
            counts = [count_vertices(self.fit(mask, f'--tolerance={tolerance}'))
                      for tolerance in (0, 0.3, 0.9, 1, 2, 10)]
            self.assertEqual(counts, sorted(counts, reverse=True))

    def test_public_masks(self):
        for name in ('sk_horse', 'map_britain', 'sprite_dragon', 'sk_coins', 'sprite_font8',
                     'sprite_ninja_sheet'):
            self.assert_beats_geos(shapes.public(name).mask)

    def test_ragged_blob(self):
        mask = numpy.array(
            PIL.Image.open(command.cases_folder() / 'ragged-blob.png').convert('L')) > 127
        self.assertLessEqual(count_vertices(self.fit(mask, '--tolerance=2')), 69)

    def test_pixels_and_sentence_follow_the_polygon(self):
        image = shapes.pbm(shapes.noisy_disc(20, 2).mask)
        options = '--threshold=128', '--tolerance=2'
        self.taut('polygon', *options, '-o', 'out.pbm', '-', stdin=image)
        before = self.pixels(image, options[0])
        after = self.pixels(self.read('out.pbm'), options[0])
        self.assertIn(f' {len(before ^ after)} wrong pixels',
                      self.taut('polygon', *options, '-', stdin=image).stdout.decode())


class Labels(PolygonTest):
    def test_all_small_pictures(self):
        """Every 3 by 3 of two labels and the background, in one of its 16 guises, side by side."""
        tiles, seen = [], set()
        for values in itertools.product(range(3), repeat=9):
            if values not in seen:
                tile = numpy.reshape(values, (3, 3))
                guises = [numpy.rot90(guise, turns) for turns in range(4)
                          for guise in (tile, tile.T, -tile % 3, -tile.T % 3)]
                seen.update(tuple(guise.flat) for guise in guises)
                guise = guises[len(tiles) % 16]
                tiles.append(numpy.pad(guise + (guise > 0) * 2 * len(tiles), (1, 0)))
        for tolerance in 0, 1:
            self.cover(numpy.hstack(tiles), tolerance)

    def test_noise(self):
        random = numpy.random.default_rng(1)
        for trial in range(40):
            labels = random.integers(trial % 2, 3 + trial % 3, (12, 12))
            labels = numpy.kron(labels, numpy.ones((1 + trial % 3, 1 + trial % 4), int))
            self.cover(labels, (0, 0, 0.5, 1, 3)[trial % 5],
                       f'--connectivity={4 if trial % 7 == 0 else 8}')

    def test_cells_with_specks_and_gaps(self):
        for seed, tolerance in enumerate((0, 0, 0, 0.3, 1, 2, 6, 50)):
            random = numpy.random.default_rng(seed)
            labels = tessellations.cells(120, 30, seed) % (31 - 3 * seed)
            labels[tuple(random.integers(0, 120, (2, 60)))] = random.integers(0, 9, 60)
            self.cover(labels, tolerance)

    def test_a_checkerboard(self):
        y, x = numpy.mgrid[:7, :8]
        for ground, tolerance in itertools.product((0, 1), (0, 0.5, 1)):
            self.cover((x + y) % 2 + ground, tolerance)
            self.cover(numpy.pad((x + y) % 2 * 2, 1) + ground, tolerance)

    def test_wrong_pixels_are_those_that_any_label_gains_or_loses(self):
        for seed, tolerance in enumerate((0.3, 0.5, 0.7, 1, 2, 6, 50)):
            labels = tessellations.cells(90, 40, seed) % (30 - 3 * seed)
            arguments = '--labels', f'--tolerance={tolerance}'
            rings = self.json('polygon', tessellations.pgm(labels), *arguments)['polygons']
            y, x = 1000 * numpy.indices(labels.shape) + 500
            wrong = numpy.zeros(labels.shape, bool)
            for label, own in itertools.groupby(rings, lambda ring: ring['label']):
                exact = shapely.transform(to_geometry(own), lambda points: (1000 * points).round())
                wrong |= shapely.intersects_xy(exact, x, y) != (labels == label)
            said = self.taut('polygon', *arguments, '-', stdin=tessellations.pgm(labels)).stdout
            self.assertIn(f' {wrong.sum()} wrong pixels', said.decode())

    def test_a_shared_side_stays_level_where_other_borders_end_on_it(self):
        y, x = numpy.mgrid[:60, :200]
        labels = numpy.where(y < 30, 2 + (x + 4 * numpy.sin((x + y) / 7)).clip(0) // 20, 1)
        base = next(ring for ring in self.cover(labels.astype(int)) if ring['label'] == 1)
        self.assertEqual({y for _, y in base['points']}, {30, 60})

    def test_a_label_in_a_hole_fills_it(self):
        labels = 1 + shapes.flower(5, 20, 4).mask
        for tolerance in 0, 2:
            _, hole, island = self.cover(labels, tolerance)
            self.assertEqual(sorted(hole['points']), sorted(island['points']))

    def test_cells(self):
        """A sixteenth of the benchmark's picture."""
        self.assertLessEqual(count_vertices(self.cover(tessellations.cells(512, 312))), 90000 / 16)
