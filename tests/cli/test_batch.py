import json
import os
import pty
import subprocess
import threading
import time

import masks
import scans
import shapes
from command import OPERATIONS, CommandTest, pgm, picture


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
        # The suppressions would hide every race in a thread that GLib has started.
        watchful = {**os.environ, 'TSAN_OPTIONS': ''}
        for options in [], ['--tolerance=1'], ['--effort=0.001']:
            first, *others = (self.taut('curves', '--format=json', *options, *jobs, name,
                                        quiet=False, env=watchful).stdout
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
                    quiet=False).stdout.decode().split()] for jobs in '125')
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
