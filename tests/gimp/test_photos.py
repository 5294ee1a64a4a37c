"""Photos cut from a scan and turned upright, as layers and as new images."""
import io
import math

import numpy
from PIL import Image, ImageCms

import masks
import pictures
import scans
from console import GimpTest, render
from scans import Photo

PHOTOS = [Photo(110, 95, 150, 110, 6), Photo(310, 110, 120, 160, -11, 'notch')]


def scan_of(photos=PHOTOS, size=(420, 230), **options):
    return scans.make(4, size=size, photos=photos,
                      **{'dust': 0, 'hairs': 0, 'uneven': 0, **options})


def encode(levels):
    Image.fromarray(levels.round().astype(numpy.uint8)).save(file := io.BytesIO(), 'PNG')
    return file.getvalue()


def places(size):
    """x and y of each pixel's centre."""
    return numpy.meshgrid(numpy.arange(size[0]) + 0.5, numpy.arange(size[1]) + 0.5)


def inside(photo, size):
    x, y = places(size)
    across, down = photo._replace(x=0, y=0, angle=-photo.angle).locate(x - photo.x, y - photo.y)
    return (abs(across) < photo.width / 2) & (abs(down) < photo.height / 2)


class PhotoTest(GimpTest):
    def divide(self, image, operation='divide-scan', **arguments):
        """The layers, the new images, and the rectangles."""
        values = self.taut(operation, image, **arguments)
        images, centres, *shapes = values[11:16]
        return values[0], images, list(map(Photo, centres[::2], centres[1::2], *shapes))

    def look(self, image):
        """RGBA, in 8 bits."""
        copy = self.gimp('gimp-image-duplicate', image)
        if self.gimp('gimp-image-get-precision', copy) != 150:
            self.gimp.evaluate(f'(gimp-image-convert-precision {copy} PRECISION-U8-NON-LINEAR)')
        self.gimp('save-render', copy, path := self.gimp.folder / 'look.png')
        return numpy.asarray(Image.open(path).convert('RGBA')).astype(float)

    def look_at_layer(self, layer):
        image = self.gimp('gimp-item-get-image', layer)
        x, y, width, height = self.gimp('layer-box', layer)
        copy = self.gimp('gimp-image-duplicate', image)
        self.gimp('gimp-image-remove-layer', copy, self.gimp('gimp-image-get-layers', copy)[-1])
        self.gimp('gimp-image-resize', copy, width, height, -x, -y)
        return self.look(copy)

    def assert_shows(self, look, content, most_error=4):
        """Compared about their middles, since the size may be found a pixel or two off."""
        self.assertEqual(look[:, :, 3].min(), 255)
        self.assertLessEqual(abs(numpy.subtract(look.shape[1::-1], content.size)).max(), 3)
        width, height = content.width - 8, content.height - 8
        left, top = (look.shape[1] - width) // 2, (look.shape[0] - height) // 2
        middle = numpy.asarray(content.convert('RGB'))[4:-4, 4:-4]
        self.assertLess(abs(look[top:top + height, left:left + width, :3] - middle).mean(),
                        most_error)


