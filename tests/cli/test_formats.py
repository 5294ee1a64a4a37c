"""What is peculiar to each format of picture, and the formats that are only named."""
import gzip
import io
import itertools
import struct

from PIL import Image, ImageOps

import arrays
import bmps
import masks
import pillow
import tiffs
from command import CommandTest, cases_folder
from pillow import save

SIZE = 37, 19
CANVAS = masks.box(*SIZE)
REGION = masks.noise(*SIZE, seed=8)
BLACK_AND_WHITE = [(0, 0, 0), (255, 255, 255)]


def paint(mode, inside, outside):
    return pillow.paint(mode, SIZE, REGION, inside, outside)


GRAY = paint('L', 220, 30)
COLOURS = Image.merge('RGB', [GRAY, Image.linear_gradient('L').resize(SIZE), ImageOps.flip(GRAY)])


class FormatTest(CommandTest):
    def assert_refused(self, cause, content):
        self.assert_fails(cause, 'trace', '-', stdin=content)

    def assert_noted(self, note, content, region=REGION):
        done = self.taut('trace', '--format=fc', '-', stdin=content, quiet=False)
        self.assertRegex(done.stderr.decode(), f'note: .*{note}')
        self.assertEqual(self.pixels(done.stdout), region)

    def region(self, content, *options):
        """Whatever the reading may have to note."""
        return masks.fill_contours(self.json('trace', content, *options, quiet=False)['contours'])

    def whole(self, content):
        """The picture as Taut decodes it, if it is opaque."""
        (self.folder / 'a-1.png').unlink(missing_ok=True)
        self.taut('split', '--format=png', '--channel=alpha', self.write('a', content), quiet=False)
        return Image.open(io.BytesIO(self.read('a-1.png')))

    def assert_as_in_pillow(self, content, tolerance=0):
        ours = self.whole(content).convert('RGB')
        theirs = ImageOps.exif_transpose(Image.open(io.BytesIO(content))).convert('RGB')
        self.assertEqual(ours.size, theirs.size)
        self.assertLessEqual(max(abs(a - b) for a, b in zip(ours.tobytes(), theirs.tobytes())),
                             tolerance)


class Jpeg(FormatTest):
    def test_colours(self):
        for image, progressive, subsampling in itertools.product(
                (GRAY, COLOURS, COLOURS.convert('CMYK')), (False, True), (0, 2)):
            with self.subTest(image.mode, progressive=progressive, subsampling=subsampling):
                self.assert_as_in_pillow(
                    save(image, 'JPEG', progressive=progressive, subsampling=subsampling),
                    tolerance=image.mode == 'CMYK')

    def test_no_pixel_is_made_up(self):
        for progressive in False, True:
            whole = save(GRAY, 'JPEG', quality=95, progressive=progressive)
            taller = whole.replace(struct.pack('>HH', *SIZE[::-1]), struct.pack('>HH', 27, SIZE[0]))
            cut = whole[:-40]
            for content in whole[:-2], cut + b'\xff\xd9', cut + bytes(4000), taller:
                self.assert_refused('bad JPEG: .*cut short', content)

    def test_what_follows_the_pixels(self):
        whole = save(GRAY, 'JPEG', quality=95)
        self.assertEqual(self.region(whole + b'a trailer'), REGION)
        self.assertEqual(self.region(whole[:-2] + bytes(20) + whole[-2:]), REGION)
        self.assert_noted('may be damaged', whole[:-2] + bytes(500) + whole[-2:])

    def test_long_segments_are_passed_over(self):
        whole = save(GRAY, 'JPEG', quality=95)
        comments = (b'\xff\xfe\xff\xff' + b'\xff\xd9.' * 21844 + b'.') * 3
        self.assertEqual(self.region(whole[:2] + comments + whole[2:]), REGION)


class Webp(FormatTest):
    def test_colours(self):
        for lossless in False, True:
            self.assert_as_in_pillow(save(COLOURS, 'WEBP', lossless=lossless))

    def test_alpha(self):
        cutout = paint('RGBA', (0, 0, 0, 255), (255, 255, 255, 0))
        for lossless in False, True:
            self.assertEqual(self.region(save(cutout, 'WEBP', lossless=lossless)), REGION)

    def test_orientation_and_profile(self):
        exif = Image.Exif()
        exif[tiffs.ORIENTATION] = 6
        profile = bytes(16) + b'RGB ' + bytes(range(200))
        content = save(COLOURS, 'WEBP', lossless=True, exif=exif, icc_profile=profile)
        self.assert_as_in_pillow(content)
        self.assertEqual(self.whole(content).info['icc_profile'], profile)

    def test_a_first_frame_that_is_smaller_than_the_canvas(self):
        frames = [Image.new('RGBA', SIZE) for _ in range(2)]
        frames[0].paste('black', (10, 6, 14, 8))
        frames[1].paste('red', (0, 0, 30, 3))
        content = save(frames[0], 'WEBP', lossless=True, save_all=True, append_images=frames[1:])
        self.assert_noted('2 frames; the first', content,
                          {(x + 10, y + 6) for x, y in masks.box(4, 2)})

    def test_cut_short(self):
        whole = save(COLOURS, 'WEBP')
        for size in 12, 30, len(whole) - 1:
            self.assert_refused('bad WebP: the file is cut short', whole[:size])


