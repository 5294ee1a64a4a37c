"""Images as other programs save them: Pillow, and the encoders in tests/support."""
import io
import itertools
import random
import re
import struct
import zlib

from PIL import Image, ImageOps

import masks
import pictures
import pillow
import tiffs
from command import CommandTest
from pillow import save

SIZE = 83, 21
CANVAS = masks.box(*SIZE)
REGION = masks.noise(*SIZE, seed=5)


def painter(inside, outside):
    return lambda *at: inside if at in REGION else outside


def paint(mode, inside, outside):
    return pillow.paint(mode, SIZE, REGION, inside, outside)


def tiff(inside, outside, kind='B', **options):
    return tiffs.encode(*SIZE, painter(inside, outside), kind, **options)


def png(inside, outside, **options):
    return pictures.encode(*SIZE, painter(inside, outside), **options)


def packed_png(depth):
    rows = [b'\0' + tiffs.pack_row([int((x, y) in REGION) for x in range(SIZE[0])], depth, '>')
            for y in range(SIZE[1])]
    return (pictures.SIGNATURE
            + pictures.chunk(b'IHDR', struct.pack('>IIBBBBB', *SIZE, depth, 0, 0, 0, 0))
            + pictures.chunk(b'IDAT', zlib.compress(b''.join(rows))) + pictures.chunk(b'IEND', b''))


def row(*values, maxval=255):
    return b'P2 %d 1 %d ' % (len(values), maxval) + ' '.join(map(str, values)).encode()


GRAY, BITS, ONES = paint('L', 200, 60), paint('1', 1, 0), paint('L', 1, 0)
COLOUR = paint('RGB', (0, 255, 0), (255, 0, 255))
CUTOUT = paint('RGBA', (0, 0, 0, 255), (255, 255, 255, 0))
WHITE_IS_ZERO = {tiffs.PHOTOMETRIC: [0]}

IMAGES = {
    **{f'TIFF {image.mode} {method}': save(image, 'TIFF', compression=method)
       for image in (BITS, GRAY, COLOUR, CUTOUT, COLOUR.convert('P'))
       for method in ('raw', 'tiff_lzw', 'packbits', 'tiff_adobe_deflate')},
    'TIFF fax': save(BITS, 'TIFF', compression='group4'),
    'TIFF JPEG': save(GRAY, 'TIFF', compression='jpeg', quality=95),
    'TIFF YCbCr': save(GRAY.convert('YCbCr'), 'TIFF', compression='jpeg', quality=95),
    'TIFF 4 bits': tiff([8], [7], 4),
    'TIFF 12 bits': tiff([2048], [2047], 12),
    'TIFF 16 bits': tiff([32768], [32767], 'H'),
    'TIFF 16 bits, high byte first': tiff([32768], [32767], 'H', order='>'),
    'TIFF 32 bits': tiff([2 ** 31], [2 ** 31 - 1], 'I'),
    'TIFF signed': tiff([20000], [-20000], 'h'),
    **{f'TIFF float {kind}': tiff([0.51], [0.49], kind, order='>') for kind in 'efd'},
    'TIFF not a number': tiff([1], [float('nan')], 'f'),
    'TIFF tiles': tiff([255], [0], tile=(48, 16), deflate=True),
    'TIFF tiles of bits': tiff([1], [0], 1, tile=(16, 16)),
    'TIFF planes': tiff([0, 255, 0], [255, 0, 255], planar=True, deflate=True),
    'TIFF tiled planes': tiff([0, 0, 0, 65535], [9, 9, 9, 9], 'H', planar=True, tile=(32, 16)),
    'TIFF white is zero': tiff([127], [128], tags=WHITE_IS_ZERO),
    'TIFF white is zero, bits': tiff([0], [1], 1, tags=WHITE_IS_ZERO),
    'TIFF premultiplied': tiff([0, 200], [9, 9], tags={tiffs.EXTRA_SAMPLES: [1]}),
    'TIFF short palette': tiff([0], [1], 1, tags={tiffs.PHOTOMETRIC: [3],
                                                  tiffs.PALETTE: [255, 0] * 3}),
    'JPEG': save(GRAY, 'JPEG', quality=95),
    'JPEG progressive': save(GRAY.convert('RGB'), 'JPEG', quality=95, progressive=True),
    'GIF': save(GRAY, 'GIF'),
    'GIF transparent': save(paint('L', 0, 1), 'GIF', transparency=1),
    **{f'BMP {image.mode}': save(image, 'BMP') for image in (BITS, GRAY, COLOUR)},
    'PNG bits': save(BITS, 'PNG'),
    'PNG colour': save(COLOUR.convert('RGBA'), 'PNG'),
    'PBM': save(BITS, 'PPM'),
}

