"""Past a limit, or out of memory, the command refuses quickly and does not crash."""
import io
import os
import resource
import struct
import unittest
import zlib

from PIL import Image

import arrays
import bmps
import pictures
import tiffs
from command import OPERATIONS, CommandTest, is_sanitized

MEGABYTE = 1 << 20
# Sanitizers reserve terabytes of address space.
SANITIZED = is_sanitized()


def capped(megabytes=100, seconds=3):
    """Options for running the command. The time is the processor's, so load does not count."""
    def cap():
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_CPU, (seconds * (10 if SANITIZED else 1),) * 2)
        if not SANITIZED:
            resource.setrlimit(resource.RLIMIT_AS, (int(megabytes * MEGABYTE),) * 2)
    return {'preexec_fn': cap}


def png(width, height, rows=(b'\0',), depth=8):
    packer = zlib.compressobj(1)
    return (pictures.SIGNATURE
            + pictures.chunk(b'IHDR', struct.pack('>IIBBBBB', width, height, depth, 0, 0, 0, 0))
            + pictures.chunk(b'IDAT', b''.join(map(packer.compress, rows)) + packer.flush())
            + pictures.chunk(b'IEND', b''))


def tiff(width, height, **options):
    return tiffs.encode(1, 1, lambda x, y: [255], **options, tags={
        tiffs.WIDTH: [width], tiffs.HEIGHT: [height], tiffs.ROWS_PER_STRIP: [height]})


def save(kind, size=(8, 8)):
    file = io.BytesIO()
    Image.new('L', size, 255).save(file, kind)
    return file.getvalue()


def claim(kind, width, height):
    """A small file whose header gives this size."""
    content = bytearray(save(kind))
    if kind == 'JPEG':
        struct.pack_into('>HH', content, content.index(b'\xff\xc0') + 5, height, width)
    else:
        form, at = {'GIF': ('<HH', 6), 'BMP': ('<ii', 18)}[kind]
        struct.pack_into(form, content, at, width, height)
    return bytes(content)


class CappedTest(CommandTest):
    def assert_refused(self, cause, content, *arguments, **caps):
        self.assert_fails(f'^taut: .*{cause}', *(arguments or ['check']), self.write('a', content),
                          **capped(**caps))


class Limits(CappedTest):
    def test_side_and_area(self):
        for cause, *size in [('524,288 a side', 524289, 1), ('524,288 a side', 1, 524289),
                             (r'2\^32', 65536, 65537)]:
            for content in (b'P5 %d %d 255\n' % (*size,), png(*size), tiff(*size, deflate=True),
                            claim('BMP', *size), arrays.header('|u1', size[::-1])):
                with self.subTest(content[:2], size=size):
                    self.assert_refused(cause, content)

    def test_the_longest_side_is_allowed(self):
        for width, height in (524288, 1), (1, 524288):
            image = png(width, height, [b'\0' + b'\xff' * width] * height)
            self.assertEqual(self.json('check', image, **capped())['pixels'], 524288)

    def test_images_that_are_decoded_whole(self):
        progressive = claim('JPEG', 20000, 20000).replace(b'\xff\xc0', b'\xff\xc2')
        self.assert_refused(r'2\^28 for a progressive JPEG', progressive)
        self.assert_refused(r'2\^28 for GIF', claim('GIF', 20000, 20000) + bytes(MEGABYTE))
        self.assert_refused(r'2\^28 for a compressed BMP', bmps.encode(
            20000, 20000, 8, b'\0\1', compression=bmps.RUNS_OF_8, palette=[(0, 0, 0)]))

    def test_scans(self):
        file = io.BytesIO()
        Image.new('L', (8, 8), 255).save(file, 'JPEG', progressive=True)
        body = file.getvalue()[:-2]
        last_scan = body[body.rindex(b'\xff\xda'):]
        self.assert_refused('limit of 500 scans', body + last_scan * 500 + b'\xff\xd9')

    def test_brackets(self):
        self.assert_refused('limit of 32 deep', b'[' * 100000 + b'1, 2')

    def test_tile(self):
        self.assert_refused('limit of 1 GiB', tiffs.encode(
            1, 1, lambda x, y: [255], tile=(16, 16), deflate=True,
            tags={tiffs.TILE_WIDTH: [65536], tiffs.TILE_HEIGHT: [65536]}))

    @unittest.skipIf(SANITIZED, 'a billion steps take minutes under a sanitizer')
    def test_steps(self):
        stripes = [b'\0' + b'\x55' * 4125] * 33000
        self.assert_refused(r'2\^30', png(33000, 33000, stripes, depth=1), megabytes=200,
                            seconds=20)

    @unittest.skipIf(SANITIZED, 'a billion pixels take long under a sanitizer')
    def test_steps_are_counted_before_they_are_stored(self):
        checkerboard = [b'\0' + b'\x55' * 3000, b'\0' + b'\xaa' * 3000] * 12000
        self.assert_refused(r'2\^30', png(24000, 24000, checkerboard, depth=1), megabytes=120)

    def test_coordinates(self):
        for content in b'536870913 0', b'0 -536870913', b'1e30 0', b'536870913 0 0321':
            self.assert_refused(r'limit of 2\^29', content)

    def test_a_canvas_too_large_to_write(self):
        for name in 'png', 'pbm':
            self.assert_refused('limit', b'0 0\n500000000 500000000', 'trace', '-o', f'b.{name}')

    def test_operands(self):
        self.assert_refused('1 to 32 inputs', b'0 0', 'overlay', *['a'] * 32)

    def test_a_header_that_claims_more_than_the_file_holds(self):
        for content in [*(b'P%d 60000 60000 255\n0' % kind for kind in range(1, 7)),
                        png(20000, 20000), tiff(20000, 20000), tiff(20000, 20000, deflate=True),
                        arrays.header('<f8', (60000, 60000), fortran=True),
                        *(claim(kind, 16000, 16000) for kind in ('JPEG', 'GIF', 'BMP'))]:
            with self.subTest(content[:2]):
                self.assert_refused('bad (Netpbm|PNG|TIFF|JPEG|GIF|BMP|NumPy)', content)


