"""What a file stores besides its looks: indices, wide numbers, a value for no data, and a scale."""
import io
from fractions import Fraction

from PIL import Image

import arrays
import bmps
import masks
import tiffs
from command import CommandTest

SIZE = 21, 18
BLOCKS = [{(x + left, y + top) for x, y in masks.box(*size)}
          for left, top, size in [(1, 1, (4, 3)), (5, 2, (14, 15)), (20, 17, (1, 1))]]
# All look alike, so only the indices tell them apart.
PALETTE = [(200, 30, 30)] * 16
INDICES = 3, 1, 15


def painter(labels, ground=0):
    return lambda x, y: next((label for label, block in zip(labels, BLOCKS) if (x, y) in block),
                             ground)


def tiff(labels, kind, ground=0, **options):
    return tiffs.encode(*SIZE, lambda *at: [painter(labels, ground)(*at)], kind, **options)


def save(image, kind, **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


class Labels(CommandTest):
    def assert_labels(self, content, labels):
        contours = self.json('trace', content, '--labels', quiet=False)['contours']
        self.assertEqual({contour['label']: masks.fill_contours([contour]) for contour in contours},
                         dict(zip(labels, BLOCKS)))

    def test_indices(self):
        index_at = painter(INDICES)
        image = Image.new('P', SIZE)
        image.putdata([index_at(x, y) for y in range(SIZE[1]) for x in range(SIZE[0])])
        image.putpalette([0, 0, 0] + [level for i in range(15) for level in (200, 30, i)])
        runs = b''.join(b''.join(bytes([1, index_at(x, y)]) for x in range(SIZE[0])) + b'\0\0'
                        for y in reversed(range(SIZE[1])))
        for name, content in {
            **{kind: save(image, kind) for kind in ('PNG', 'TIFF', 'BMP')},
            'PNG of 8 bits': save(image, 'PNG', bits=8, transparency=0),
            **{f'GIF {interlace}': save(image, 'GIF', optimize=False, interlace=interlace)
               for interlace in (False, True)},
            'TIFF tiles': tiff(INDICES, 4, tile=(16, 16),
                               tags={tiffs.PHOTOMETRIC: [3], tiffs.PALETTE: [9] * 48}),
            'BMP of 4 bits': bmps.encode(*SIZE, 4, bmps.rows(*SIZE, 4, index_at), palette=PALETTE),
            'BMP runs': bmps.encode(*SIZE, 8, runs, bmps.RUNS_OF_8, PALETTE),
        }.items():
            with self.subTest(name):
                self.assert_labels(content, INDICES)

    def test_numbers(self):
        for kind, labels in [('i1', (-128, 127, -1)), ('i2', (-32768, 300, 1)),
                             ('u4', (2 ** 32 - 1, 2 ** 32 - 2, 1)), ('i4', (-5, 70000, 70001)),
                             ('i8', (2 ** 62, 2 ** 62 + 1, -2 ** 62)), ('u8', (7, 300, 65535)),
                             ('f2', (-2, 1, 2048)), ('f4', (1, 2, 2 ** 24)),
                             ('f8', (-1, 2 ** 53, 3))]:
            ground = float('nan') if kind[0] == 'f' else 0
            number_at = painter(labels, ground)
            with self.subTest(kind):
                for order in '<>':
                    self.assert_labels(tiff(labels, arrays.LETTERS[kind], ground, order=order),
                                       labels)
                    self.assert_labels(arrays.encode(order + kind, SIZE[::-1],
                                                     lambda y, x: number_at(x, y)), labels)
                self.assert_labels('\n'.join(','.join(str(number_at(x, y)) for x in range(SIZE[0]))
                                             for y in range(SIZE[1])).encode(), labels)

    def test_a_fraction_is_no_label(self):
        self.assert_fails('whole', 'trace', '--labels', '-', stdin=tiff((1, 2.5, 3), 'f'))

    def test_no_data(self):
        for kind, ground, text in [('B', 255, b'255'), ('h', -9999, b'-9999'),
                                   ('f', -9999, b'-9999.0'), ('f', float('nan'), b'nan'),
                                   ('f', -3.4028234663852886e38, b'-3.40282346639e+38'),
                                   ('q', 2 ** 62 + 1, b'%d' % (2 ** 62 + 1))]:
            with self.subTest(text):
                self.assert_labels(tiff(INDICES, kind, ground, tags={tiffs.NO_DATA: text}), INDICES)


def calibrated(description=None, unit=1):
    return tiffs.encode(1, 1, lambda x, y: [255], tags={
        tiffs.X_RESOLUTION: [Fraction(2)], tiffs.Y_RESOLUTION: [Fraction(4)],
        tiffs.RESOLUTION_UNIT: [unit], tiffs.DESCRIPTION: description})


class Scales(CommandTest):
    WHITE = Image.new('L', (1, 1), 255)

    def assert_pixel(self, content, across, down, unit):
        done = self.taut('measure', '--scale=file', '--format=csv', '-', stdin=content, quiet=False)
        row = dict(zip(*(line.split(',') for line in done.stdout.decode().splitlines())))
        self.assertAlmostEqual(float(row['width']), across, 5)
        self.assertAlmostEqual(float(row['height']), down, 5)
        self.assertEqual(row['unit'], unit)

    def test_imagej(self):
        for unit in b'micron', b'um', b'\\u00B5m', b'\xb5m', 'µm'.encode(), 'μm'.encode():
            self.assert_pixel(calibrated(b'ImageJ=1.54\nunit=%s\n' % unit), 0.5, 0.25, 'um')
        self.assert_pixel(calibrated(b'ImageJ=1.54\nunit=nm\nyunit=um'), 0.5, 250, 'nm')

    def test_ome(self):
        ome = (b'<OME xmlns="http://www.openmicroscopy.org/Schemas/OME/2016-06"><Image>'
               b'<Pixels PhysicalSizeX="0.65" PhysicalSizeY="0.7" %s/></Image></OME>')
        self.assert_pixel(calibrated(ome % b'', unit=2), 0.65, 0.7, 'um')
        self.assert_pixel(calibrated(ome % b'PhysicalSizeXUnit="nm" PhysicalSizeYUnit="nm"'),
                          0.65, 0.7, 'nm')

    def test_densities(self):
        self.assert_pixel(calibrated(unit=3), 5, 2.5, 'mm')
        for kind in 'PNG', 'TIFF', 'JPEG', 'BMP':
            with self.subTest(kind):
                self.assert_pixel(save(self.WHITE, kind, dpi=(254, 127)), 0.1, 0.2, 'mm')

    def test_exif(self):
        exif = Image.Exif()
        exif.update({tiffs.X_RESOLUTION: 100.0, tiffs.Y_RESOLUTION: 50.0, tiffs.RESOLUTION_UNIT: 3})
        for kind in 'PNG', 'JPEG', 'WEBP':
            with self.subTest(kind):
                self.assert_pixel(save(self.WHITE, kind, exif=exif), 0.1, 0.2, 'mm')

    def test_a_ratio_is_no_scale(self):
        for content in (calibrated(), calibrated(b'ImageJ=1.54\nunit=pixel\n'),
                        save(self.WHITE, 'JPEG'), save(self.WHITE, 'GIF')):
            self.assert_fails('scale', 'measure', '--scale=file', '-', stdin=content)


class FourthChannel(CommandTest):
    def test_pieces_have_it_as_alpha_only_if_it_was_read_so(self):
        self.write('a', tiffs.assemble([bytes([0, 0, 0, 0, 255, 255, 255, 200])], {
            tiffs.WIDTH: [2], tiffs.HEIGHT: [1], 258: [8] * 4, tiffs.PHOTOMETRIC: [2], 277: [4]}))
        for channel, alpha in ('auto', 255), ('alpha', 200):
            self.taut('split', '--channel', channel, '-o', f'{channel}.png', 'a', quiet=False)
            self.assertEqual(Image.open(self.folder / f'{channel}-1.png').tobytes()[-1], alpha)