ZEROS_AND_ONES = {
    **{kind: save(ONES, kind) for kind in ('PNG', 'PPM', 'TIFF', 'GIF', 'BMP')},
    **{f'PNG {depth} bits': packed_png(depth) for depth in (2, 4)},
    'PNG 16 bits': png([1], [0], depth=16),
    'PNG interlaced': png([1], [0], interlaced=True),
    'PNG colour': png([1, 1, 1], [0, 0, 0]),
    'PNG opaque': png([1, 255], [0, 255]),
    'PNG opaque at 1': png([1, 1, 1, 1], [0, 0, 0, 1]),
    'PNG alpha': png([0, 1], [255, 0]),
    **{f'TIFF {kind}': tiff([1], [0], kind) for kind in (2, *'bHhIiQqefd')},
    'TIFF white is zero': tiff([0], [1], tags=WHITE_IS_ZERO),
}


class DecoderTest(CommandTest):
    def taut(self, *arguments, quiet=True, **options):
        """These pictures are noise, so whether another reading would suit them is no concern."""
        done = super().taut(*arguments, quiet=False, **options)
        done.stderr = re.sub(rb'.*note: .*so does --auto\n', b'', done.stderr)
        if quiet and done.returncode != 2:
            self.assertEqual(done.stderr, b'')
        return done


class Formats(DecoderTest):
    def test_every_kind_gives_the_same_region(self):
        for kind, content in IMAGES.items():
            with self.subTest(kind):
                self.assertEqual(self.pixels(content), REGION)
                self.assertEqual(self.pixels(content, '--invert'), CANVAS - REGION)
                named = self.taut('trace', '--format=fc', self.write('a.csv', content))
                self.assertEqual(self.pixels(named.stdout), REGION)

    def test_threads_change_nothing(self):
        names = [self.write(str(i), content) for i, content in enumerate(IMAGES.values())]
        self.assertEqual(self.taut('hull', '--jobs=3', *reversed(names)).stdout,
                         self.taut('hull', *reversed(names)).stdout)

    def test_text_may_start_like_an_image(self):
        for title in b'BMI and other data', b'II', b'MM', b'GIF':
            self.assertEqual(self.pixels(title + b'\n1 2\n'), {(1, 2)})

    def test_cut_short(self):
        for kind, content in IMAGES.items():
            for size in 30, len(content) // 2, len(content) - 20:
                with self.subTest(kind, size=size):
                    self.assert_fails('^taut: cut: .*bad [^\n]*\n$', 'check',
                                      self.write('cut', content[:size]))

    def test_a_gif_must_fill_its_frame(self):
        noise = Image.frombytes('L', (200, 200), random.Random(1).randbytes(40000))
        for image in noise, Image.new('L', (200, 200), 255):
            whole = save(image, 'GIF')
            self.assertEqual(self.json('check', whole)['pixels'], sum(image.histogram()[128:]))
            taller = whole.replace(struct.pack('<HH', 200, 200), struct.pack('<HH', 200, 201), 2)
            self.assert_fails('cut short', 'check', '-', stdin=taller)

    def test_deflated_strips_of_any_length(self):
        """Some programs pad the last strip, so a run of bytes may go on past the picture."""
        width, height = 300, 7
        for case in itertools.product((1, 2, 5, 7, 9), (False, True), (0, 9), (1, 3)):
            rows_per_strip, padded, level, n_planes = case
            rows = [bytes([255 * (y > 4)]) * width
                    for y in range(height + padded * (-height % rows_per_strip))]
            strips = [zlib.compress(b''.join(rows[top:top + rows_per_strip]), level)
                      for top in range(0, height, rows_per_strip)]
            content = tiffs.assemble(strips * n_planes, {
                tiffs.WIDTH: [width], tiffs.HEIGHT: [height], 258: [8] * n_planes, 259: [8],
                277: [n_planes], 284: [2], tiffs.PHOTOMETRIC: [min(n_planes, 2)],
                tiffs.ROWS_PER_STRIP: [rows_per_strip]})
            with self.subTest(case):
                self.assertEqual(self.pixels(content), masks.box(width, 7) - masks.box(width, 5))

    def test_inks_are_refused(self):
        self.assert_fails('CMYK.*save it as gray or RGB', 'check', '-',
                          stdin=save(COLOUR.convert('CMYK'), 'TIFF'))


class Orientation(DecoderTest):
    def check(self, content, upright):
        self.taut('split', '--format=png', '--threshold=1', '--channel=alpha',
                  self.write('a', content))
        piece = Image.open(self.folder / 'a-1.png').convert('L')
        self.assertEqual((piece.size, piece.tobytes()), (upright.size, upright.tobytes()))
        self.assertEqual(self.pixels(content), {at for at in masks.box(*upright.size)
                                                if upright.getpixel(at) > 127})

    def test_all_eight(self):
        for tag in range(1, 9):
            exif = Image.Exif()
            exif[tiffs.ORIENTATION] = tag
            early, jpeg = (save(GRAY, kind, exif=exif, quality=95) for kind in ('PNG', 'JPEG'))
            plain = save(GRAY, 'PNG')
            late = plain[:-12] + pictures.chunk(b'eXIf', exif.tobytes()) + plain[-12:]
            tagged = tiff([200], [60], tags={tiffs.ORIENTATION: [tag]})
            for kind, content, model in [('PNG', early, early), ('PNG, tag last', late, early),
                                         ('TIFF', tagged, early), ('JPEG', jpeg, jpeg)]:
                with self.subTest(kind, tag=tag):
                    self.check(content, ImageOps.exif_transpose(Image.open(io.BytesIO(model))))


