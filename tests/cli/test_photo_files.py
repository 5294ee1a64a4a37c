"""The files that `split --straighten` writes: their pixels, formats, names and what they keep."""
import io
import json
import math
import os
import resource
import signal
import struct
import threading
import zlib

import numpy
from PIL import Image, ImageCms, JpegImagePlugin

import pictures
import tiffs
from command import CommandTest, is_sanitized, picture
from pillow import save

KINDS = {'png': 'PNG', 'jpg': 'JPEG', 'tif': 'TIFF'}
SIZE = 200, 150
READING = '--background=auto', '--straighten'
SRGB = ImageCms.ImageCmsProfile(ImageCms.createProfile('sRGB')).tobytes()


def profile(space, padding=0):
    body = SRGB[4:16] + space + SRGB[20:] + bytes(padding)
    return struct.pack('>I', 4 + len(body)) + body


def scene(u, v):
    """Colours from 0 to 1 at any point of a photo, with waves down to 7 pixels long."""
    return numpy.stack([0.4 + 0.2 * numpy.sin(u * 0.9) * numpy.cos(v / 5), 0.4 + u / 400 + v / 500,
                        0.4 + 0.2 * numpy.cos(v * 0.8 + u / 3)], axis=-1)


def make_scan(angle=0, size=(120, 80), centre=(100, 75)):
    """One photo on a white lid, from 0 to 1."""
    y, x = numpy.mgrid[:SIZE[1], :SIZE[0]] + 0.5
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    u = (x - centre[0]) * cos - (y - centre[1]) * sin
    v = (x - centre[0]) * sin + (y - centre[1]) * cos
    inside = (abs(u) < size[0] / 2) & (abs(v) < size[1] / 2)
    return numpy.where(inside[..., None], scene(u, v), 1)


def to_image(samples):
    return Image.fromarray(numpy.rint(samples * 255).astype(numpy.uint8))


def crop(samples):
    """The photo of make_scan()'s defaults."""
    return numpy.asarray(samples)[35:115, 40:160]


def several(count=3):
    scan = Image.new('RGB', (SIZE[0] * count, SIZE[1]))
    for i in range(count):
        scan.paste(to_image(make_scan(7 - 5 * i)), (SIZE[0] * i, 0))
    return scan


def read_deep_png(data):
    width, height, pixels = pictures.decode(data)
    return numpy.rint(65535 * numpy.array([[pixels[x, y] for x in range(width)]
                                           for y in range(height)]))


def read_deep_tiff(data):
    """Pillow narrows colours of 16 bits, so it only reads the tags."""
    tags = Image.open(io.BytesIO(data)).tag_v2
    strips = b''.join(zlib.decompress(data[at:at + size]) for at, size in zip(tags[273], tags[279]))
    steps = numpy.frombuffer(strips, '<u2').reshape(tags[257], tags[256], -1)
    return steps.cumsum(axis=1, dtype=numpy.uint16)


class PhotoTest(CommandTest):
    def split(self, *arguments, **options):
        done = self.taut('split', *READING, *arguments, quiet=False, **options)
        self.notes = done.stderr.decode()
        return done.stdout.decode().split()

    def cut(self, content, extension='png', *options):
        """The bytes of the one photo. The scan comes through a pipe."""
        [name] = self.split('-o', f'p.{extension}', *options, '-', stdin=content)
        data = self.read(name)
        (self.folder / name).unlink()
        return data

    def photo(self, content, extension='png', *options):
        photo = Image.open(io.BytesIO(self.cut(content, extension, *options)))
        self.assertEqual(photo.format, KINDS[extension])
        return photo

    def assert_same(self, ours, expected, tolerance=0):
        ours, expected = numpy.asarray(ours, float), numpy.asarray(expected, float)
        self.assertEqual(ours.shape, expected.shape)
        self.assertLessEqual(abs(ours - expected).max(), tolerance)


