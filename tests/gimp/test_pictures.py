"""Layers as pictures, and the options for objects, in gimp-console."""
import masks
import pictures
import scenes
from console import GimpTest, render
from scenes import FLAT_COLOURS

CLEAR = (0, 0, 0, 0)
BLOT = masks.box(4, 3, 3, 4)


class Reading(GimpTest):
    def load(self, width, height, pixel_at, depth=8):
        return self.gimp.load(pictures.encode(width, height, pixel_at, depth))

    def test_brightness_at_an_offset_in_any_precision(self):
        image, layer = self.load(12, 10, lambda x, y: (90 if (x, y) in BLOT else 20,) * 3)
        self.gimp('gimp-layer-set-offsets', layer, -4, 2)
        moved = {(x - 4, y + 2) for x, y in BLOT}
        self.assertEqual(self.traced(image, source='brightness', auto_threshold=True), moved)
        self.assertEqual(self.traced(image, source='brightness', threshold=90, invert=True),
                         masks.box(12, 10, -4, 2) - moved)
        self.assert_fails_untouched('make it automatic|found nothing', image, source='brightness')
        self.gimp.evaluate(f'(gimp-image-convert-precision {image} PRECISION-FLOAT-LINEAR)')
        self.assertEqual(self.traced(image, source='brightness', threshold=90), moved)

    def test_a_background_is_cut_automatically_unless_a_threshold_is_given(self):
        image, _ = self.load(12, 10, lambda x, y: (200, 220, 200) if (x, y) in BLOT else
                             (0, 0, 0) if (x, y) == (9, 8) else (200, 255, 200))
        self.assertEqual(self.traced(image, source='background'), BLOT | {(9, 8)})
        self.assertEqual(self.traced(image, source='background', background='#c8ffc8',
                                     threshold=50), {(9, 8)})
        self.assertEqual(self.traced(image, source='background', ignore='#000000'), BLOT)

    def test_auto_says_what_it_took_of_a_group(self):
        image, layer = self.load(12, 10, lambda x, y: (0 if (x, y) in BLOT else 255,) * 3)
        group = self.gimp('add-group', image, 0)
        self.gimp('gimp-image-reorder-item', image, layer, group, 0)
        *_, areas, _, _, _, _, reading = self.taut('trace', image, source='auto', drawables=[group])
        self.assertEqual((areas, reading), ([12], 'the pixels darker than 128'))

    def test_a_layer_wider_than_a_block(self):
        image, _ = self.load(4200, 2, lambda x, y: (1 + x // 4100,))
        self.assertEqual(self.taut('trace', image, source='labels', output='none')[5:8],
                         [[8200, 200], [], [1, 2]])

    def test_options_that_do_not_fit_are_refused(self):
        image = self.gimp.image_with_selection(12, 10, BLOT)
        for pattern, arguments in [
                ('invert does not go', {'invert': True}),
                ('background does not go', {'source': 'auto', 'background': 'auto'}),
                ('no threshold', {'source': 'labels', 'threshold': 9}),
                ('background', {'source': 'background', 'background': 'pink'}),
                ('fill-holes', {'fill_holes': 'some'})]:
            self.assert_fails_untouched(pattern, image, **arguments)


class Labels(GimpTest):
    def test_black_is_background_unless_another_is_named(self):
        image, _ = self.gimp.load(scenes.flat_colours_png(CLEAR))
        self.assertEqual(self.taut('trace', image, source='labels')[7], [0xff0000, 0x0000ff])
        for ground in CLEAR, (255, 255, 255):
            image, _ = self.gimp.load(scenes.flat_colours_png(ground))
            paths = self.taut('polygon', image, source='labels', background='auto')[0]
            self.assertEqual({self.gimp('gimp-item-get-name', path): masks.fill(self.anchors(path))
                              for path in paths}, FLAT_COLOURS)

    def test_pieces_of_one_label_get_names_of_their_own(self):
        image, _ = self.gimp.load(scenes.flat_colours_png(CLEAR))
        layers = self.taut('split', image, source='labels', separate=True)[0]
        self.assertEqual([self.gimp('gimp-item-get-name', layer) for layer in layers],
                         ['Island 1: #ff0000', 'Island 2: #0000ff', 'Island 3: #0000ff'])

    def test_a_layer_holds_the_labels_again_and_a_selection_all_of_them(self):
        gray = pictures.encode(6, 2, lambda x, y: ((0, 300, 301)[x // 2],), 16)
        colours = scenes.flat_colours_png((255, 255, 255))
        indexing = '(gimp-image-convert-indexed image 0 CONVERT-PALETTE-GENERATE 9 #f #f "")'
        for png, conversion, labels in [(gray, '', {300, 301}), (colours, indexing, None),
                                        (colours, '', {0, 0xff0000, 0xff})]:
            with self.subTest(conversion, labels=labels):
                image, source = self.gimp.load(png)
                self.gimp.evaluate(f'(let ((image {image})) {conversion} #t)')
                reading = {'source': 'labels', 'background': 'none' if png is gray else '#ffffff'}
                [layer], *first = self.taut('trace', image, output='layer', **reading)
                if labels:
                    self.assertEqual(set(first[6]), labels)
                else:
                    self.assertLess(set(first[6]), {0, 1, 2, 3})
                    self.assertEqual(len(first[6]), 3)
                again = self.taut('trace', image, drawables=[layer], output='selection', **reading)
                self.assertEqual(again[1:8], first[:7])
                self.assertEqual(len(self.gimp.selected(image)), sum(first[4]))


class Objects(GimpTest):
    def test_filters_and_what_they_dropped(self):
        ring = masks.box(5, 5, 2, 2) - masks.box(2, 2, 3, 3)
        image = self.gimp.image_with_selection(20, 10, ring | {(9, 2)} | masks.box(3, 3, 17, 4))
        for arguments, areas, dropped in [
                ({'fill_holes': '4'}, [21, 1, 9], [0, 0]),
                ({'fill_holes': '5', 'gap': 2}, [26, 9], [0, 0]),
                ({'fill_holes': 'all', 'min_area': 2, 'drop_border': True}, [25], [1, 1])]:
            returned = self.taut('trace', image, output='none', **arguments)
            self.assertEqual((returned[5], returned[8:10]), (areas, dropped))

    def test_a_scale(self):
        image = self.gimp.image_with_selection(12, 10, BLOT)
        self.gimp('gimp-image-set-resolution', image, 254, 127)
        for scale, unit, area, scaled_width in [('0.5um', 'um', 3, 2), ('mm', 'mm', 0.24, 0.4),
                                                ('file', 'in', 12 / 254 / 127, 4 / 254)]:
            table = self.taut('measure', image, scale=scale)
            self.assertEqual((table[22], table[5], table[10]), (unit, [4], [14]))
            self.assertAlmostEqual(table[2][0], area)
            self.assertAlmostEqual(table[25][0], scaled_width)
        self.assert_fails_untouched('with its unit', image, ['measure'], scale='2')


class Halo(GimpTest):
    def test_soft_edges_lose_the_background(self):
        for gamma in 1, 2.2:
            image, source = self.gimp.load(scenes.discs_on_magenta_png(gamma))
            self.assertEqual(len(self.taut('split', image, source='background')[0]), 2)
            self.gimp('gimp-image-remove-layer', image, source)
            shown = render(self.gimp, image)
            self.assertGreater(sum(alpha < 0.9 for *_, alpha in shown.values()), 20)
            for pixel, (*colour, alpha) in shown.items():
                self.assertAlmostEqual(alpha, scenes.disc_share(*pixel), delta=0.05)
                for sample, green in zip(colour, scenes.GREEN):
                    self.assertAlmostEqual(sample, green / 255, delta=0.06)

    def test_pixel_art_keeps_every_colour(self):
        # One pixel of its outline is what a mix of its white and of the ground would be.
        colours = {**dict.fromkeys(masks.box(8, 8, 4, 4), (60, 30, 70)), (4, 7): (255, 128, 255),
                   **dict.fromkeys(masks.box(6, 6, 5, 5), (255, 255, 255))}
        image, source = self.gimp.load(
            pictures.encode(16, 16, lambda x, y: colours.get((x, y), scenes.MAGENTA)))
        before = render(self.gimp, image)
        self.taut('split', image, source='background')
        self.gimp('gimp-image-remove-layer', image, source)
        self.assertEqual(render(self.gimp, image), {pixel: before[pixel] for pixel in colours})
