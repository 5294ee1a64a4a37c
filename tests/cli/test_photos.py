"""split --straighten: which photos it finds, and how exactly."""
import math
import re

import numpy
from PIL import Image, ImageDraw

import scans
from command import CommandTest, cases_folder
from pillow import save
from scans import Photo

SMALL = 640, 480
PAIR = [Photo(160, 200, 240, 180, 6), Photo(460, 270, 200, 300, -3)]


def make(photos=PAIR, seed=1, **options):
    return scans.make(seed, 100, size=SMALL, photos=photos, **options)


class PhotoTest(CommandTest):
    def find(self, content, *options):
        return scans.list_found(
            self.json('split', content, '--straighten', *(options or ['--auto']), quiet=False))

    def assert_finds(self, content, photos, *options):
        found = self.find(content, *options)
        self.assertEqual(len(found), len(photos), found)
        for photo in photos:
            degrees, pixels = scans.compare(photo, found)
            self.assertLessEqual(degrees, 0.1, (photo, found))
            self.assertLessEqual(pixels, 3, (photo, found))
        return found

    def check(self, scan, *options):
        return self.assert_finds(scan.jpeg(), scan.photos, *options)

    def count_dropped(self, content, *options):
        text = self.taut('split', '--straighten', '--auto', *options, '-', stdin=content,
                         quiet=False).stdout.decode()
        return tuple(int(match[1]) if (match := re.search(rf'(\d+) {words}', text)) else 0
                     for words in ('that (is|are) too small', 'at the border'))

    def refuses(self, pattern, content, *options):
        self.assert_fails(pattern, 'split', '--straighten', *options, '-', stdin=content)


class Seeded(PhotoTest):
    def test_every_kind_on_every_lid(self):
        for seed, lid in enumerate(scans.LIDS):
            for kinds in scans.KINDS[:4], scans.KINDS[4:]:
                with self.subTest(lid=lid, kinds=kinds):
                    places = scans.lay_out(numpy.random.default_rng(seed), (1000, 1000), 4, 45)
                    self.check(scans.make(seed, size=(1000, 1000), lid=lid, photos=[
                        photo._replace(kind=kind) for photo, kind in zip(places, kinds)]))

    def test_a_dozen_close_together(self):
        for gap in 0, 3:
            with self.subTest(gap):
                self.check(scans.make(gap, count=12, tilt=30, huddle=True, gap=gap))

    def test_low_and_high_resolutions(self):
        for dpi in 72, 300:
            with self.subTest(dpi):
                self.check(scans.make(dpi, dpi, uneven=0.1, edges='lt', blur=dpi / 300))

    def test_shadows_are_left_out(self):
        for kind in 'plain', 'sky', 'bordered':
            with self.subTest(kind):
                self.check(make([photo._replace(kind=kind) for photo in PAIR], shadow=1))

    def test_a_wide_shadow_is_left_out(self):
        self.check(scans.make(3, shadow=6, gap=60))

    def test_a_stamp_beside_a_large_print(self):
        self.check(scans.make(5, photos=[Photo(600, 700, 1050, 750, 2),
                                         Photo(300, 1200, 120, 150, -20)]))


class Hard(PhotoTest):
    """Each of these scans has a photo that only one of the finer steps gets right."""

    def check_drawn(self, family, *seeds):
        name = next(name for name in scans.FAMILIES if family in name)
        for seed in seeds:
            with self.subTest(seed):
                photos, jpeg = scans.draw(seed, name)
                self.assert_finds(jpeg, photos)

    def test_a_shadow_does_not_tilt_a_photo_that_is_as_bright_as_the_lid(self):
        self.check_drawn('shadows', 309)

    def test_nor_does_a_scanners_edge_a_few_pixels_away(self):
        self.check_drawn('edges', 2082)

    def test_nor_does_a_straight_stretch_of_a_horizon(self):
        self.check_drawn('bands', 242)

    def test_a_narrow_pale_border(self):
        self.check_drawn('border', 261, 279)

    def test_a_border_that_stands_out_on_some_sides_only(self):
        self.check_drawn('border', 252, 2287)

    def test_a_shadow_that_stands_out_more_than_the_border(self):
        self.check_drawn('shadows', 2307)

    def test_marks_too_ragged_to_show_a_side(self):
        self.check_drawn('border', 256)

    def test_an_edge_in_the_picture_cuts_nothing_off(self):
        self.check_drawn('bands', 2245)