class Pixels(PhotoTest):
    def test_a_turned_photo_is_its_original(self):
        for angle in 0.7, -4, 13, -38:
            with self.subTest(angle):
                scan = save(to_image(make_scan(angle, (110, 70))))
                photo = numpy.asarray(self.photo(scan, 'png', '--inset=4'), float)
                [found] = self.json('split', scan, *READING, '--inset=4')['islands']
                self.assertAlmostEqual(found['angle'], angle, delta=0.5)
                self.assertEqual(photo.shape, (found['upright_height'], found['upright_width'], 3))
                # Where each pixel lies, by the printed corners, and so in the original.
                first, right, _, below = numpy.array(found['points']) - (100, 75)
                j, i = numpy.mgrid[:photo.shape[0], :photo.shape[1]][..., None] + 0.5
                x, y = numpy.moveaxis(first + (right - first) * i / photo.shape[1]
                                      + (below - first) * j / photo.shape[0], -1, 0)
                cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
                # Straight lines between pixels would be off by 5.
                self.assert_same(photo, 255 * scene(x * cos - y * sin, x * sin + y * cos), 2)

    def test_an_upright_photo_is_copied_with_its_bright_parts(self):
        samples = make_scan()
        samples[60:90, 70:110] = 1
        scan = to_image(samples)
        for kind in 'PNG', 'TIFF', 'BMP', 'PPM', 'WEBP':
            for extension in 'png', 'tif':
                with self.subTest(kind=kind, extension=extension):
                    self.assert_same(self.photo(save(scan, kind, lossless=True), extension),
                                     crop(scan))
                    self.assertEqual(self.notes, '')

    def test_pictures_that_are_read_again_or_in_pieces(self):
        scan = to_image(make_scan())
        palette = scan.quantize(200)
        for kind in 'PNG', 'GIF', 'TIFF':
            self.assert_same(self.photo(save(palette, kind)), crop(palette.convert('RGB')))
        bits = Image.new('1', SIZE, 1)
        bits.paste(0, (40, 35, 160, 115))
        bits.paste(1, (53, 50, 70, 61))
        for kind in 'PNG', 'PPM', 'TIFF':
            self.assert_same(self.photo(save(bits, kind)), crop(bits.convert('L')))
        self.assert_same(self.photo(pictures.encode(*SIZE, lambda *at: scan.getpixel(at),
                                                    interlaced=True)), crop(scan))
        tiled = tiffs.encode(*SIZE, lambda x, y: scan.getpixel((x % 200, y % 150)), tile=(48, 32))
        self.assert_same(self.photo(tiled), crop(scan))

    def test_every_orientation(self):
        upright = to_image(make_scan(6))
        expected = self.photo(save(upright))
        undo = ['FLIP_LEFT_RIGHT', 'ROTATE_180', 'FLIP_TOP_BOTTOM', 'TRANSPOSE', 'ROTATE_90',
                'TRANSVERSE', 'ROTATE_270']
        for tag, turn in enumerate(undo, 2):
            exif = Image.Exif()
            exif[tiffs.ORIENTATION] = tag
            stored = save(upright.transpose(Image.Transpose[turn]), exif=exif,
                          dpi=(150, 300) if tag > 4 else (300, 150))
            with self.subTest(tag):
                photo = self.photo(stored, 'tif')
                self.assert_same(photo, expected, 1)
                self.assertEqual(photo.info['dpi'], (300, 150))
                self.assertNotIn(tiffs.ORIENTATION, photo.getexif())

    def test_a_corner_past_the_edge_is_filled_and_noted(self):
        photo = self.photo(save(to_image(make_scan(12, centre=(60, 75)))), 'png', '--inset=2')
        self.assertRegex(self.notes, r'note: photo 1 reaches \d pixels past the edge')
        self.assertEqual(photo.mode, 'RGB')
        self.assertGreater(numpy.asarray(photo)[:, :10].min(), 15)

    def test_memory_follows_the_photos_of_a_huge_scan(self):
        if is_sanitized():
            self.skipTest('a sanitizer needs more address space')
        side, packer = 17000, zlib.compressobj(1)
        blank, dark = b'\0' + bytes(side), b'\0' + bytes(8000) + b'\xc8' * 1500 + bytes(7500)
        rows = b''.join(packer.compress(dark if 9000 <= y < 10200 else blank) for y in range(side))
        scan = (pictures.SIGNATURE
                + pictures.chunk(b'IHDR', struct.pack('>IIBBBBB', side, side, 8, 0, 0, 0, 0))
                + pictures.chunk(b'IDAT', rows + packer.flush()) + pictures.chunk(b'IEND', b''))
        self.taut('split', '--straighten', '--threshold=99', '--jobs=1', '-o', 'p.png', '-',
                  stdin=scan,
                  preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (200 << 20,) * 2))
        self.assert_same(Image.open(self.folder / 'p-1.png'), numpy.full((1200, 1500), 200))