class Memory(CappedTest):
    def setUp(self):
        if SANITIZED:
            self.skipTest('a command built with a sanitizer cannot run under RLIMIT_AS')
        super().setUp()

    def squeeze(self, *arguments, least=10):
        """Raises the cap until the command gets through, so that each stage runs out in turn."""
        megabytes = least
        while True:
            done = self.taut(*arguments, status=(0, 1, 2), quiet=False, **capped(megabytes, 20))
            if done.returncode != 2:
                break
            self.assertRegex(done.stderr, b'^(taut: .*(memory|cannot load).*\n)+$')
            megabytes *= 1.15
        self.assertGreater(megabytes, least, 'memory never ran out')

    def test_every_operation(self):
        dots = b'P4 1024 512\n' + (b'\x55' * 128 + b'\xff' * 128) * 256
        self.write('a', dots)
        for operation in OPERATIONS:
            with self.subTest(operation):
                files = ['a'] * (2 if operation == 'overlay' else 1)
                self.squeeze(operation, '--each', '--format=json', '-o', os.devnull, *files)

    def test_text(self):
        points = ''.join(f'{i % 700 * 2} {i // 700 * 2}\n' for i in range(200000))
        chain = '0 0 ' + ''.join(letter * 1000000 for letter in '0321')
        for content in points.encode(), points.encode('utf-16'), chain.encode():
            self.squeeze('hull', self.write('a', content))

    def test_every_decoder(self):
        for kind in 'PNG', 'PPM', 'TIFF', 'JPEG', 'GIF', 'BMP', 'WEBP':
            with self.subTest(kind):
                self.write('a', save(kind, (4500, 4500)))
                self.squeeze('split', '--format=png', 'a', least=16)

    def test_a_large_mask_takes_a_bit_and_a_half_a_pixel(self):
        side = 16384
        for value in b'\1', b'\xff':
            image = png(side, side, [b'\0' + value * side] * side)
            verdict = self.json('check', image, **capped(side * side * 1.5 / 8 / MEGABYTE, 20))
            self.assertEqual(verdict['pixels'], side * side)

    def test_a_jpeg_is_read_a_row_at_a_time(self):
        verdict = self.json('check', save('JPEG', (8000, 8000)), **capped(30, 20))
        self.assertEqual(verdict['pixels'], 8000 * 8000)

    def test_a_huge_deflated_strip_is_read_a_row_at_a_time(self):
        side = 8000
        image = tiffs.assemble([zlib.compress(b'\xff' * side * side, 1)], {
            tiffs.WIDTH: [side], tiffs.HEIGHT: [side], 258: [8], 259: [8], tiffs.PHOTOMETRIC: [1]})
        self.assertEqual(self.json('check', image, **capped(45, 20))['pixels'], side * side)

    def test_an_outline_takes_no_bitmap(self):
        for operation in 'hull', 'check':
            # A bitmap would take 528 MB. Valid GeoJSON makes a polygon of each pixel of a diagonal.
            for name, megabytes in ('fc', 20), ('geojson', 64), ('svg', 20):
                done = self.taut(operation, '--format', name, '-', stdin=b'0 0\n65000 65000',
                                 status=(0, 1), **capped(megabytes))
                self.assertRegex(done.stdout, b'6500[01]|64999|[0-3]{65000}')
        done = self.taut('hull', '--format=fc', '-', stdin=b'0 0\n65000 65001', **capped(20))
        self.assertEqual(done.stdout, b'0 0 0321\n65000 -65001 0321\n')

    def test_an_image_is_written_a_row_at_a_time(self):
        for name in 'png', 'pbm':
            self.taut('hull', '-o', f'a.{name}', '-', stdin=b'0 0\n16000 16001', **capped(20, 20))
            self.assertEqual(self.json('check', self.read(f'a.{name}'))['pixels'], 2)

    def test_split_keeps_only_its_pieces(self):
        side = 8192
        dark = b'\0' + bytes(range(64)) * (side // 64)
        rows = [dark] * side
        rows[5] = dark[:4] + b'\x90\xa0' + dark[6:]
        rows[-1] = dark[:-1] + b'\xf0'
        image = png(side, side, rows)
        for source, stdin in (self.write('a', image), b''), ('-', image):
            self.taut('split', '--threshold=128', '-o', 's.png', source, stdin=stdin, **capped(30))
            self.assertEqual([Image.open(self.folder / f's-{i}.png').tobytes() for i in (1, 2)],
                             [b'\x90\x90\x90\xff\xa0\xa0\xa0\xff', b'\xf0\xf0\xf0\xff'])