class Places(PhotoTest):
    def test_upright_photos_lie_on_the_grid(self):
        photos = [Photo(130.5, 140, 201, 160, 0), Photo(450, 300.5, 300, 221, 0)]
        self.assertEqual(self.check(make(photos)), photos)

    def test_edges_without_gray_are_digital_straight_lines(self):
        y, x = numpy.mgrid[:SMALL[1], :SMALL[0]] + 0.5
        for angle in 0.33, -0.4, 0.5, -0.9, 1.7:
            with self.subTest(angle):
                photo = Photo(320, 240, 200, 140, angle)
                cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
                inside = ((abs((x - 320) * cos - (y - 240) * sin) < 100)
                          & (abs((x - 320) * sin + (y - 240) * cos) < 70))
                image = Image.fromarray(numpy.where(inside, 200, 10).astype(numpy.uint8))
                self.assert_finds(save(image, 'JPEG', quality=85), [photo])
                self.assert_finds(save(image), [photo], '--threshold=128')

    def test_prints_in_rows_that_take_most_of_the_border(self):
        photos = [Photo(145 + 293 * i, 110 + 223 * j, 290, 220, 0) for j in (0, 1) for i in (0, 1)]
        for lid in 'white', 'black':
            with self.subTest(lid):
                self.check(make(photos, lid=lid))

    def test_upright_prints_that_touch(self):
        self.check(make([Photo(170, 230, 240, 360, 0), Photo(410, 140, 240, 180, 0)]))

    def test_a_corner_off_the_glass(self):
        self.check(make([Photo(140, 100, 300, 200, 12), Photo(520, 370, 240, 200, -8)]))

    def test_a_scanners_edge_that_touches(self):
        for seed in range(4):
            with self.subTest(seed):
                scan = make([Photo(130, 240, 230, 300, 5), Photo(450, 112, 280, 180, -8)], seed,
                            edges='ltrb', dust=0, hairs=0)
                self.check(scan)
                self.assertEqual(self.count_dropped(scan.jpeg()), (0, 4))

    def test_a_wide_dark_edge(self):
        image = make(PAIR[:1], dust=0, hairs=0).image
        image.paste('black', (590, 0, 640, 480))
        self.assert_finds(save(image), PAIR[:1])
        self.assertEqual(self.count_dropped(save(image)), (0, 1))

    def test_a_lid_that_shows_only_between_the_prints(self):
        self.check(make([Photo(x, y, 310, 230, 0) for y in (115, 365) for x in (155, 485)]))

    def test_a_tight_margin(self):
        for lid in 'white', 'black':
            with self.subTest(lid):
                self.check(make([Photo(320, 240, 600, 440, 1)], lid=lid))


class Skies(PhotoTest):
    def test_straight_parts_in_the_very_colour_of_the_lid(self):
        photo, lid = Photo(320, 240, 360, 240, 8), scans.LIDS['white']
        for name, boxes in {'band': [(0, 50, 360, 80)], 'notch': [(8, 0, 351, 100)],
                            'corner': [(0, 0, 200, 110)],
                            'tower': [(0, 0, 140, 80), (200, 0, 360, 80)]}.items():
            def scene(random, size):
                picture = scans.invent_scene(random, size)
                for box in boxes:
                    ImageDraw.Draw(picture).rectangle(box, lid)
                return picture

            with self.subTest(name):
                self.check(make([photo], scene=scene))

    def test_only_a_thin_line_shows_the_edge(self):
        def scene(random, size):
            picture = scans.invent_scene(random, size)
            ImageDraw.Draw(picture).rectangle((0, 0, size[0] - 1, 90), scans.LIDS['white'],
                                              (232, 232, 229))
            return picture

        self.check(make(scene=scene))

    def test_a_photo_that_is_pale_all_over(self):
        for lid, level in ('white', 236), ('black', 22):
            with self.subTest(lid):
                pale = Image.new('RGB', (1, 1), (level,) * 3)
                self.check(make(lid=lid, scene=lambda _, size: pale.resize(size)))

    def test_streaks_are_no_edges(self):
        scan = make([photo._replace(angle=0) for photo in PAIR])
        streaks = numpy.random.default_rng(1).normal(0, 1.2, (1, SMALL[0], 1))
        pixels = (numpy.asarray(scan.image) + streaks).clip(0, 255).astype(numpy.uint8)
        self.assert_finds(save(Image.fromarray(pixels)), scan.photos)