class Contents(PhotoTest):
    def test_sixteen_bits(self):
        samples = numpy.rint(make_scan() * 65535)
        scan = b'P6 200 150 65535\n' + samples.astype('>u2').tobytes()
        self.assert_same(read_deep_png(self.cut(scan))[..., :3], crop(samples))
        self.assert_same(read_deep_tiff(self.cut(scan, 'tif')), crop(samples))
        tiff = tiffs.encode(*SIZE, lambda x, y: samples[y, x].astype(int).tolist(), 'H')
        self.assert_same(read_deep_tiff(self.cut(tiff, 'tif')), crop(samples))
        self.assertEqual(self.notes, '')
        self.assert_same(self.photo(scan, 'jpg'), crop(samples) / 257, 10)
        self.assertRegex(self.notes, '^taut: -: note: a JPEG has only 8 bits a sample.*\n$')

    def test_floats_are_noted(self):
        samples = make_scan()[..., 0].astype(numpy.float32)
        self.assert_same(self.photo(save(Image.fromarray(samples), 'TIFF'), 'tif'),
                         crop(samples) * 65535, 1)
        self.assertIn('floats or wider than 16 bits', self.notes)

    def test_gray_stays_gray(self):
        gray = to_image(make_scan(5)).convert('L')
        for kind in 'PNG', 'JPEG', 'TIFF', 'BMP', 'GIF':
            for extension in KINDS:
                with self.subTest(kind=kind, extension=extension):
                    self.assertEqual(self.photo(save(gray, kind), extension).mode, 'L')

    def test_profile_and_resolution_from_any_format_to_any(self):
        for mode, space in ('RGB', b'RGB '), ('L', b'GRAY'):
            # It is too long for one marker of a JPEG.
            scan, icc = to_image(make_scan(5)).convert(mode), profile(space, 70000)
            for kind in KINDS.values():
                for extension in KINDS:
                    with self.subTest(mode=mode, kind=kind, extension=extension):
                        photo = self.photo(save(scan, kind, dpi=(600, 300), icc_profile=icc),
                                           extension)
                        self.assertEqual((photo.mode, photo.info['icc_profile']), (mode, icc))
                        self.assert_same(photo.info['dpi'], (600, 300), 0.01 * (extension == 'png'))
                        self.assertNotIn('profile', self.notes)

    def test_other_resolutions(self):
        scan = to_image(make_scan())
        exif = Image.Exif()
        exif.update({282: 400, 283: 400, 296: 2})
        for kind in 'JPEG', 'PNG':
            self.assertEqual(self.photo(save(scan, kind, exif=exif), 'jpg').info['dpi'], (400, 400))
        metric = save(scan, 'TIFF', resolution=120, resolution_unit=3)
        for extension in KINDS:
            self.assert_same(self.photo(metric, extension).info['dpi'], (304.8, 304.8), 1e-6)
        self.assertEqual(self.photo(save(scan, 'TIFF', dpi=(72.5, 72.5)), 'tif').info['dpi'],
                         (72.5, 72.5))
        self.assertNotIn(282, self.photo(save(scan, 'JPEG'), 'tif').tag_v2)
        self.assertNotIn('dpi', self.photo(save(scan), 'jpg').info)

    def test_a_profile_that_does_not_suit_or_is_damaged_is_noted(self):
        scan = to_image(make_scan())
        for source in (save(scan, 'TIFF', icc_profile=profile(b'CMYK')),
                       save(scan.convert('L'), 'JPEG', icc_profile=SRGB),
                       save(scan, icc_profile=b'\xff' * 200), save(scan, icc_profile=b'short')):
            for extension in KINDS:
                self.assertNotIn('icc_profile', self.photo(source, extension).info)
                self.assertIn('note: its colour profile does not suit', self.notes)

    def test_a_gamma_that_only_png_can_state(self):
        png = save(to_image(make_scan()))
        for gamma in 100000, 45455:
            source = png[:33] + pictures.chunk(b'gAMA', struct.pack('>I', gamma)) + png[33:]
            self.assertEqual((self.photo(source).info['gamma'], self.notes), (gamma / 1e5, ''))
            self.photo(source, 'jpg')
            self.assertEqual('only a PNG can keep' in self.notes, gamma != 45455)

    def test_a_jpeg_keeps_fine_colour(self):
        samples = make_scan()
        samples[40:110, 50:150:2], samples[40:110, 51:150:2] = (0.7, 0.2, 0.2), (0.2, 0.3, 0.8)
        photo = self.photo(save(to_image(samples)), 'jpg')
        self.assertEqual(JpegImagePlugin.get_sampling(photo), 0)
        # At half the resolution, the stripes would be off by 40.
        self.assertLess(abs(numpy.asarray(photo) - 255 * crop(samples)).mean(), 3)

    def test_alpha_only_where_it_is_needed(self):
        def on_nothing(angle):
            samples = make_scan(angle)
            return numpy.dstack([samples, numpy.ones(SIZE[::-1])]) * (samples[..., :1] < 1)

        for extension in KINDS:
            photo = self.photo(save(to_image(on_nothing(9))), extension, '--inset=2')
            self.assertEqual((photo.mode, self.notes), ('RGB', ''))
        samples = on_nothing(0)
        samples[56:72, 64:96, 3], samples[80:96, 64:96, 3] = 0, 0.6
        for scan in to_image(samples), to_image(samples).convert('LA'):
            for extension in 'png', 'tif':
                self.assert_same(self.photo(save(scan), extension), crop(scan))
            on_white = Image.alpha_composite(Image.new('RGBA', SIZE, 'white'), scan.convert('RGBA'))
            flat = numpy.asarray(self.photo(save(scan), 'jpg').convert('RGBA'), float)
            self.assertLess(abs(flat - crop(on_white)).mean(), 2)
            self.assertIn('note: a JPEG has no transparency, so white shows', self.notes)