class Gif(FormatTest):
    def test_colours(self):
        for interlace in False, True:
            self.assert_as_in_pillow(save(COLOURS, 'GIF', interlace=interlace))

    def test_cut_short_after_the_first_frame(self):
        whole = save(GRAY, 'GIF', save_all=True, append_images=[COLOURS])
        self.assert_noted('several frames', whole)
        for size in -1, -40:
            self.assert_refused('bad GIF: the file is cut short', whole[:size])

    def test_the_canvas_round_a_frame_is_clear(self):
        content = bytearray(save(Image.new('L', (4, 3)), 'GIF'))
        frame = content.index(b',\0\0\0\0')
        struct.pack_into('<HH', content, 6, 9, 7)
        for left, top in (2, 1), (7, 5):
            struct.pack_into('<HH', content, frame + 1, left, top)
            self.assertEqual(self.region(bytes(content)),
                             {(x + left, y + top) for x, y in masks.box(4, 3)} & masks.box(9, 7))


def bmp(depth, inside, outside, height=SIZE[1], **options):
    pixels = bmps.rows(SIZE[0], height, depth, lambda *at: inside if at in REGION else outside)
    return bmps.encode(SIZE[0], height, depth, pixels, **options)


class Bmp(FormatTest):
    def test_depths_headers_and_directions(self):
        for depth, header_size, height in itertools.product(
                (1, 2, 4, 8, 16, 24, 32), (12, 40, 64, 124), (SIZE[1], -SIZE[1])):
            if header_size > 12 or height > 0:
                with self.subTest(depth=depth, header_size=header_size, height=height):
                    white = 1 if depth <= 8 else 0x7fff if depth == 16 else 0xffffff
                    content = bmp(depth, white, 0, height, header_size=header_size,
                                  palette=BLACK_AND_WHITE)
                    self.assertEqual(self.pixels(content), REGION)

    def test_colours(self):
        for image in COLOURS, COLOURS.convert('P'):
            self.assert_as_in_pillow(save(image, 'BMP'))

    def test_masks_with_a_palette_that_is_not_used(self):
        for depth, fields in [(16, (0xf800, 0x7e0, 0x1f)), (16, (0x30, 0xc, 0x3)),
                              (32, (0x3ff, 0xffc00, 0x3ff00000))]:
            for header_size in 40, 52, 108:
                content = bmp(depth, fields[1], fields[0], compression=bmps.MASKED, masks=fields,
                              header_size=header_size, palette=[(9, 9, 9)] * 200)
                self.assertEqual(self.whole(content).convert('RGB').tobytes(),
                                 paint('RGB', (0, 255, 0), (255, 0, 0)).tobytes())

    def test_alpha(self):
        for depth, fields in [(16, (0xf00, 0xf0, 0xf, 0xf000)), (16, (0x7c00, 0x3e0, 0x1f, 0x8000)),
                              (32, (0xff00, 0xff0000, 0xff000000, 0xff))]:
            for compression, header_size in (bmps.MASKED, 56), (bmps.MASKED_WITH_ALPHA, 40):
                content = bmp(depth, fields[3], sum(fields[:3]), compression=compression,
                              masks=fields, header_size=header_size)
                self.assertEqual(self.region(content), REGION)

    def test_runs(self):
        for depth, compression, runs in [
                (8, bmps.RUNS_OF_8, '0201 0003 010001 00 0000  0900 0000  0501 0001'),
                (4, bmps.RUNS_OF_4, '0005 110010 00 0000  0500 0000  0511')]:
            content = bmps.encode(5, 3, depth, bytes.fromhex(runs), compression, BLACK_AND_WHITE)
            self.assertEqual(self.region(content), masks.parse(
                '#####/...../###.#' if depth == 8 else '#####/...../##..#'))
            self.assert_refused('bad BMP: the file is cut short', content[:-5])

    def test_pixels_that_the_runs_pass_over_are_clear(self):
        content = bmps.encode(5, 4, 8, bytes.fromhex('0100 0002 0202 0100 0001'), bmps.RUNS_OF_8,
                              BLACK_AND_WHITE)
        self.assertEqual(self.region(content), {(0, 3), (3, 1)})

    def test_refusals(self):
        self.assert_refused('compression 4 is not supported', bmp(24, 0, 0, compression=4))
        self.assert_refused('bad BMP: it has no palette', bmp(8, 1, 0))
        self.assert_refused('unknown kind', bmp(24, 1, 0, header_size=44))