class Readings(PhotoTest):
    def test_gray_deep_and_palette_pictures(self):
        gray = make().image.convert('L')
        deep = Image.fromarray(numpy.asarray(gray).astype(numpy.uint16) * 257)
        for image in gray, deep, gray.quantize(64), make().image.convert('RGBA'):
            with self.subTest(image.mode):
                self.assert_finds(save(image), PAIR)

    def test_a_picture_that_is_stored_turned(self):
        ways = Image.Transpose
        for tag, way in (2, ways.FLIP_LEFT_RIGHT), (6, ways.ROTATE_90), (7, ways.TRANSVERSE):
            with self.subTest(tag):
                exif = Image.Exif()
                exif[274] = tag
                self.assert_finds(save(make().image.transpose(way), 'JPEG', exif=exif), PAIR)

    def test_other_readings(self):
        def scene(random, size):
            return scans.invent_scene(random, size).point(lambda level: level * 2 // 3)

        scan = make([PAIR[0]._replace(kind='band'), PAIR[1]], scene=scene, edges='r')
        for options in (['--background=auto'], ['--background=#ffffff'],
                        ['--background=#f0f0f0', '--threshold=40'], ['--auto', '--threshold=40'],
                        ['--threshold=200', '--invert']):
            with self.subTest(options):
                self.check(scan, *options)

    def test_flat_colours_are_no_labels(self):
        def scene(random, size):
            picture = Image.new('RGB', size, (200, 30, 30))
            picture.paste((30, 30, 200), (0, 0, size[0], 60))
            return picture

        photos = [photo._replace(angle=0) for photo in PAIR]
        scan = make(photos, lid=(0, 0, 0), scene=scene, noise=0, uneven=0, dust=0, hairs=0)
        self.assertEqual(self.find(scan.png()), photos)

    def test_without_a_reading_the_lid_is_no_photo(self):
        for edges in '', 'ltrb':
            self.refuses("like a scanner's lid; auto tells", make(edges=edges).jpeg())
        dark = save(make(lid='black').image.convert('L'))
        done = self.taut('split', '--straighten', '-', stdin=dark, quiet=False, status=(0, 2))
        self.assertIn(b'--auto tells photos', done.stderr)


class Options(PhotoTest):
    def test_dust_is_counted_unless_it_lies_on_a_photo(self):
        image = make(dust=0, hairs=0).image
        for x, y in (20, 20), (300, 450), (600, 40), (160, 200):
            ImageDraw.Draw(image).ellipse((x, y, x + 4, y + 4), 'black')
        self.assertEqual(self.count_dropped(save(image, 'JPEG')), (3, 0))

    def test_filters_bear_on_whole_photos(self):
        photos = [Photo(100, 100, 200, 200, 0), Photo(450, 280, 240, 300, 4, 'cross'),
                  Photo(150, 380, 120, 90, 10)]
        scan = make(photos, dust=0, hairs=0).jpeg()
        self.assert_finds(scan, photos[:2], '--auto', '--min-area=30000')
        self.assert_finds(scan, photos[1:], '--auto', '--drop-border')
        self.assertEqual(self.count_dropped(scan, '--drop-border', '--min-area=30000'), (1, 1))
        self.refuses('passes min-area', scan, '--auto', '--min-area=100000')

    def test_min_area_keeps_what_is_as_small_as_dust(self):
        image = make(dust=0, hairs=0).image
        image.paste('black', (20, 440, 29, 449))
        self.assertEqual(len(self.find(save(image))), 2)
        found = self.find(save(image), '--auto', '--min-area=30')
        self.assertEqual(found[2:], [Photo(24.5, 444.5, 9, 9, 0)])

    def test_order(self):
        scan = make([PAIR[0]._replace(y=260), PAIR[1]]).jpeg()
        self.assertEqual([photo.width for photo in self.find(scan)], [200, 240])
        self.assertEqual([photo.width for photo in self.find(scan, '--auto', '--order=rows')],
                         [240, 200])

    def test_gap_joins(self):
        scan = make([Photo(200, 240, 200, 300, 0), Photo(420, 240, 200, 300, 0)], hairs=0)
        self.check(scan)
        self.assert_finds(scan.jpeg(), [Photo(310, 240, 420, 300, 0)], '--auto', '--gap=24')

    def test_inset(self):
        scan = make().jpeg()
        self.assert_finds(scan, [photo._replace(width=photo.width - 20, height=photo.height - 20)
                                 for photo in PAIR], '--auto', '--inset=10')
        self.refuses('an inset of 90 leaves nothing of a photo of 240 by 180', scan, '--auto',
                     '--inset=90')


class NoPhotos(PhotoTest):
    def test_a_blank_lid(self):
        for seed, lid in enumerate(scans.LIDS):
            for dirt in {'dust': 0, 'hairs': 0}, {'dust': 100, 'hairs': 5, 'edges': 'ltb'}:
                with self.subTest(lid=lid, **dirt):
                    self.refuses('no photo was found: only dust',
                                 make([], seed, lid=lid, uneven=0.1, **dirt).jpeg(), '--auto')

    def test_pictures_of_one_colour_or_of_noise(self):
        noise = numpy.random.default_rng(1).integers(0, 256, (300, 400), numpy.uint8)
        for image in (Image.new('L', (1, 1)), Image.new('RGB', (300, 2), 'white'),
                      Image.new('RGBA', (200, 200)), Image.fromarray(noise)):
            with self.subTest(image):
                self.refuses('no photo was found', save(image), '--auto')


class OtherThings(PhotoTest):
    SHAPES = [[(40, 40), (150, 60), (90, 170)],
              [(260 + 50 * math.cos(i / 10), 110 + 50 * math.sin(i / 10)) for i in range(63)],
              [(450 + (70 if i % 2 else 28) * math.cos(i * math.pi / 5),
                120 + (70 if i % 2 else 28) * math.sin(i * math.pi / 5)) for i in range(10)],
              [(150 + 90 * math.cos(i / 10) + 30 * math.sin(i / 10), 330 + 45 * math.sin(i / 10))
               for i in range(63)]]

    def test_each_gets_its_least_rectangle(self):
        for mode, ground, inks, reading in (('RGBA', (0, 0, 0, 0), ['red'] * 4, '--auto'),
                                            ('RGB', 'magenta', ['green'] * 4, '--auto'),
                                            ('L', 0, [255] * 4, '--threshold=128'),
                                            ('L', 0, [1, 2, 3, 4], '--auto'),
                                            ('L', 0, [50, 100, 150, 200], '--labels')):
            with self.subTest(mode=mode, inks=inks):
                image = Image.new(mode, SMALL, ground)
                for shape, ink in zip(self.SHAPES, inks):
                    ImageDraw.Draw(image).polygon(shape, ink)
                least = self.json('enclose', save(image), reading, '--shape=rectangle',
                                  quiet=False)['polygons']
                found = self.find(save(image), reading)
                self.assertEqual(len(found), 4)
                for rectangle in least:
                    centre = numpy.mean(rectangle['points'], axis=0)
                    photo = min(found, key=lambda photo: math.dist(photo[:2], centre))
                    self.assertLess(math.dist(photo[:2], centre), 1e-4)
                    self.assertAlmostEqual(photo.angle, rectangle['angle'], 6)
                    self.assertEqual(photo[2:4], (math.ceil(rectangle['width'] - 1e-6),
                                                  math.ceil(rectangle['height'] - 1e-6)))

    def test_a_thing_may_fill_its_picture(self):
        image = Image.new('L', (200, 200))
        ImageDraw.Draw(image).ellipse((0, 0, 199, 199), 255)
        for reading in '--auto', '--threshold=128':
            [photo] = self.find(save(image), reading)
            self.assertLessEqual(max(abs(photo.width - 200), abs(photo.height - 200)), 1)

    def test_coins_on_a_scan_are_whole(self):
        image = Image.new('RGB', SMALL, scans.LIDS['white'])
        coins = [(80 + 120 * i, 100 + 140 * j, 14 + 6 * i + 5 * j)
                 for j in range(3) for i in range(5)]
        for x, y, radius in coins:
            ImageDraw.Draw(image).ellipse((x - radius, y - radius, x + radius - 1, y + radius - 1),
                                          (150, 110, 50))
        scan = save(scans.expose(numpy.random.default_rng(1), image, 0.05, 2), 'JPEG', quality=90)
        found = self.find(scan, '--auto', '--order=rows')
        self.assertEqual(len(found), len(coins))
        for photo, (x, y, radius) in zip(found, coins):
            self.assertLess(math.dist(photo[:2], (x, y)), 1.5)
            for side in photo[2:4]:
                self.assertTrue(2 * radius - 1 <= side <= 2 * radius + 3, photo)


class Cases(PhotoTest):
    def test_the_scans_among_the_cases(self):
        for name, sizes, angles in (('scan.png', [(120, 80)] * 2, [7, -4]),
                                    ('three-photos.jpg', [(512, 512), (600, 400), (451, 300)],
                                     [3.5, -5, 2])):
            with self.subTest(name):
                found = self.find((cases_folder() / name).read_bytes())
                self.assertEqual([photo[2:4] for photo in found], sizes)
                for photo, angle in zip(found, angles):
                    self.assertAlmostEqual(photo.angle, angle, delta=0.1)


class Notches(PhotoTest):
    """A sky of the lid's very colour leaves two narrow arms, which begin at a sharp horizon."""

    def scan(self, photos, lid, quality):
        glass = Image.new('RGB', (800, 600), (lid,) * 3)
        for x, y, width, height, angle, *_ in photos:
            picture = Image.new('RGBA', (width, height), (140, 140, 140))
            draw = ImageDraw.Draw(picture)
            draw.rectangle((0, 0.35 * height, 0.4 * width, 0.6 * height), (22, 22, 22))
            draw.rectangle((0, 0, width, 0.35 * height), (190, 190, 190))
            draw.rectangle((0.15 * width, 0, 0.85 * width, 0.35 * height), (lid,) * 3)
            turned = picture.rotate(angle, Image.BICUBIC, expand=True)
            glass.paste(turned, (x - turned.width // 2, y - turned.height // 2), turned)
        noise = numpy.random.default_rng(1).normal(0, 2, (600, 800, 3))
        pixels = Image.fromarray((numpy.array(glass) + noise).clip(0, 255).astype(numpy.uint8))
        pixels.save(self.folder / 'scan.jpg', quality=quality)
        return self.read('scan.jpg')

    def test_the_arms_stay_with_their_photo(self):
        photos = [Photo(200, 150, 230, 175, 5.6), Photo(560, 400, 240, 140, -9)]
        for lid in 10, 245:
            self.assert_finds(self.scan(photos, lid, 85), photos)

    def test_it_does_not_reach_for_the_next_photo(self):
        for angle in -3, -4, -5, -6:
            photos = [Photo(200, 150, 215, 170, angle), Photo(200, 450, 264, 120, -5.9)]
            self.assert_finds(self.scan(photos, 240, 72), photos)