class Scans(PhotoTest):
    def test_the_whole_job_on_either_lid(self):
        for lid in 'white', 'black':
            with self.subTest(lid):
                scan = scans.make(2, dpi=100, lid=lid, kinds=('plain', 'notch'),
                                  edges='l', uneven=0)
                (path := self.gimp.folder / 'scan.jpg').write_bytes(scan.jpeg())
                image, _ = self.gimp('load-image', path)
                self.gimp('gimp-image-clean-all', image)
                before = self.gimp('image-state', image)
                layers, images, found = self.divide(image)
                self.assertEqual(self.gimp('image-state', image), before)
                self.assertEqual(len(images), 3)
                self.assertEqual([self.gimp('gimp-item-get-image', layer) for layer in layers],
                                 images)
                for photo, content in zip(scan.photos, scan.contents):
                    i = min(range(3), key=lambda i: math.dist(found[i][:2], photo[:2]))
                    self.assertAlmostEqual(found[i].angle, photo.angle, delta=0.1)
                    self.assertEqual(self.gimp('layer-box', layers[i]), [0, 0, *found[i][2:4]])
                    self.assert_shows(self.look(images[i]), content)

    def test_layers_lie_where_the_photos_lay(self):
        scan = scan_of()
        image, source = self.gimp.load(scan.png())
        self.gimp('gimp-image-resize', image, 500, 300, 40, 30)
        self.gimp('gimp-image-select-ellipse', image, 2, 100, 100, 50, 50)
        selection = self.gimp('gimp-selection-bounds', image)
        layers, images, _ = self.divide(image, 'split', source='auto', straighten=True,
                                        order='rows')
        self.assertEqual((images, self.gimp('gimp-selection-bounds', image)), ([], selection))
        self.assertEqual([self.gimp('gimp-item-get-name', layer) for layer in layers],
                         ['Photo 1', 'Photo 2'])
        for layer, photo, content in zip(layers, PHOTOS, scan.contents):
            x, y, width, height = self.gimp('layer-box', layer)
            self.assertLess(math.dist((x + width / 2 - 40, y + height / 2 - 30), photo[:2]), 1.5)
            self.assert_shows(self.look_at_layer(layer), content)

    def test_every_kind_of_image(self):
        scan = scan_of()
        conversions = {
            'gray': '(gimp-image-convert-grayscale {})',
            'indexed': '(gimp-image-convert-indexed {} 0 0 255 #f #f "")',
            '16 bits': '(gimp-image-convert-precision {} PRECISION-U16-NON-LINEAR)',
            'linear floats': '(gimp-image-convert-precision {} PRECISION-FLOAT-LINEAR)',
        }
        for name, conversion in conversions.items():
            with self.subTest(name):
                image, _ = self.gimp.load(scan.png())
                content, _ = self.gimp.load(encode(numpy.asarray(scan.contents[0])))
                for each in image, content:
                    self.gimp.evaluate(conversion.format(each))
                wanted = Image.fromarray(self.look(content).astype(numpy.uint8))
                _, [first, _], _ = self.divide(image)
                for fact in 'gimp-image-get-base-type', 'gimp-image-get-precision':
                    self.assertEqual(self.gimp(fact, first), self.gimp(fact, image))
                self.assert_shows(self.look(first), wanted, 7)
                [layer, _], _, _ = self.divide(image, output='layer')
                self.assertLessEqual(abs(self.look_at_layer(layer) - self.look(first)).max(), 1)

    def test_new_images_keep_profile_and_resolution(self):
        profile = ImageCms.ImageCmsProfile(ImageCms.createProfile('sRGB')).tobytes()
        # With red and green swapped, any conversion would show.
        profile = profile.replace(b'rXYZ', b'_XYZ').replace(b'gXYZ', b'rXYZ').replace(b'_XYZ',
                                                                                      b'gXYZ')
        scan = scan_of()
        image, _ = self.gimp.load(scan.save('PNG', icc_profile=profile))
        self.gimp('gimp-image-set-resolution', image, 600, 300)
        [layer, _], [first, _], _ = self.divide(image)
        self.assertEqual(self.gimp('gimp-image-get-resolution', first), [600, 300])
        self.assertFalse(self.gimp('gimp-drawable-has-alpha', layer))
        self.assertTrue(self.gimp('gimp-image-undo-is-enabled', first))
        self.assertTrue(self.gimp('gimp-image-is-dirty', first))
        self.assert_shows(self.look(first), scan.contents[0])
        kept = self.gimp.folder / 'kept.icc'
        self.python(f'Gimp.Image.get_by_id({first}).get_color_profile()'
                    f'.save_to_file(Gio.File.new_for_path("{kept}"))')
        self.assertEqual(kept.read_bytes(), profile)

    def test_filters_and_the_mask_are_applied(self):
        scan = scan_of()
        image, source = self.gimp.load(scan.png())
        self.gimp('add-inversion', source)
        _, [first, _], _ = self.divide(image)
        self.assert_shows(self.look(first), Image.eval(scan.contents[0], lambda level: 255 - level))

        self.gimp('gimp-image-select-rectangle', image, 2, 0, 0, 420, 95)
        self.gimp.evaluate(f'(gimp-layer-add-mask {source} '
                           f'(gimp-layer-create-mask {source} ADD-MASK-SELECTION))')
        [layer, _], _, _ = self.divide(image, output='layer')
        # The mask's level edge has turned with the photo.
        shown = (self.look_at_layer(layer)[:, :, 3] > 127).sum(axis=0)
        self.assertAlmostEqual(shown[-1] - shown[0], 150 * math.tan(math.radians(6)), delta=2)

    def test_a_group_is_cut_as_it_shows(self):
        scan = scan_of()
        image, layer = self.gimp.load(scan.png())
        group = self.gimp('add-group', image, 0)
        self.gimp('gimp-image-reorder-item', image, layer, group, 0)
        self.gimp('add-inversion', group)
        [first, _], _, _ = self.divide(image, drawables=[group], output='layer')
        self.assert_shows(self.look_at_layer(first),
                          Image.eval(scan.contents[0], lambda level: 255 - level))

    def test_inset(self):
        image, _ = self.gimp.load(scan_of().png())
        _, [whole, _], _ = self.divide(image)
        _, [trimmed, _], _ = self.divide(image, inset=5)
        difference = self.look(whole)[5:-5, 5:-5] - self.look(trimmed)
        self.assertLessEqual(abs(difference)[3:-3, 3:-3].max(), 1)
        self.assert_fails_untouched('inset needs straighten', image, ['split'], source='auto',
                                    inset=2)

    def test_the_arguments_come_after_the_older_ones(self):
        image, layer = self.gimp.load(scan_of().png())
        [path] = self.taut('trace', image, source='alpha')[0]
        channel = self.gimp('gimp-selection-save', image)
        older = [1, image, [layer], 'auto', 128, 8, False, 0, 'none', path, '', channel, 20000,
                 False, False, 'none', '', '0', False, -1, False, 'rows']
        self.assertEqual(self.gimp('plug-in-taut-split', *older)[13], [])
        self.assertAlmostEqual(self.gimp('plug-in-taut-split', *older, True, 10)[13][0], 130,
                               delta=3)

    def test_no_photo(self):
        for scan in scan_of([], dust=20), scan_of([], uneven=0.04), scan_of([], noise=0):
            image, _ = self.gimp.load(scan.png())
            images = self.gimp('gimp-get-images')
            self.assert_fails_untouched('(?i)no photo', image, ['divide-scan'])
            self.assertEqual(self.gimp('gimp-get-images'), images)

    def test_paths_and_a_selection(self):
        image, _ = self.gimp.load(scan_of().png())
        paths, _, found = self.divide(image, output='path')
        for path, photo in zip(paths, found, strict=True):
            [corners] = self.anchors(path)
            self.assertEqual(len(corners), 4)
            for corner in photo.corners():
                self.assertLess(min(math.dist(corner, other) for other in corners), 0.01)
        self.divide(image, output='selection')
        self.assertEqual(self.gimp('gimp-selection-value', image, 310, 45), 255)