def tiff(inside, outside, **options):
    return tiffs.encode(*SIZE, lambda *at: inside if at in REGION else outside, **options)


def pages(*kinds):
    """Each is 0 for a page, or 1 for a thumbnail. The first page has the region."""
    images = [Image.new('L', (4, 4)) for _ in kinds]
    images[kinds.index(0)] = GRAY
    content = save(images[0], 'TIFF', save_all=True, append_images=images[1:],
                   tiffinfo={tiffs.SUBFILE_TYPE: 0})
    entry = struct.pack('<HHI', tiffs.SUBFILE_TYPE, 4, 1)
    first, *parts = content.split(entry)
    return first + b''.join(entry + bytes([kind]) + part[1:]
                            for kind, part in zip(kinds, parts, strict=True))


class Tiff(FormatTest):
    def test_a_thumbnail_is_no_page(self):
        for kinds in (0, 1), (1, 0), (1, 0, 1, 1):
            self.assertEqual(self.pixels(pages(*kinds)), REGION)
        self.assert_noted('2 pages; page 1 was used', pages(1, 0, 1, 0, 1))

    def test_a_stack_that_lists_only_its_first_slice(self):
        def stack(count):
            return tiff([255], [0], tags={tiffs.DESCRIPTION: b'ImageJ=1.54\nimages=%d\n' % count})

        self.assert_noted('ImageJ stack of 7 slices; the first', stack(7))
        self.assertEqual(self.pixels(stack(1)), REGION)

    def test_a_fourth_channel_that_is_not_declared_can_be_alpha(self):
        for planar in False, True:
            content = tiff([0, 0, 0, 255], [255, 255, 255, 0], planar=planar,
                           tags={tiffs.EXTRA_SAMPLES: None})
            self.assertEqual(self.region(content, '--channel=alpha'), REGION)
            self.assertEqual(self.region(content, '--channel=gray'), CANVAS - REGION)


def npy(kind, inside, outside, axes=SIZE[::-1], **options):
    def number_at(*at):
        y, x, channel = (*at[axes.index(SIZE[1]):], 0)[:3]
        pixel = inside if (x, y) in REGION else outside
        return pixel[channel] if isinstance(pixel, tuple) else pixel

    return arrays.encode(kind, axes, number_at, **options)


class Npy(FormatTest):
    def test_masks_of_every_type_and_order(self):
        for kind, order, fortran in itertools.product(arrays.LETTERS, '<>', (False, True)):
            for full in (1,) if kind in ('b1', 'i1') else (1, 255):
                with self.subTest(order + kind, fortran=fortran, full=full):
                    self.assertEqual(self.pixels(npy(order + kind, full, 0, fortran=fortran)),
                                     REGION)

    def test_white_follows_the_numbers(self):
        for kind, inside, outside in [
                ('<i8', 128, 127), ('<i4', 32768, 32767), ('<u8', 2 ** 64 - 1, 2 ** 62),
                ('<f4', 0.51, 0.49), ('<f8', 200.5, 99.5), ('<i2', 1, -1), ('<i2', 255, -9999),
                ('<f2', 1, float('nan')), ('<f8', float('inf'), float('-inf'))]:
            with self.subTest(kind, inside=inside):
                self.assertEqual(self.region(npy(kind, inside, outside)), REGION)
        self.assert_noted('greater ones counted as 1', npy('<f4', 1.02, -0.02))

    def test_channels_and_batches(self):
        height, width = SIZE[::-1]
        for kind, fortran in itertools.product(('|u1', '>f4'), (False, True)):
            for axes, inside, outside in [
                    ((height, width, 1), 1, 0), ((1, height, width), 1, 0),
                    ((1, 1, height, width), 1, 0), ((height, width, 3), (0, 255, 0), (255, 0, 255)),
                    ((1, height, width, 4), (0, 0, 0, 255), (255, 255, 255, 0))]:
                with self.subTest(kind, axes=axes, fortran=fortran):
                    self.assertEqual(self.region(npy(kind, inside, outside, axes, fortran=fortran)),
                                     REGION)

    def test_versions_files_and_pieces(self):
        for version in 1, 2, 3:
            piece = self.whole(npy('<i8', 220, 30, version=version))
            self.assertEqual(piece.convert('L').tobytes(), GRAY.tobytes())

    def test_refusals(self):
        for cause, content in [
                ('pickled objects', arrays.header('|O', ())),
                ('complex numbers', arrays.header('<c16', (4, 4))),
                ('text', arrays.header('<U8', (4, 4))),
                ('records', arrays.header([('x', '<i4')], (4, 4))),
                (r'shape \(9,\) is no picture', arrays.header('|u1', (9,))),
                (r'shape \(3, 8, 8\) is no picture', arrays.header('|u1', (3, 8, 8))),
                (r'shape \(0, 8\) is no picture', arrays.header('|u1', (0, 8))),
                ('may be a list of points', arrays.header('<i8', (9, 2))),
                ('version', arrays.header('|u1', (4, 4), version=9)),
                ('cut short', arrays.header('|u1', (4, 4))[:30]),
                ('cut short', npy('<i4', 1, 0)[:-1])]:
            with self.subTest(cause):
                self.assert_refused(cause, content)
        self.assert_noted('after the first array', npy('|u1', 1, 0) * 2)


