"""The files that `split` writes: their names, what was there before, and what they keep."""
import functools
import io
import os
import resource
import signal
import struct
import subprocess
import time
import zlib

from PIL import Image, ImageCms

import masks
import pictures
import tiffs
from command import CommandTest, pgm, picture

DOTS = pgm(80, 50, {(x, y) for x in range(0, 80, 2) for y in range(0, 50, 2)})
N_DOTS = 1000


class PiecesTest(CommandTest):
    def names(self, folder='.'):
        return sorted(os.listdir(self.folder / folder))

    def split(self, *arguments, **options):
        return self.taut('split', *arguments, **options).stdout.decode().split()


class Names(PiecesTest):
    def test_a_folder_gets_pieces_named_after_each_input(self):
        (self.folder / 'd.x').mkdir()
        inputs = [self.write('a.pgm', picture('#.#')), self.write('b.pgm', picture('#'))]
        for output, options in ('d.x/', ['--format=png']), ('d.x/', []), ('d.x', []):
            self.assertEqual(self.split('-o', output, *options, *inputs),
                             ['d.x/a-1.png', 'd.x/a-2.png', 'd.x/b-1.png'])
        self.assertEqual(self.split('--format=fc', '-o', '.', 'b.pgm'), ['./b-1.fc'])
        self.assertEqual(self.names('d.x'), ['a-1.png', 'a-2.png', 'b-1.png'])

    def test_a_missing_folder_is_named(self):
        self.assert_fails('no/a-1.png: No such file', 'split', '-o', 'no/',
                          self.write('a.pgm', picture('#')))


class OtherFiles(PiecesTest):
    def notes(self, sheet, name='frame.pgm'):
        return self.taut('split', '--format=fc', self.write(name, picture(sheet)),
                         quiet=False).stderr.decode()

    def require_marks(self):
        try:
            os.setxattr(self.folder, 'user.test', b'')
        except OSError:
            self.skipTest('this file system has no extended attributes')

    def test_an_unrelated_file_is_kept_and_so_is_an_earlier_copy(self):
        for content, backup in (b'first', 'frame-2.fc~'), (b'second', 'frame-2.fc.~2~'):
            self.write('frame-2.fc', content)
            self.assertEqual(self.notes('#.#'), 'taut: frame-2.fc: note: the file that had this '
                                                f'name is kept as {backup}\n')
            self.assertEqual(self.read('frame-2.fc'), b'2 0 0321\n')
        self.assertEqual((self.read('frame-2.fc~'), self.read('frame-2.fc.~2~')),
                         (b'first', b'second'))

    def test_a_rerun_is_silent(self):
        self.write('frame-1.fc', b'0 0 0321\n')
        os.utime(self.folder / 'frame-1.fc', (0, 0))
        self.assertEqual(self.notes('#.#') + self.notes('#.#'), '')
        self.assertEqual(self.names(), ['frame-1.fc', 'frame-2.fc', 'frame.pgm'])
        self.assertGreater((self.folder / 'frame-1.fc').stat().st_mtime, 0)

    def test_a_changed_sheet_replaces_its_own_pieces(self):
        self.require_marks()
        self.assertEqual(self.notes('#.#') + self.notes('#.##') + self.notes('#..#'), '')
        self.assertEqual(self.names(), ['frame-1.fc', 'frame-2.fc', 'frame.pgm'])
        self.assertEqual(self.read('frame-2.fc'), b'3 0 0321\n')

    def test_the_piece_of_another_sheet_is_kept(self):
        self.notes('#')
        self.assertIn('kept as frame-1.fc~', self.notes('##', 'frame.pbm'))

    def test_a_link_is_moved_and_its_file_left_alone(self):
        os.symlink(self.write('precious', b'old'), self.folder / 'frame-1.fc')
        self.assertIn('kept as', self.notes('#'))
        self.assertEqual((self.read('precious'), self.read('frame-1.fc')), (b'old', b'0 0 0321\n'))

    def test_stale_pieces_are_noted(self):
        for name in 'frame-x.fc', 'frame-3.png', 'other-3.fc':
            self.write(name, b'')
        self.notes('#.#.#')
        self.assertRegex(self.notes('#.#'), '^taut: frame-3.fc: note: not from this run[^:]*$')
        self.assertRegex(self.notes('#.' * 10), '^taut: frame-1.fc, frame-2.fc, frame-3.fc: note')
        self.assertIn('frame-01.fc, frame-02.fc, frame-03.fc and 10 more: note', self.notes('.'))


