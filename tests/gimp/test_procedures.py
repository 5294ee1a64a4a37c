"""The procedures in real gimp-console, called from Script-Fu."""
import functools
import itertools

import masks
import pictures
from console import GimpTest

SHAPES = masks.parse('#####....#./#.#.#...#.#/#####....#./.....#...../##....#..##/#.......###',
                     3, 2)
HULL = masks.hull_pixels(SHAPES)
EXPECTED = {'check': HULL - SHAPES, 'trace': SHAPES, 'hull': HULL}
NAMES = {'check': 'Missing pixels', 'trace': 'Outline', 'hull': 'Convex hull'}
RING = masks.parse('###/#.#/###', 1, 1)


class SourcesAndOutputs(GimpTest):
    def check_output(self, operation, source, output):
        image = self.gimp.image_with_selection(20, 12, SHAPES)
        if source == 'alpha':
            self.gimp('gimp-selection-none', image)
        layers, paths, _, bounds, _ = self.gimp('image-state', image)
        items = self.taut(operation, image, source=source, output=output)[
            7 if operation == 'check' else 0]

        after = self.gimp('image-state', image)
        self.assertEqual(after[0], (items if output == 'layer' else []) + layers)
        self.assertEqual(after[1], (items if output == 'path' else []) + paths)
        self.assertEqual(len(items), output in ('layer', 'path'))
        if output == 'selection':
            self.assertEqual(self.gimp.selected(image), EXPECTED[operation])
        else:
            self.assertEqual(after[3], bounds)
        for item in items:
            self.assertEqual(self.gimp('gimp-item-get-name', item), NAMES[operation])
            self.assertIs(self.gimp('gimp-item-get-visible', item), True)
            if (operation, output) == ('hull', 'path'):
                self.assertEqual(self.anchors(item), [masks.centres(masks.hull(SHAPES))])
            else:
                self.assertEqual(self.pixels_of_item(image, item), EXPECTED[operation])


for case in itertools.product(EXPECTED, ['selection', 'alpha'],
                              ['path', 'selection', 'layer', 'none']):
    setattr(SourcesAndOutputs, 'test_{}_from_{}_to_{}'.format(*case),
            functools.partialmethod(SourcesAndOutputs.check_output, *case))


