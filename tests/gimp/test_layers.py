"""Layers with filters, masks, modes, profiles and deep samples, in gimp-console."""
import struct

import masks
import pictures
from console import GimpTest, render

SPRITES = masks.box(6, 5, 2, 2) | masks.box(4, 7, 20, 9)
MULTIPLY = 30
# Script-Fu's precisions: 16 and 32 bits and floats, linear and not.
DEEP_PRECISIONS = 200, 250, 350, 600, 650


class LayerTest(GimpTest):
    def new_image(self):
        """With a background that tells a mode from another."""
        return self.gimp.load(pictures.encode(60, 40, lambda x, y: (4 * x, 200, 6 * y)))[0]

    def add_layer(self, image, pixels=SPRITES, parent=0, at=(10, 8), size=(30, 20)):
        path = self.gimp.folder / 'layer.png'
        path.write_bytes(pictures.encode(
            *size, lambda x, y: (200, 8 * x % 256, 90, 255 * ((x, y) in pixels))))
        return self.gimp('add-layer-from-file', image, path, parent, *at)

    def add_mask(self, image, layer, hidden):
        self.gimp('gimp-image-select-rectangle', image, 2, *hidden)
        self.gimp('gimp-selection-invert', image)
        mask = self.gimp('gimp-layer-create-mask', layer, 4)
        self.gimp('gimp-layer-add-mask', layer, mask)
        self.gimp('gimp-selection-none', image)
        return mask


class GroupsWithFilters(LayerTest):
    def shaded_group(self, shadow, nested=False):
        image = self.new_image()
        group = self.gimp('add-group', image, 0)
        parent = self.gimp('add-group', image, group) if nested else group
        self.gimp('add-shadow', self.add_layer(image, parent=parent), *shadow)
        return image, group

    def test_alpha_is_what_alpha_to_selection_gives(self):
        for shadow, nested in ((8, 6), False), ((-4, -3), False), ((8, 6), True):
            with self.subTest(shadow, nested=nested):
                image, group = self.shaded_group(shadow, nested)
                images = self.gimp('gimp-get-images')
                traced = self.traced(image, source='alpha', drawables=[group])
                self.assertEqual(traced, self.pixels_of_item(image, group))
                self.assertIn((10 + 5 + shadow[0], 8 + 5 + shadow[1]), traced)
                self.assertEqual(self.gimp('gimp-get-images'), images)

    def test_the_look_of_the_group_itself_is_ignored(self):
        image, group = self.shaded_group((8, 6))
        expected = self.pixels_of_item(image, group)
        self.gimp('gimp-selection-none', image)
        self.add_mask(image, group, (0, 0, 15, 40))
        self.gimp('add-shadow', group, 0, 5)
        self.gimp('gimp-layer-set-opacity', group, 10)
        self.gimp('gimp-item-set-visible', group, False)
        self.assertEqual(self.traced(image, source='alpha', drawables=[group]), expected)

    def test_split_and_overlay(self):
        image, group = self.shaded_group((8, 6))
        expected = self.pixels_of_item(image, group)
        self.gimp('gimp-selection-none', image)
        pieces = self.taut('split-layer', image, drawables=[group])[0]
        self.assertEqual([self.pixels_of_item(image, piece) for piece in pieces],
                         masks.islands(expected))
        self.taut('overlay', image, source='alpha', drawables=[group, pieces[0]], op='difference',
                  output='selection')
        self.assertEqual(self.gimp.selected(image), expected - masks.islands(expected)[0])

    def test_a_layer_whose_filter_was_merged(self):
        for shadow in (8, 6), (-4, -3):
            image = self.new_image()
            layer = self.add_layer(image)
            self.gimp('add-shadow', layer, *shadow)
            self.gimp('gimp-drawable-merge-filters', layer)
            self.assertEqual(self.traced(image, source='alpha', drawables=[layer]),
                             self.pixels_of_item(image, layer))