class Interruptions(PiecesTest):
    def test_a_reader_that_goes_away(self):
        reading, writing = os.pipe()
        os.close(reading)
        self.addCleanup(os.close, writing)
        self.assert_fails('^taut: standard output: Broken pipe\n$', 'split', '--format=png',
                          self.write('a', DOTS), self.write('b', picture('#')), stdout=writing)
        self.assertEqual(self.names(), ['a', *(f'a-{i + 1:04}.png' for i in range(N_DOTS)),
                                        'b', 'b-1.png'])

    def test_a_full_or_closed_standard_output(self):
        self.write('a', picture('#'))
        with open('/dev/full', 'wb') as full:
            self.assert_fails('standard output: No space', 'split', '--format=fc', 'a', stdout=full)
        self.assert_fails('standard output: Bad file', 'split', '--format=fc', 'a',
                          preexec_fn=lambda: os.close(1))
        self.assertEqual(self.read('a-1.fc'), b'0 0 0321\n')

    def test_no_signal_leaves_a_draft(self):
        # The command waits for a reader here, with the first two pieces written but not named.
        os.mkfifo(self.folder / 'a-3.png')
        self.write('a', picture('#.#.#'))
        for number in signal.SIGINT, signal.SIGUSR2, signal.SIGKILL:
            with subprocess.Popen([os.environ['TAUT'], 'split', '--format=png', 'a'],
                                  cwd=self.folder,
                                  preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
                                  ) as process:
                while len(os.listdir(f'/proc/{process.pid}/fd')) < 6 and process.poll() is None:
                    time.sleep(0.002)
                process.send_signal(number)
                self.assertEqual(process.wait(), -number)
            self.assertEqual(self.names(), ['a', 'a-3.png'])

    def test_more_pieces_than_descriptors(self):
        names = self.split('-o', 's.png', '-', stdin=DOTS,
                           preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_NOFILE, (64, 64)))
        self.assertEqual((len(names), names), (N_DOTS, self.names()))


def with_chunks(png, **chunks):
    end_of_header = png.index(b'IHDR') + 21
    return (png[:end_of_header] + b''.join(pictures.chunk(name.encode(), body)
                                           for name, body in chunks.items()) + png[end_of_header:])


# It holds the time at which it was made.
@functools.cache
def profile(space):
    srgb = ImageCms.ImageCmsProfile(ImageCms.createProfile('sRGB')).tobytes()
    return srgb[:16] + space + srgb[20:]