class Resampling(PhotoTest):
    """A selection says where the photo is, so that any picture can lie under it."""
    size = 760, 700
    photo = Photo(380.3, 350.1, 600, 530, -9)

    def cut(self, levels, photo=photo):
        image, _ = self.gimp.load(encode(levels))
        self.gimp('gimp-image-select-polygon', image, 2, [*sum(photo.corners(), ())])
        _, [made], [found] = self.divide(image, source='selection')
        return self.look(made), found

    def test_fine_detail_lands_where_it_should_in_any_context(self):
        def waves(x, y):
            return 128 + 100 * numpy.sin(x * 2 * math.pi / 5) * numpy.sin(y * 2 * math.pi / 6)

        self.gimp.evaluate('(gimp-context-set-interpolation INTERPOLATION-NONE)'
                           '(gimp-context-set-transform-resize TRANSFORM-RESIZE-CROP)')
        look, found = self.cut(waves(*places(self.size)))
        x, y = places(found[2:4])
        wanted = waves(*found.locate(x - found.width / 2, y - found.height / 2))
        # Linear interpolation would be off by up to 30.
        self.assertLess(abs(look[:, :, 0] - wanted)[4:-4, 4:-4].max(), 6)

    def test_nothing_from_outside_shows_at_the_edge(self):
        _, found = self.cut(numpy.zeros(self.size[::-1]))
        look, again = self.cut(numpy.where(inside(found, self.size), 60, 255))
        self.assertEqual(again, found)
        self.assertEqual(numpy.unique(look.reshape(-1, 4), axis=0).tolist(), [[60, 60, 60, 255]])

    def test_an_upright_photo_is_copied_exactly(self):
        levels = numpy.random.default_rng(1).integers(0, 256, (*self.size[::-1], 3))
        look, found = self.cut(levels, Photo(310.5, 295, 601, 550, 0))
        self.assertEqual(found, Photo(310.5, 295, 601, 550, 0))
        self.assertTrue((look[:, :, :3] == levels[20:570, 10:611]).all())

    def test_past_the_edge_of_a_layer_with_alpha_is_transparent(self):
        def covered(x, y):
            return math.hypot((x + y - 79) / 55, (x - y) / 25) < 1

        image, layer = self.gimp.load(pictures.encode(
            80, 80, lambda x, y: (200, 30, 30, 255 * covered(x, y))))
        self.gimp('gimp-image-autocrop-selected-layers', image, layer)
        _, [made], _ = self.divide(image, source='alpha')
        look = self.look(made)
        self.assertAlmostEqual(look[:, :, 3].sum() / 255,
                               sum(covered(*pixel) for pixel in masks.box(80, 80)), delta=25)
        self.assertLessEqual(abs(look[look[:, :, 3] > 9][:, :3] - (200, 30, 30)).max(), 1)

    def test_sixteen_bits_stay_sixteen(self):
        image, _ = self.gimp.load(pictures.encode(120, 100, lambda x, y: (30000 + x,), depth=16))
        self.gimp('gimp-image-select-polygon', image, 2,
                  [*sum(Photo(60, 50, 90, 60, 10).corners(), ())])
        _, [made], [found] = self.divide(image, source='selection')
        for (x, y), (level, *_) in render(self.gimp, made).items():
            place, _ = found.locate(x + 0.5 - found.width / 2, y + 0.5 - found.height / 2)
            self.assertAlmostEqual(level * 65535, 30000 + place - 0.5, delta=2)


class Sprites(PhotoTest):
    def test_a_plain_split_into_new_images(self):
        sprites = [masks.parse('##./.##', 1, 1), masks.parse('#.#/###/#.#', 6, 2)]
        png = pictures.encode(10, 6, lambda x, y: (25 * x, 40 * y, 9, 255 * any(
            (x, y) in sprite for sprite in sprites)))
        for indexed in False, True:
            image, _ = self.gimp.load(png)
            if indexed:
                self.gimp('gimp-image-convert-indexed', image, 0, 0, 255, False, False, '')
            look = render(self.gimp, image)
            _, images, rectangles = self.divide(image, 'split', source='alpha', output='images')
            self.assertEqual(rectangles, [])
            for made, sprite in zip(images, sprites, strict=True):
                left, top, *_ = masks.bounds(sprite)
                self.assertEqual(render(self.gimp, made),
                                 {(x - left, y - top): look[x, y] for x, y in sprite})
                self.assertEqual(self.gimp('gimp-image-get-base-type', made), 2 * indexed)

    def test_only_a_split_gives_images(self):
        image = self.gimp.image_with_selection(4, 4, masks.box(2, 2))
        self.assert_fails_untouched('output', image, ['hull', 'enclose'], output='images')