class Foreign(FormatTest):
    def test_they_are_named(self):
        for name, content in [
                ('SVG', b'\xef\xbb\xbf<?xml version="1.0"?>\n<!-- logo -->\n<svg width="9"/>'),
                ('web page', b'\n<!DOCTYPE html><html><body><svg/></body></html>'),
                ('Git LFS', b'version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n'),
                ('XCF', b'gimp xcf v011\0\0\0\0\x40'),
                ('PSD', b'8BPS\0\1' + bytes(8)),
                ('AVIF', b'\0\0\0\x1cftypavif' + bytes(8)),
                ('HEIF', b'\0\0\0\x18ftypheic' + bytes(8)),
                ('JPEG XL', b'\xff\x0a\xfa\x1f\x01'),
                ('JPEG XL', b'\0\0\0\x0cJXL \r\n\x87\n'),
                ('DICOM', bytes(128) + b'DICM'),
                ('gzip', gzip.compress(b'1 2\n')),
                *((name, save(COLOURS, kind)) for name, kind in [
                    ('PDF', 'PDF'), ('PostScript', 'EPS'), ('icon', 'ICO'), ('DDS', 'DDS')])]:
            with self.subTest(name):
                self.assert_refused(f'the file is [^;]*{name}.*cannot be read; ', content)

    def test_a_title_may_start_like_one(self):
        for title in b'qoif', b'MATLAB export', b'DDS cells', b'<points>':
            self.assertEqual(self.pixels(title + b'\n1 2\n'), {(1, 2)})

    def test_inks_in_a_pam(self):
        self.assert_refused('CMYK.*save it as gray or RGB', b'P7\nWIDTH 1\nHEIGHT 1\nDEPTH 4\n'
                            b'MAXVAL 255\nTUPLTYPE CMYK\nENDHDR\n\0\0\0\xff')


class SharedCases(FormatTest):
    def case(self, name):
        return (cases_folder() / name).read_bytes()

    def test_bmps(self):
        self.assertEqual(self.region(self.case('rgb16-565pal.bmp')),
                         self.region(self.case('rgb16-565.bmp')))
        self.assertEqual(len(self.region(self.case('rgba16-4444.bmp'))), 7782)

    def test_the_same_mask_in_other_files(self):
        clean = self.pixels(self.case('clean.png'))
        for name in 'gimp-gray.tif', 'm.webp', 'matrix01.csv':
            self.assertEqual(self.pixels(self.case(name)), clean)
        self.assertEqual(self.region(self.case('rgba-cv.tif'), '--channel=alpha'), clean)
        self.assert_noted('5 slices', self.case('imagej-truncated.tif'), clean)

    def test_refusals(self):
        for name, cause in ('m.svg', 'SVG'), ('lfs-pointer.png', 'LFS'), ('eight.fc', '8-dir'):
            self.assert_refused(cause, self.case(name))

    def test_lists(self):
        for name in ('np-header-yx.csv head-y-px.csv head-Y-units.csv imagej-xyvalue1.csv '
                     'imagej-xyvalue.csv pandas-index.csv r-write.csv tuples.txt array.json '
                     'spaced.fc').split():
            with self.subTest(name):
                self.assertEqual(self.pixels(self.case(name)),
                                 {(x + 10, y + 5) for x, y in masks.box(4, 2)})
        self.assertEqual(self.pixels(self.case('bare.fc')), masks.box(4, 2))
