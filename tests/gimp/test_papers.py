"""mlp, outer-hull, overlay, min-polygon, and paths and chains as sources, in gimp-console."""
from fractions import Fraction

import masks
import pictures
from console import GimpTest

NOISE = masks.noise(24, 16, seed=7, density=0.6)
BLOB = masks.hull_pixels({(3, 4), (15, 2), (19, 9), (8, 13)})


class Operations(GimpTest):
    def test_check_by_every_method(self):
        image = self.gimp.image_with_selection(24, 16, NOISE)
        for method in 'lyndon', 'quickhull', 'segments':
            self.assertEqual(self.taut('check', image, method=method)[1],
                             len(masks.hull_pixels(NOISE) - NOISE))

    def test_mlp_as_a_path(self):
        image = self.gimp.image_with_selection(24, 16, BLOB)
        for method in 'words', 'arithmetic':
            [path] = self.taut('mlp', image, method=method)[0]
            self.assertEqual(self.anchors(path), [masks.centres(masks.hull(BLOB))])

    def test_mlp_as_a_layer_of_zones(self):
        image = self.gimp.image_with_selection(24, 16, masks.box(24, 16) - masks.box(8, 6, 8, 5))
        [layer] = self.taut('mlp', image, output='layer')[0]
        self.assertEqual([self.gimp('gimp-drawable-get-pixel', layer, x, 7) for x in (0, 3, 7)],
                         [[0, 114, 178, 255], [0, 0, 0, 0], [230, 159, 0, 255]])

    def test_outer_hull_to_every_output(self):
        for output in 'selection', 'path', 'layer':
            image = self.gimp.image_with_selection(24, 16, NOISE)
            items = self.taut('outer-hull', image, output=output)[0]
            self.assertEqual(
                self.pixels_of_item(image, *items) if items else self.gimp.selected(image),
                masks.without_holes(NOISE),
            )

    def test_min_polygon(self):
        image = self.gimp.image_with_selection(24, 16, BLOB)
        [path], _, [size], *_, exact = self.taut('min-polygon', image)[:7]
        numbers = list(map(Fraction, exact))
        self.assertEqual(masks.inside_convex(list(zip(numbers[::2], numbers[1::2])),
                                             masks.box(44, 36, -10, -10)), BLOB)
        self.assertEqual(len(self.anchors(path)[0]), size)
        self.assertEqual(self.traced(image, source='path', path=path), BLOB)

    def test_min_polygon_of_a_dented_region(self):
        image = self.gimp.image_with_selection(24, 16, BLOB - {(10, 7), (11, 7)})
        self.assert_fails_untouched('2 pixels are missing.*convex hull', image, ['min-polygon'])


class PathsAndChains(GimpTest):
    def path(self, image, *data):
        svg = ''.join(f'<path d="{text}"/>' for text in data)
        return self.gimp('gimp-image-import-paths-from-string', image, f'<svg>{svg}</svg>', -1,
                         False, False)

    def setUp(self):
        super().setUp()
        self.image, _ = self.gimp.load(pictures.encode_mask(24, 16, set()))

    def test_a_scribbled_lasso_gives_its_silhouette(self):
        self.path(self.image, 'M0 4H12V12H4V2H8V8H2')
        self.taut('outer-hull', self.image, source='path', output='selection')
        self.assertEqual(self.gimp.selected(self.image),
                         masks.box(8, 8, 4, 4) | masks.box(4, 2, 4, 2))
        self.assertEqual(self.taut('hull', self.image, source='path', output='none')[1],
                         [4, 2, 8, 2, 12, 4, 12, 12, 4, 12, 0, 4])

    def test_a_curve_is_filled_by_centres(self):
        [path] = self.path(self.image, 'M2 14C2 14 12 -10 22 14Z')

        def curve(t):
            return (2 + 30 * (1 - t) * t * t + 20 * t ** 3, 14 - 72 * (1 - t) * t * t)

        self.assertEqual(self.traced(self.image, source='path', path=path),
                         masks.fill([[curve(i / 2000) for i in range(2001)]]))

    def test_a_hull_comes_back_exactly(self):
        image = self.gimp.image_with_selection(24, 16, NOISE & BLOB)
        self.taut('hull', image)
        self.taut('select-path', image)
        self.assertEqual(self.gimp.selected(image), masks.hull_pixels(NOISE & BLOB))

    def test_typed_chains(self):
        self.assertEqual(self.taut('outer-hull', self.image, source='chain', chain='5 6 00')[1:3],
                         [[5, 6], ['0022']])
        self.assertEqual(self.traced(self.image, source='chain', chain='001223'),
                         {(0, -1), (1, -1)})
        self.assertEqual(self.taut('check', self.image, source='chain',
                                   chain='3 9 111003230322')[:2], [False, 1])

    def test_an_open_chain_gets_no_last_step(self):
        def outline(**arguments):
            _, _, words, _, _, areas, *_ = self.taut(
                'outer-hull', self.image, source='chain', chain='3 3 012', **arguments)
            return words, areas

        self.assertEqual(outline(), (['0321'], [1]))
        self.assertEqual(outline(open=True), (['032012'], [0]))
        # Closed, it is one pixel, whose hull is its centre. Open, it is four corners.
        self.assertEqual([self.taut('hull', self.image, source='chain', chain='3 3 012',
                                    open=as_it_is)[1] for as_it_is in (False, True)],
                         [[3.5, 2.5], [3, 2, 4, 2, 4, 3, 3, 3]])

    def test_errors(self):
        self.assert_fails_untouched('No path is selected', self.image, source='path')
        self.assert_fails_untouched('there is no chain', self.image, source='chain')
        self.assert_fails_untouched('column 3: expected a word', self.image, source='chain',
                                    chain='004')
        self.assert_fails_untouched('the chain is open', self.image, ['mlp'], source='chain',
                                    chain='00')
        self.path(self.image, 'M0 0H9')
        self.assert_fails_untouched('encloses no pixel', self.image, ['trace'], source='path')