class Results(GimpTest):
    def test_check(self):
        image = self.gimp.image_with_selection(6, 6, RING)
        self.gimp('gimp-image-clean-all', image)
        self.assertEqual(self.taut('check', image)[:10],
                         [False, 1, 1.0, 1, 1, 8,
                          'Not convex: 1 pixel is missing, at most 1 px deep', [], [], []])
        self.assertIs(self.gimp('gimp-image-is-dirty', image), False)

    def test_trace(self):
        image = self.gimp.image_with_selection(6, 6, RING)
        [path], *values = self.taut('trace', image)[:7]
        self.assertEqual(values, [[1, 1, 2, 2], ['000333222111', '3012'], [1, 1], [0, 1], [8], []])
        self.assertCountEqual(self.anchors(path), [[[1, 1], [4, 1], [4, 4], [1, 4]],
                                                   [[2, 2], [2, 3], [3, 3], [3, 2]]])

    def test_hulls_of_a_pixel_and_a_line(self):
        image = self.gimp.image_with_selection(6, 6, masks.parse('#.###'))
        [path], *values = self.taut('hull', image, each=True)
        self.assertEqual(values[:6], [[0.5, 0.5, 2.5, 0.5, 4.5, 0.5], [1, 2], [0, 4], [1, 2],
                                      [0, 0], []])
        self.assertCountEqual(self.anchors(path), [[[0.5, 0.5]], [[2.5, 0.5], [4.5, 0.5]]])

    def test_each_min_area_and_connectivity(self):
        image = self.gimp.image_with_selection(9, 6, RING | {(4, 4), (7, 0), (8, 0)})
        self.assertEqual(self.taut('check', image)[3], 2)
        self.assertEqual(self.taut('check', image, connectivity=4, each=True)[8:10],
                         [[0, 1, 0], [0, 1, 0]])
        self.assertEqual(self.traced(image, connectivity=4, min_area=3), RING)

    def test_nothing_missing_makes_no_item(self):
        image = self.gimp.image_with_selection(6, 6, masks.box(3, 2))
        before = self.gimp('image-state', image)
        for output in 'path', 'layer':
            self.assertEqual(self.taut('check', image, output=output)[::7], [True, []])
        self.assertEqual(self.gimp('image-state', image), before)
        self.taut('check', image, output='selection')
        self.assertEqual(self.gimp.selected(image), set())

    def test_min_area_may_leave_nothing(self):
        image = self.gimp.image_with_selection(6, 6, RING)
        self.assertEqual(self.taut('trace', image, min_area=9), [[]] * 8 + [1, 0, ''])
        self.assertEqual(self.taut('hull', image, min_area=9, output='layer')[:7], [[]] * 7)

    def test_grow_to_convex_hull(self):
        image = self.gimp.image_with_selection(20, 12, SHAPES)
        self.taut('select-hull', image)
        self.assertEqual(self.gimp.selected(image), HULL)

    def test_positional_call_in_the_older_dialect(self):
        image = self.gimp.image_with_selection(6, 6, RING)
        self.assertEqual(self.gimp.evaluate(f'''
            (let ((layers (gimp-image-get-layers {image})))
              (script-fu-use-v2)
              (let ((values (plug-in-taut-check RUN-NONINTERACTIVE {image} layers "selection"
                                                128 8 FALSE 0 "none" -1 "" -1 100
                                                "lyndon")))
                (script-fu-use-v3)
                values))''')[:5], [0, 1, 1.0, 1, 1])

    def test_gimps_own_shapes(self):
        image = self.gimp.evaluate('(gimp-image-new 4300 300 RGB)')
        self.gimp.evaluate(f'(gimp-image-select-ellipse {image} CHANNEL-OP-REPLACE 7 9 4280 277)')
        self.assertEqual(self.taut('check', image)[:5], [True, 0, 0, 1, 0])
        self.gimp.evaluate(
            f'(gimp-image-select-rectangle {image} CHANNEL-OP-SUBTRACT 4094 126 4 4)')
        self.assertEqual(self.taut('check', image, output='selection')[1], 16)
        self.assertEqual(self.gimp.selected(image), masks.box(4, 4, 4094, 126))

    def test_counts_past_31_bits(self):
        image = self.gimp.evaluate('(gimp-image-new 8 8 GRAY)')
        corners = [self.gimp.evaluate(f'''
            (let ((layer (gimp-layer-new {image} "" 1 1 GRAY-IMAGE 100 LAYER-MODE-NORMAL)))
              (gimp-image-insert-layer {image} layer 0 0)
              (gimp-layer-set-offsets layer {x} {y})
              layer)''') for x in (0, 49999) for y in (0, 49999)]
        self.assertEqual(self.taut('check', image, source='alpha', drawables=corners)[:3],
                         [False, 50000 ** 2 - 4, 24999])


class RoundTrip(GimpTest):
    def test_path_to_selection_gives_back_every_pixel(self):
        for connectivity, density in (8, 0.5), (4, 0.5), (8, 0.9), (8, 0.1):
            with self.subTest(connectivity=connectivity, density=density):
                region = masks.noise(70, 45, seed=4, density=density)
                image = self.gimp.image_with_selection(70, 45, region)
                self.gimp('gimp-image-set-resolution', image, 300, 150)
                [path] = self.taut('trace', image, connectivity=connectivity)[0]
                self.assertEqual(self.pixels_of_item(image, path), region)