class PiecesLookLikeTheSource(LayerTest):
    def split(self, image, source):
        """Returns the pieces, once they have been seen to stand in for the source."""
        before = render(self.gimp, image)
        images = self.gimp('gimp-get-images')
        pieces = self.taut('split-layer', image, drawables=[source])[0]
        self.assertEqual(len(pieces), 2)
        self.assertEqual(self.gimp('gimp-get-images'), images)
        self.assertTrue(self.gimp('gimp-item-get-visible', source))
        self.gimp('gimp-image-remove-layer', image, source)
        path = self.gimp.folder / 'pieces.xcf'
        self.gimp('gimp-file-save', 1, image, path, -1)
        for shown in image, self.gimp('load-image', path)[0]:
            after = render(self.gimp, shown)
            self.assertEqual([pixel for pixel, colour in before.items() if any(
                abs(a - b) > 1.5 / 255 for a, b in zip(colour, after[pixel]))], [])
        return pieces

    def dim(self, layer):
        self.gimp('gimp-layer-set-mode', layer, MULTIPLY)
        self.gimp('gimp-layer-set-opacity', layer, 50)

    def test_mode_and_opacity(self):
        image = self.new_image()
        layer = self.add_layer(image)
        self.dim(layer)
        self.gimp('gimp-layer-set-composite-space', layer, 2)
        for piece in self.split(image, layer):
            self.assertEqual(self.gimp('gimp-layer-get-mode', piece), MULTIPLY)
            self.assertEqual(self.gimp('gimp-layer-get-opacity', piece), 50)

    def test_filters_stay_live_and_locks_do_not_matter(self):
        image = self.new_image()
        layer = self.add_layer(image)
        self.dim(layer)
        self.gimp('add-inversion', layer)
        self.gimp('add-shadow', layer, -2, 4)
        for lock in 'content', 'position', 'visibility':
            self.gimp(f'gimp-item-set-lock-{lock}', layer, True)
        pieces = self.split(image, layer)
        self.assertEqual([self.gimp('layer-box', piece) for piece in pieces],
                         [[12, 10, 6, 5], [30, 17, 4, 7]])
        self.assertEqual([len(self.gimp('gimp-drawable-get-filters', piece)) for piece in pieces],
                         [2, 2])

    def test_a_mask_and_a_filter_on_a_part(self):
        image = self.new_image()
        layer = self.add_layer(image)
        self.gimp('gimp-image-select-rectangle', image, 2, 14, 0, 18, 40)
        self.gimp('add-inversion', layer)
        self.add_mask(image, layer, (0, 12, 60, 7))
        self.split(image, layer)

    def test_a_mask_and_a_shadow(self):
        image = self.new_image()
        layer = self.add_layer(image)
        self.gimp('add-shadow', layer, 3, 2)
        self.add_mask(image, layer, (0, 12, 60, 7))
        self.split(image, layer)

    def test_a_group_with_a_shadow(self):
        image = self.new_image()
        group = self.gimp('add-group', image, 0)
        self.add_layer(image, parent=group)
        self.gimp('add-shadow', group, 3, 2)
        self.split(image, group)

    def test_a_profile_and_16_bits(self):
        image = self.new_image()
        layer = self.add_layer(image)
        self.python(f"""
            image = Gimp.Image.get_by_id({image})
            image.set_color_profile(Gimp.ColorProfile.new_rgb_adobe())
            image.convert_precision(Gimp.Precision.U16_LINEAR)""")
        self.add_mask(image, layer, (0, 12, 60, 7))
        self.split(image, layer)

    def test_a_group_with_a_mode(self):
        image = self.new_image()
        group = self.gimp('add-group', image, 0)
        self.add_layer(image, parent=group)
        self.dim(group)
        self.split(image, group)

    def test_an_indexed_layer_with_a_mask(self):
        image = self.new_image()
        layer = self.add_layer(image)
        self.gimp('gimp-image-convert-indexed', image, 0, 0, 32, False, False, '')
        self.add_mask(image, layer, (0, 12, 60, 7))
        self.split(image, layer)

    def test_a_group(self):
        image = self.new_image()
        group = self.gimp('add-group', image, 0)
        self.gimp('add-inversion', self.add_layer(image, parent=group))
        self.dim(group)
        self.gimp('add-shadow', group, 3, 2)
        self.add_mask(image, group, (0, 12, 60, 7))
        self.split(image, group)


