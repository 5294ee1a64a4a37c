import io
import json
import os
import pty
import subprocess
import threading
import time
import zlib

import numpy
from PIL import Image

import masks
import scans
import shapes
from command import OPERATIONS, CommandTest, pgm, picture
from pictures import SIGNATURE, chunk

# The suppressions would hide every race in a thread that GLib has started.
WATCHFUL = {**os.environ, 'TSAN_OPTIONS': ''}


def specks(side, count):
    """Labels from 1 to `count` on a grid, each a few random pixels."""
    random = numpy.random.default_rng(1)
    labels = numpy.zeros((side, side), 'uint16')
    per_row = int(count ** 0.5) + 1
    pitch = side // per_row
    for i in range(count):
        top, left = i // per_row * pitch, i % per_row * pitch
        labels[top:top + 3, left:left + 3] = (i + 1) * (random.random((3, 3)) < 0.8)
    return labels


def png(samples, mode=None):
    image, file = Image.fromarray(samples), io.BytesIO()
    (image.convert(mode) if mode else image).save(file, 'PNG', compress_level=1)
    return file.getvalue()


class Batches(CommandTest):
    def test_threads_change_nothing(self):
        names = [self.write(f'{i}.pgm', pgm(40, 1 + i * 7 % 40, masks.noise(40, 40, i)))
                 for i in range(40)]
        names[7], names[20] = 'absent', self.write('cut', b'P5 9 9')
        for operation in set(OPERATIONS) - {'overlay'}:
            files = names[6:9] if operation == 'curves' else names  # they are slow on noise
            for name in 'text', 'json', 'csv':
                one, three = (self.taut(operation, '--format', name, '--jobs', jobs, *files,
                                        status=(2,)) for jobs in '13')
                self.assertEqual((one.stdout, one.stderr), (three.stdout, three.stderr))

    def test_threads_change_no_curve(self):
        """Close neighbours, long and short, with and without a tolerance and the work limit."""
        heights = 0.9 * shapes.field(90, 60, 6, 1) + 0.1 * shapes.field(90, 60, 1, 2)
        name = self.write('a', shapes.pbm(abs(heights - 0.5) > 0.025))
        for options in [], ['--tolerance=1'], ['--effort=0.001']:
            first, *others = (self.taut('curves', '--format=json', *options, *jobs, name,
                                        quiet=False, env=WATCHFUL).stdout
                              for jobs in (['--jobs=1'], ['--jobs=2'], ['--jobs=7'], []))
            self.assertGreater(len(json.loads(first)['curves']), 10)
            self.assertEqual(others, [first] * 3)
        self.assertGreater(json.loads(first)['unfinished'], 0)

    def test_threads_change_no_photo(self):
        scan = self.write('scan', scans.make(1, 75, dust=0, hairs=0).png())
        for kind in 'png', 'jpg', 'tif':
            first, *others = (
                [self.read(name) for name in self.taut(
                    'split', '--auto', '--straighten', '--jobs', jobs, '-o', f'{jobs}.{kind}', scan,
                    quiet=False, env=WATCHFUL).stdout.decode().split()] for jobs in '125')
            self.assertGreaterEqual(len(set(first)), 3)
            self.assertEqual(others, [first] * 2)

    def test_a_slow_batch_shows_its_progress_on_a_terminal(self):
        os.mkfifo(self.folder / 'slow')

        def feed():
            with open(self.folder / 'slow', 'wb') as slow:
                time.sleep(0.7)
                slow.write(picture('#'))

        threading.Thread(target=feed).start()
        terminal, other_end = pty.openpty()
        subprocess.run([os.environ['TAUT'], 'hull', 'slow', self.write('fast', picture('#'))],
                       cwd=self.folder, env={**os.environ, 'TERM': 'xterm'},
                       stdout=subprocess.DEVNULL, stderr=other_end, check=True)
        self.assertRegex(os.read(terminal, 999), rb'^\r1 of 2 files')

    def test_output_is_the_same_in_every_locale(self):
        german = {**os.environ, 'LC_ALL': 'de_DE.UTF-8', 'LANGUAGE': 'de'}
        for name in 'text', 'json', 'csv', 'svg', 'geojson':
            arguments = 'mlp', '--format', name, self.write('a', picture('##./###'))
            self.assertEqual(self.taut(*arguments, env=german).stdout, self.taut(*arguments).stdout)


class OnePicture(CommandTest):
    """Each is just large enough for threads to be started."""

    def run_alike(self, *arguments, **options):
        one, *others = (self.taut(*arguments, '--jobs', jobs, env=WATCHFUL, **options)
                        for jobs in '125')
        for other in others:
            self.assertEqual((other.stdout, other.stderr), (one.stdout, one.stderr))
        return one

    def test_threads_change_no_measurement(self):
        name = self.write('a', png(specks(1500, 9000)))
        table = self.run_alike('measure', '--labels', '--format=csv', name).stdout
        self.assertEqual(len(table.splitlines()), 1 + 9000)
        table = self.run_alike('measure', '--labels', '--format=json', name).stdout
        self.assertEqual(len(json.loads(table)['islands']), 9000)

    def test_threads_change_no_enclosure(self):
        few = self.write('few', png(specks(40, 30)))
        many = self.write('many', png(specks(400, 6000)))
        for shape, name in ('polygon', few), ('convex', few), ('rectangle', many), ('circle', many):
            self.run_alike('enclose', '--labels', '--shape', shape, '--format=json', name)

    def test_threads_change_no_vertex(self):
        """Small blots, of which some touch at corners and many have junctions."""
        grain = numpy.random.default_rng(1).integers(0, 4, (110, 110), numpy.uint8)
        blots = numpy.array(Image.fromarray(grain * 80).resize((260, 260), Image.BILINEAR)) // 50
        name = self.write('a', png(blots))
        for options in ['--threshold=3'], ['--labels'], ['--threshold=3', '--tolerance=0.5']:
            self.run_alike('polygon', '--format=json', *options, name)

    def test_threads_change_no_pixel(self):
        for mode, side in ('P', 2100), ('RGB', 1200), ('RGBA', 1050):
            name = self.write(mode, png(numpy.uint8(255) * (specks(side, 400) > 0), mode))
            self.assertGreater(len(self.run_alike('trace', name).stdout.splitlines()), 400)

    def test_the_first_fault_is_named(self):
        side = 2100
        header = chunk(b'IHDR', side.to_bytes(4, 'big') * 2 + bytes([8, 0, 0, 0, 0]))
        for bad_row, cause in (1100, b'unknown filter'), (None, b'too soon'):
            rows = b''.join(bytes([9 * (y == bad_row)]) + bytes(side) for y in range(1200))
            name = self.write('a', SIGNATURE + header
                              + chunk(b'IDAT', zlib.compress(rows, 1)) + chunk(b'IEND', b''))
            self.assertIn(cause, self.run_alike('measure', name, status=(2,)).stderr)

    def test_a_full_disk_is_named(self):
        name = self.write('a', png(specks(200, 1000)))
        with open('/dev/full', 'wb') as full:
            done = self.run_alike('measure', '--labels', '--format=csv', name, stdout=full,
                                  status=(2,))
        self.assertIn(b'No space left', done.stderr)