class Files(PhotoTest):
    def setUp(self):
        super().setUp()
        self.write('scan.png', save(several()))

    def test_names_and_formats(self):
        (self.folder / 'd').mkdir()
        for options, name, kind in (
                ('-o a.jpg', 'a-1.jpg', 'JPEG'), ('-o b.JPEG', 'b-1.jpeg', 'JPEG'),
                ('-o c.Tif', 'c-1.tif', 'TIFF'), ('-o e.tiff', 'e-1.tiff', 'TIFF'),
                ('-o f.jpg --format=jpeg', 'f-1.jpg', 'JPEG'), ('-o d', 'd/scan-1.png', 'PNG'),
                ('-o g.jpg --format=png', 'g-1.png', 'PNG'), ('--format=tif', 'scan-1.tif', 'TIFF'),
                ('-o d --format=jpg', 'd/scan-1.jpg', 'JPEG')):
            self.assertEqual(self.split(*options.split(), 'scan.png'),
                             [name.replace('1', number) for number in '123'])
            self.assertEqual(Image.open(self.folder / name).format, kind)

    def test_what_cannot_be_written_is_refused(self):
        for options in ['-o', 'p.jpg'], ['--format=tiff']:
            self.assert_fails('cannot write a .* photos, which --straighten', 'split', *options,
                              'scan.png')
        for name, cause in ('p.pbm', 'cannot hold a photo'), ('p.webp', 'png, pbm, jpg'):
            self.assert_fails(cause, 'split', '--straighten', '-o', name, 'scan.png')
        self.assert_fails('format', 'enclose', '--format=jpg', 'scan.png')
        square = b'0 0 ' + b''.join(letter * 90 for letter in (b'0', b'3', b'2', b'1'))
        self.assert_fails('chains and points have no colours', 'split', '--straighten', '-o',
                          'p.png', '-', stdin=square)
        self.assertEqual(os.listdir(self.folder), ['scan.png'])

    def test_text_formats_go_as_for_pieces(self):
        self.assertEqual(self.split('-o', 'all.json', 'scan.png', 'scan.png'), [])
        self.assertEqual([len(json.loads(line)['islands'])
                          for line in self.read('all.json').splitlines()], [3, 3])
        self.assertEqual(len(self.split('--format=csv', 'scan.png')), 4)
        for extension in 'svg', 'geojson', 'fc':
            self.assertEqual(self.split('-o', f'p.{extension}', 'scan.png'),
                             [f'p-{number}.{extension}' for number in '123'])

    def test_another_file_is_kept_and_a_rerun_is_silent(self):
        for extension in KINDS:
            self.write(f'p-2.{extension}', b'precious')
            self.split('-o', f'p.{extension}', 'scan.png')
            self.assertEqual(self.read(f'p-2.{extension}~'), b'precious')
            self.split('-o', f'p.{extension}', 'scan.png')
            self.assertEqual(self.notes, '')

    def test_a_write_error_leaves_nothing(self):
        def limit():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))

        for extension in KINDS:
            self.assert_fails(f'p-1.{extension}: File too large', 'split', *READING,
                              '--jobs=2', '-o', f'p.{extension}', 'scan.png', preexec_fn=limit)
        self.assertEqual(os.listdir(self.folder), ['scan.png'])

    def test_a_photo_may_go_to_a_pipe(self):
        for extension in KINDS:
            path, received = self.folder / f'p-2.{extension}', []
            os.mkfifo(path)
            reader = threading.Thread(target=lambda: received.append(path.read_bytes()))
            reader.daemon = True
            reader.start()
            self.split('-o', f'p.{extension}', 'scan.png')
            reader.join()
            self.assertEqual(received, [self.read(self.split('-o', f'q.{extension}',
                                                             'scan.png')[1])])

    def test_what_was_dropped_is_told(self):
        scan = several()
        scan.paste(0, (3, 3, 6, 6))
        self.assertEqual(len(self.split('--min-area=50', '-o', 'p.jpg', '-', stdin=save(scan))), 3)
        self.assertRegex(self.notes, r'^taut: -: note: Dropped: 1 .*\n$')

    def test_a_batch_goes_on_past_a_picture_without_photos(self):
        inputs = self.write('blank.pgm', picture('/'.join(['.' * 99] * 99))), 'scan.png'
        self.assertEqual(self.split('--format=jpg', *inputs, status=(2,)),
                         ['scan-1.jpg', 'scan-2.jpg', 'scan-3.jpg'])
        self.assertRegex(self.notes, '^taut: blank.pgm: .*no photo')
        self.assertEqual(len(self.split('--format=csv', *inputs, status=(2,))), 4)
        self.assertRegex(self.notes, '^taut: blank.pgm: .*no photo')