class Sources(GimpTest):
    def ramp(self):
        return self.gimp.load(pictures.encode(256, 1, lambda x, y: (90, 20, 200, x)))

    def test_the_threshold_is_where_the_ants_march(self):
        for precision in 'U8-NON-LINEAR', 'U8-LINEAR', 'U16-NON-LINEAR', 'FLOAT-LINEAR':
            image, layer = self.ramp()
            self.gimp.evaluate(f'''
                (if (not (= (gimp-image-get-precision {image}) PRECISION-{precision}))
                    (gimp-image-convert-precision {image} PRECISION-{precision}))
                (gimp-image-select-item {image} CHANNEL-OP-REPLACE {layer})''')
            for source in 'selection', 'alpha':
                with self.subTest(precision, source=source):
                    self.assertEqual(self.traced(image, source=source), masks.box(128, 1, 128))
                    self.assertEqual(self.traced(image, source=source, threshold=3),
                                     masks.box(253, 1, 3))

    def test_every_kind_of_image(self):
        precision = '(gimp-image-convert-precision image PRECISION-{})'.format
        gray = '(gimp-image-convert-grayscale image)'
        for conversion in [
                gray, gray + precision('U16-LINEAR'), gray + precision('HALF-NON-LINEAR'),
                precision('U32-LINEAR'), precision('FLOAT-PERCEPTUAL'),
                '(gimp-image-convert-indexed image 0 CONVERT-PALETTE-GENERATE 4 #f #f "")']:
            with self.subTest(conversion):
                image, _ = self.gimp.load(pictures.encode_mask(150, 12, SHAPES))
                self.gimp.evaluate(f'(let ((image {image})) {conversion})')
                self.taut('check', image, source='alpha', output='selection')
                self.assertEqual(self.gimp.selected(image), HULL - SHAPES)
                [layer] = self.taut('hull', image, source='alpha', output='layer')[0]
                self.assertEqual(self.pixels_of_item(image, layer), HULL)

    def test_offsets_also_off_the_canvas(self):
        image, layer = self.gimp.load(pictures.encode_mask(20, 12, SHAPES))
        self.gimp('gimp-layer-set-offsets', layer, -6, 7)
        moved = {(x - 6, y + 7) for x, y in SHAPES}
        self.assertEqual(self.traced(image, source='alpha'), moved)
        self.taut('trace', image, source='alpha', output='selection')
        self.assertEqual(self.gimp.selected(image), moved & masks.box(20, 12))
        copy = self.taut('trace', image, source='alpha', output='layer')[0]
        self.assertEqual(self.traced(image, source='alpha', drawables=copy), moved)

    def test_groups_and_several_layers(self):
        image, layer = self.gimp.load(pictures.encode_mask(6, 6, RING))
        group, copy = self.gimp.evaluate(f'''
            (let ((group (gimp-group-layer-new {image} "Group")) (copy (gimp-layer-copy {layer})))
              (gimp-image-insert-layer {image} group 0 0)
              (gimp-image-insert-layer {image} copy group 0)
              (gimp-image-reorder-item {image} {layer} group 0)
              (gimp-layer-set-offsets copy 2 -3)
              (list group copy))''')
        both = RING | {(x + 2, y - 3) for x, y in RING}
        self.assertEqual(self.traced(image, source='alpha', drawables=[group]), both)
        self.assertEqual(self.traced(image, source='alpha', drawables=[layer]), RING)
        self.gimp('gimp-image-set-selected-layers', image, [layer, copy])
        self.assertEqual(self.traced(image, source='alpha'), both)

    def test_a_layer_without_alpha_is_its_rectangle(self):
        image, _ = self.gimp.load(pictures.encode(5, 3, lambda x, y: (0, 0, 0)))
        self.assertEqual(self.traced(image, source='alpha'), masks.box(5, 3))


class Errors(GimpTest):
    def test_nothing_selected(self):
        image, _ = self.gimp.load(pictures.encode_mask(6, 6, RING))
        self.assert_fails_untouched('Nothing is selected', image, EXPECTED, output='layer')

    def test_nothing_reaches_the_threshold(self):
        image, layer = self.gimp.load(pictures.encode(4, 4, lambda x, y: (0, 127)))
        self.gimp.evaluate(f'(gimp-image-select-item {image} CHANNEL-OP-REPLACE {layer})')
        self.assert_fails_untouched('selection is too faint.* 128', image)
        self.assert_fails_untouched('too transparent', image, source='alpha')

    def test_alpha_without_a_layer(self):
        image = self.gimp.evaluate('(gimp-image-new 8 8 RGB)')
        self.assert_fails_untouched('No layer is selected', image, source='alpha')
        channel = self.gimp('gimp-selection-save', image)
        self.assert_fails_untouched('is not a layer', image, source='alpha', drawables=[channel])

    def test_wrong_arguments(self):
        image = self.gimp.image_with_selection(6, 6, RING)
        self.assert_fails_untouched("output cannot be 'selction'; the choices are: path, ", image,
                                    output='selction')
        self.assert_fails_untouched("connectivity cannot be '6'", image, connectivity=6)