class Masks(LayerTest):
    def test_a_layer_mask_as_the_channel_lies_at_its_offsets(self):
        image = self.new_image()
        layer = self.add_layer(image, at=(30, 30), size=(8, 6))
        mask = self.add_mask(image, layer, (30, 30, 2, 6))
        self.gimp('gimp-selection-all', image)
        self.taut('overlay', image, channel=mask, op='intersection', output='selection')
        self.assertEqual(self.gimp.selected(image), masks.box(6, 6, 32, 30))


class Paint(GimpTest):
    def painted(self, prepare, encoding, pixel):
        """The stored pixel of a new layer, with that pixel of the image's space as foreground."""
        path = self.gimp.folder / 'pixel'
        self.python(f'''
            from gi.repository import Babl, Gegl, GLib
            image = Gimp.Image.new(4, 4, Gimp.ImageBaseType.RGB)
            {prepare}
            sample = Gimp.Layer.new(image, '', 1, 1, Gimp.ImageType.RGBA_IMAGE, 100,
                                    Gimp.LayerMode.NORMAL)
            colour = Gegl.Color.new('black')
            colour.set_bytes(sample.get_format(), GLib.Bytes({pixel!r}))
            Gimp.context_push()
            Gimp.context_set_foreground(colour)
            Gimp.Selection.all(image)
            hull = Gimp.get_pdb().lookup_procedure('plug-in-taut-hull')
            config = hull.create_config()
            config.set_property('image', image)
            config.set_property('output', 'layer')
            hull.run(config)
            Gimp.context_pop()
            stored = image.get_layers()[0].get_buffer().get(
                Gegl.Rectangle.new(1, 1, 1, 1), 1, None, Gegl.AbyssPolicy.NONE)
            open({str(path)!r}, 'wb').write(stored)''')
        return struct.unpack(encoding, path.read_bytes())

    def test_a_colour_outside_srgb(self):
        adobe = 'image.set_color_profile(Gimp.ColorProfile.new_rgb_adobe())'
        self.assertEqual(self.painted(adobe, '4B', bytes.fromhex('0ac83cff')), (10, 200, 60, 255))

    def test_a_colour_between_two_of_8_bits(self):
        deep = 'image.convert_precision(Gimp.Precision.U16_NON_LINEAR)'
        colour = 1000, 30001, 64000, 65535
        for found, wanted in zip(self.painted(deep, '4H', struct.pack('4H', *colour)), colour):
            self.assertAlmostEqual(found, wanted, delta=1)


class DeepSamples(GimpTest):
    ALPHAS = 0, 100, 0, 32700, 32800, 65500, 65535
    REGIONS = {1: {1, 3, 4, 5, 6}, 2: {3, 4, 5, 6}, 128: {4, 5, 6}, 254: {5, 6}, 255: {6}}

    def test_1_means_not_0_and_255_means_full(self):
        for precision in DEEP_PRECISIONS:
            image, layer = self.gimp.load(
                pictures.encode(7, 1, lambda x, y: (9, 9, 9, self.ALPHAS[x]), 16))
            if precision != self.gimp('gimp-image-get-precision', image):
                self.gimp('gimp-image-convert-precision', image, precision)
            self.gimp('gimp-image-select-item', image, 2, layer)
            channel = self.gimp('gimp-selection-save', image)
            for threshold in self.REGIONS if precision == 250 else [1]:
                with self.subTest(precision=precision, threshold=threshold):
                    region = {(x, 0) for x in self.REGIONS[threshold]}
                    self.assertEqual(self.traced(image, threshold=threshold), region)
                    self.assertEqual(self.traced(image, threshold=threshold, source='alpha',
                                                 drawables=[layer]), region)
            areas = self.taut('overlay', image, channel=channel, op='intersection', threshold=1,
                              output='none')[5]
            self.assertEqual(areas, [1, 4])