class Overlay(GimpTest):
    def selection_and_channel(self):
        image = self.gimp.image_with_selection(24, 16, NOISE)
        channel = self.gimp('gimp-selection-save', image)
        layer = self.add_layer(image, BLOB, 'Blob')
        self.gimp.evaluate(f'(gimp-image-select-item {image} CHANNEL-OP-REPLACE {layer})')
        return image, channel

    def add_layer(self, image, pixels, name):
        _, other = self.gimp.load(pictures.encode_mask(24, 16, pixels))
        layer = self.gimp('gimp-layer-new-from-drawable', other, image)
        self.gimp('gimp-image-insert-layer', image, layer, 0, 0)
        self.gimp('gimp-item-set-name', layer, name)
        return layer

    def test_the_selection_and_a_channel(self):
        for op, expected in [('union', BLOB | NOISE), ('intersection', BLOB & NOISE),
                             ('difference', BLOB - NOISE), ('xor', BLOB ^ NOISE)]:
            image, channel = self.selection_and_channel()
            self.taut('overlay', image, channel=channel, op=op, output='selection')
            self.assertEqual(self.gimp.selected(image), expected)

    def test_a_channel_is_cut_where_the_selection_was(self):
        for depth in 8, 16:
            image, layer = self.gimp.load(
                pictures.encode(256, 1, lambda x, y: (0, x * (2 ** depth // 255)), depth))
            self.gimp.evaluate(f'''(gimp-image-select-item {image} CHANNEL-OP-REPLACE {layer})
                                   (gimp-selection-save {image})''')
            self.assertEqual(self.taut('overlay', image, op='xor')[:3], [[], [], []])

    def test_the_selected_layers_count_from_the_top(self):
        image, bottom = self.gimp.load(pictures.encode_mask(24, 16, NOISE))
        top = self.add_layer(image, BLOB, 'Blob')
        self.gimp('gimp-image-set-selected-layers', image, [bottom, top])
        [path] = self.taut('overlay', image, source='alpha', op='difference')[0]
        self.assertEqual(self.pixels_of_item(image, path), BLOB - NOISE)

    def test_faces_are_named_after_what_covers_them(self):
        for output in 'path', 'layer':
            image, _ = self.gimp.load(pictures.encode_mask(24, 16, set()))
            layers = [self.add_layer(image, masks.box(4, 2), 'A <b> & "c"'),
                      self.add_layer(image, masks.box(4, 2, 3), 'B')]
            items, _, _, _, _, areas, covers, *_ = self.taut(
                'overlay', image, source='alpha', drawables=layers, op='faces', output=output)
            self.assertEqual((areas, covers), ([6, 2, 6], [1, 3, 2]))
            self.assertEqual([self.gimp('gimp-item-get-name', item) for item in items],
                             ['Piece 1: A <b> & "c"', 'Piece 2: A <b> & "c" + B', 'Piece 3: B'])
            self.assertEqual([self.gimp('gimp-image-get-item-position', image, item)
                              for item in items], [0, 1, 2])
            self.assertEqual(self.pixels_of_item(image, items[1]), masks.box(1, 2, 3))

    def test_too_few_operands(self):
        image = self.gimp.image_with_selection(24, 16, BLOB)
        self.assert_fails_untouched('Choose a channel', image, ['overlay'])
        self.assert_fails_untouched('from 2 to 32 layers', image, ['overlay'], source='alpha')