class Contents(PiecesTest):
    def piece_of(self, content, **options):
        (self.folder / 's-1.png').unlink(missing_ok=True)
        self.done = self.taut('split', '-o', 's.png', '-', stdin=content, **options)
        return pictures.read_chunks(self.read('s-1.png'))

    def test_chunks_are_kept(self):
        kept = {'iCCP': b'wide\0\0' + zlib.compress(profile(b'RGB ')),
                'gAMA': struct.pack('>I', 55555), 'cHRM': bytes(range(32)), 'cICP': b'\1\x0d\0\1',
                'pHYs': struct.pack('>IIB', 11811, 5906, 1), 'sBIT': b'\5\6\5\4'}
        for depth in 8, 16:
            source = pictures.encode(2, 1, lambda x, y: (2 ** depth - 1,) * 4, depth)
            chunks = self.piece_of(with_chunks(source, **kept, tEXt=b'Title\0sheet'))
            self.assertEqual(chunks.pop(b'IHDR')[8:10], bytes([depth, 6]))
            del chunks[b'IDAT'], chunks[b'IEND']
            self.assertEqual(chunks, {name.encode(): body for name, body in kept.items()})

    def test_a_gray_profile_gets_a_gray_piece(self):
        for depth in 8, 16:
            source = pictures.encode(2, 2, lambda x, y: [(2 ** depth - 9) * (x + y < 2)], depth)
            gray_profile = b'g\0\0' + zlib.compress(profile(b'GRAY'))
            chunks = self.piece_of(with_chunks(source, iCCP=gray_profile))
            self.assertEqual(chunks[b'IHDR'][8:10], bytes([depth, 4]))
            self.assertEqual(pictures.decode(self.read('s-1.png'))[2],
                             {**pictures.decode(source)[2], (1, 1): (0, 0, 0, 0)})

    def test_profile_and_resolution_of_other_formats(self):
        for kind in 'TIFF', 'JPEG', 'BMP':
            with self.subTest(kind):
                file = io.BytesIO()
                Image.new('RGB', (8, 8), 'white').save(file, kind, dpi=(300, 150),
                                                       icc_profile=profile(b'RGB '))
                self.piece_of(file.getvalue())
                with Image.open(self.folder / 's-1.png') as piece:
                    self.assertEqual([round(dots) for dots in piece.info['dpi']], [300, 150])
                    if kind != 'BMP':
                        self.assertEqual(piece.info['icc_profile'][16:], profile(b'RGB ')[16:])

    def test_a_profile_that_does_not_suit_is_noted(self):
        file = io.BytesIO()
        Image.new('RGB', (8, 8), 'yellow').save(file, 'TIFF', icc_profile=profile(b'CMYK'))
        self.assertNotIn(b'iCCP', self.piece_of(file.getvalue(), quiet=False))
        self.assertIn(b'note: its colour profile', self.done.stderr)

    def test_resolution_turns_with_the_picture(self):
        exif = Image.Exif()
        exif[tiffs.ORIENTATION] = 6
        source = with_chunks(pictures.encode(2, 1, lambda x, y: [255]), eXIf=exif.tobytes()[6:],
                             pHYs=struct.pack('>IIB', 100, 200, 1))
        self.assertEqual(self.piece_of(source)[b'pHYs'], struct.pack('>IIB', 200, 100, 1))

    def test_a_depth_that_png_lacks_is_stated(self):
        chunks = self.piece_of(b'P5 1 1 4095\n\x0f\xff')
        self.assertEqual((chunks[b'IHDR'][8], chunks[b'sBIT']), (16, b'\x0c' * 4))

    def test_every_layout_and_orientation_gives_the_pixels_of_the_picture(self):
        noise = masks.noise(37, 21, seed=4)

        def gray(x, y):
            return [130 + 3 * x + y % 10 if (x, y) in noise else 0]

        upright = Image.frombytes('L', (37, 21), bytes(gray(x, y)[0] for y in range(21)
                                                       for x in range(37)))
        turns = [None, 'FLIP_LEFT_RIGHT', 'ROTATE_180', 'FLIP_TOP_BOTTOM', 'TRANSPOSE',
                 'ROTATE_270', 'TRANSVERSE', 'ROTATE_90']
        for tag, turn in enumerate(turns, 1):
            shown = upright.transpose(Image.Transpose[turn]) if turn else upright
            source = tiffs.encode(37, 21, gray, tile=(16, 16), tags={tiffs.ORIENTATION: [tag]})
            (self.folder / str(tag)).mkdir()
            together = Image.new('L', shown.size)
            for name, island in zip(self.split('-o', f'{tag}/', '-', stdin=source),
                                    self.json('split', source)['islands'], strict=True):
                with Image.open(self.folder / name) as piece:
                    together.paste(piece.convert('L'), (island['x'], island['y']), piece)
            self.assertEqual(together.tobytes(), shown.tobytes())