class Notes(CommandTest):
    def assert_noted(self, content, note, region=REGION):
        done = self.taut('trace', '--format=fc', self.write('a', content), quiet=False)
        self.assertRegex(done.stderr.decode(), f'^taut: a: note: .*{note}.*\n$')
        self.assertEqual(self.pixels(done.stdout or b'#'), region)

    def test_the_first_of_several_is_used(self):
        more = {'save_all': True, 'append_images': [ImageOps.invert(GRAY), ONES]}
        self.assert_noted(save(GRAY, 'TIFF', **more), '3 pages; page 1 was used')
        self.assert_noted(save(GRAY, 'GIF', **more), 'several frames; the first')
        self.assert_noted(save(GRAY, 'PNG', **more), '3 frames')
        self.assert_noted(save(GRAY, 'PPM') + save(ONES, 'PPM'), 'several images; the first')

    def test_what_is_ignored_or_clipped(self):
        self.assert_noted(tiff([255, 0], [0, 9], tags={tiffs.EXTRA_SAMPLES: [0]}), '2 channels')
        self.assert_noted(tiff([255], [-3], 'f'), 'greater ones counted as 1')
        self.assert_noted(save(GRAY, 'PPM') + b'\0', 'bytes after the last row')
        self.assert_noted(png([255, 0], [0, 0]), 'transparent; --channel gray', set())

    def test_every_way_of_running_tells(self):
        name = self.write('a', row(9, 255) + b' ' + row(0))
        for *arguments, count in [('hull', '--jobs=2', name, name, 2), ('overlay', name, name, 2),
                                  ('split', '--format=png', name, 1)]:
            self.assertEqual(self.taut(*arguments, quiet=False).stderr.count(b'note:'), count)


class FaintImages(DecoderTest):
    def test_zeros_and_ones_are_a_mask(self):
        for kind, content in ZEROS_AND_ONES.items():
            with self.subTest(kind):
                self.assertEqual(self.pixels(content), REGION)
                self.assertEqual(self.pixels(content, '--threshold=255'), REGION)
                self.assertEqual(self.pixels(content, '--invert'), CANVAS - REGION)

    def test_the_last_pixel_alone_can_make_ones_dark(self):
        for interlaced in False, True:
            for depth in 8, 16:
                image = pictures.encode(70, 9, lambda *at: [2 ** depth - 1 if at == (69, 8) else 1],
                                        depth, interlaced)
                self.assertEqual(self.pixels(image), {(69, 8)})

    def test_labels_are_refused_with_advice_that_works(self):
        def label(x, y):
            return [(x + 83 * y) % 300 + 1 if (x, y) in REGION else 0]

        for content in [png([2], [0]), png([0, 0, 1], [0, 0, 0]), png([9, 100], [9, 0]),
                        png([0, 0, 99], [0, 0, 0], depth=16), pictures.encode(*SIZE, label, 16),
                        *(tiffs.encode(*SIZE, label, kind) for kind in 'HiQ'),
                        tiff([1e-9], [0], 'f'), tiff([250], [255], tags=WHITE_IS_ZERO)]:
            self.assert_fails('threshold of 128, .*; --[a-z]', 'trace', '-', stdin=content)
            self.assertEqual(self.pixels(content, '--threshold=1'), REGION)
            self.assertEqual(self.pixels(content, '--threshold=1', '--invert'), CANVAS - REGION)
        self.assert_fails('--threshold 1 ', 'trace', '--invert', '-', stdin=row(0, 2))

    def test_pale_marks_on_white_are_refused_when_inverted(self):
        for content in png([200], [255]), png([65534], [65535], depth=16), png([0, 200], [0, 255]):
            self.assertEqual(self.pixels(content), CANVAS)
            self.assert_fails('--threshold 255 ', 'trace', '--invert', '-', stdin=content)
            self.assertEqual(self.pixels(content, '--invert', '--threshold=255'), REGION)

    def test_an_empty_mask_is_a_result(self):
        for content, *options in [(row(0, 0),), (row(0, maxval=65535),), (tiff([0], [0], 'f'),),
                                  (png([0, 0], [0, 0]),), (png([0, 255], [0, 255]),),
                                  (row(255, 255), '--invert'), (row(1, 1), '--invert')]:
            self.assertEqual(self.json('check', content, *options)['islands'], 0)
