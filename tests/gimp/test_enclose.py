"""Enclosing shapes, as scripts get them, and the rectangle's columns of the table."""
import math

import shapely

import masks
import pictures
from console import GimpTest, render

HOOK = masks.parse('#####..../######.../##......./##......./##.....##/#########/.########', 3, 2)
BAR = masks.box(6, 2, 15, 12)

# In the order of the manual.
ENDING = ['labels', 'dropped-small', 'dropped-at-border', 'reading']
RETURNS = ['items', 'points', 'sizes', 'areas', 'island-areas', 'piece-points', 'piece-sizes',
           'piece-islands', 'centres', 'widths', 'heights', 'angles', 'radii', *ENDING]


def group(numbers, sizes):
    points = iter(zip(numbers[::2], numbers[1::2]))
    return [shapely.Polygon([next(points) for _ in range(size)]) for size in sizes]


def squares(pixels):
    return shapely.union_all([shapely.box(x, y, x + 1, y + 1) for x, y in pixels])


class Enclose(GimpTest):
    def setUp(self):
        super().setUp()
        self.image = self.gimp.image_with_selection(24, 16, HOOK | BAR)

    def enclose(self, image=None, **arguments):
        return dict(zip(RETURNS, self.taut('enclose', image or self.image, **arguments),
                        strict=True))

    def assert_holds(self, shape, inner):
        """Script-Fu prints ten digits."""
        self.assertTrue(shape.buffer(1e-6).contains(inner))

    def test_polygons_and_their_path(self):
        for shape in 'polygon', 'convex':
            got = self.enclose(shape=shape, vertices=7)
            polygons = group(got['points'], got['sizes'])
            self.assertLessEqual(max(got['sizes']), 7)
            self.assertEqual(got['island-areas'], [len(HOOK), len(BAR)])
            self.assertEqual(got['centres'] + got['piece-points'], [])
            drawn = self.anchors(*got['items'])
            for i, pixels in enumerate((HOOK, BAR)):
                self.assert_holds(polygons[i], squares(pixels))
                self.assertAlmostEqual(polygons[i].area, got['areas'][i], 4)
                self.assertLess(shapely.Polygon(drawn[i]).hausdorff_distance(polygons[i]), 1e-4)
            self.assertEqual(polygons[0].convex_hull.area > polygons[0].area + 1,
                             shape == 'polygon')

    def test_convex_pieces(self):
        got = self.enclose(vertices=10, pieces=4)
        pieces = group(got['piece-points'], got['piece-sizes'])
        self.assertLessEqual(max(got['piece-sizes']), 4)
        self.assertEqual(len(self.anchors(*got['items'])), len(pieces))
        for island, area in enumerate(got['areas'], 1):
            own = [piece for piece, of in zip(pieces, got['piece-islands']) if of == island]
            self.assertAlmostEqual(sum(piece.convex_hull.area for piece in own), area, 4)
            self.assertAlmostEqual(shapely.union_all(own).area, area, 4)

    def test_rectangles_agree_with_the_table(self):
        slope = {(x + y // 2, y) for x, y in masks.box(4, 12, 1, 2)}
        image = self.gimp.image_with_selection(24, 16, slope | BAR)
        got = self.enclose(image, shape='rectangle')
        self.assertAlmostEqual(got['areas'][0], squares(slope).minimum_rotated_rectangle.area, 3)
        self.assertEqual([got[name][1] for name in ('widths', 'heights', 'angles')], [6, 2, 0])
        self.assertEqual((got['centres'][2:], got['sizes']), ([18, 13], [4, 4]))
        self.assertAlmostEqual(got['angles'][0], math.degrees(math.atan(0.5)), 3)

        # The columns come after what the table returned before it had them.
        table = self.taut('measure', image, scale='2mm')
        self.assertEqual((table[22], table[28:32]), ('mm', [[], 0, 0, '']))
        lengths, widths, angles = table[32:35]
        self.assertAlmostEqual(lengths[0], 2 * got['heights'][0], 3)
        self.assertAlmostEqual(widths[0], 2 * got['widths'][0], 3)
        self.assertEqual((lengths[1], widths[1], angles[1]), (12, 4, 0))

    def test_circles(self):
        got = self.enclose(shape='circle')
        self.assertEqual((got['centres'][2:], got['points']), ([18, 13], []))
        self.assertAlmostEqual(got['radii'][0], shapely.minimum_bounding_radius(squares(HOOK)), 4)
        self.assertAlmostEqual(got['areas'][1], 10 * math.pi, 3)
        for anchor in self.anchors(*got['items'])[1]:
            self.assertAlmostEqual(math.dist(anchor, (18, 13)), math.sqrt(10), 2)

    def test_a_selection_and_a_layer(self):
        for shape in 'polygon', 'rectangle', 'circle':
            image = self.gimp.image_with_selection(24, 16, HOOK)
            got = self.enclose(image, shape=shape, vertices=5, output='layer')
            outline = (shapely.Point(got['centres']).buffer(got['radii'][0], 256)
                       if shape == 'circle' else group(got['points'], got['sizes'])[0])
            wanted = {(x, y) for x, y in masks.box(24, 16)
                      if outline.distance(shapely.Point(x + 0.5, y + 0.5)) < 1e-7}
            self.assertEqual(set(render(self.gimp, image)), wanted)
            self.enclose(image, shape=shape, vertices=5, output='selection')
            self.assertEqual(self.gimp.selected(image), wanted)

    def test_inside_is_the_image_or_the_layer_whose_colours_are_read(self):
        disc = {(x, y) for x, y in masks.box(20, 20) if math.hypot(x - 9.5, y - 9.5) < 10}

        def bounds(image, **arguments):
            got = self.enclose(image, vertices=5, output='none', **arguments)
            return group(got['points'], got['sizes'])[0]

        frame = shapely.box(0, 0, 20, 20)
        image = self.gimp.image_with_selection(20, 20, disc)
        [path] = self.taut('trace', image)[0]
        _, [x, y], [word], *_ = self.taut('trace', image, output='none')
        for source in 'selection', 'alpha', 'auto', 'path', 'chain':
            given = {'source': source, 'path': path, 'chain': f'{x} {y} {word}'}
            self.assertFalse(frame.contains(bounds(image, **given)))
            self.assert_holds(frame, bounds(image, inside=True, **given))

        # With room round it, the layer's own edge is no limit to its alpha.
        self.gimp('gimp-image-resize', image, 60, 60, 20, 20)
        self.assertAlmostEqual(bounds(image, source='alpha', inside=True).area,
                               bounds(image, source='alpha').area, delta=1)
        self.gimp('gimp-image-resize', image, 30, 30, 0, 0)
        self.assert_fails_untouched('inside', image, ['enclose'], source='alpha', inside=True)

        image, _ = self.gimp.load(pictures.encode(20, 20, lambda x, y: (255 * ((x, y) in disc),)))
        self.gimp('gimp-image-resize', image, 60, 60, 20, 30)
        self.assert_holds(shapely.box(20, 30, 40, 50),
                          bounds(image, source='brightness', inside=True))

    def test_what_has_no_meaning_is_an_error(self):
        self.assert_fails_untouched('inside needs', self.image, ['enclose'], shape='circle',
                                    inside=True)
        self.assert_fails_untouched('pieces', self.image, ['enclose'], shape='circle', pieces=8)
        self.assert_fails_untouched('shape', self.image, ['enclose'], shape='star')
        self.assert_fails_untouched('max-values', self.image, ['enclose'], shape='circle',
                                    output='none', max_values=3)
