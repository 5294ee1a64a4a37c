import os
import resource
import subprocess

import masks
from command import CommandTest, pgm, picture

LARGE = pgm(200, 200, masks.noise(200, 200, seed=3))


class OutputFiles(CommandTest):
    def assert_only_the_old_file_is_left(self, name):
        self.assertEqual(os.listdir(self.folder), [name])
        self.assertEqual(self.read(name), b'old')

    def test_bad_input_leaves_the_old_file(self):
        self.assert_fails('cut short', 'hull', '-o', self.write('out', b'old'), '-', stdin=b'P5 ')
        self.assert_only_the_old_file_is_left('out')

    def test_a_failed_write_leaves_the_old_file(self):
        def limit_file_size():
            resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

        for name in 'json', 'png':
            self.assert_fails('^taut: out: File too large\n$', 'trace', '--format', name, '-o',
                              self.write('out', b'old'), '-', stdin=LARGE,
                              preexec_fn=limit_file_size)
            self.assert_only_the_old_file_is_left('out')

    def test_an_interrupt_leaves_the_old_file(self):
        with subprocess.Popen([os.environ['TAUT'], 'hull', '-o', self.write('out', b'old'), '-'],
                              cwd=self.folder, stdin=subprocess.PIPE) as process:
            # More than a pipe holds, so the command is reading by the time this returns.
            process.stdin.write(b'P5 9000 9000 255\n' + bytes(1 << 20))
            self.assertEqual(len(os.listdir(self.folder)), 2)
            process.terminate()
            process.wait()
        self.assert_only_the_old_file_is_left('out')

    def test_a_full_disk_is_an_error(self):
        with open('/dev/full', 'wb') as full:
            self.assert_fails('standard output: No space left', 'trace', '-', stdin=LARGE,
                              stdout=full)

    def test_an_input_is_never_overwritten(self):
        self.write('a.pbm', picture('#.#'))
        os.symlink('a.pbm', self.folder / 'link.pbm')
        for name in './a.pbm', 'link.pbm':
            self.assert_fails('also an input', 'hull', '-o', name, 'a.pbm')
        self.assertEqual(self.read('a.pbm'), picture('#.#'))

    def test_a_missing_folder_is_named(self):
        self.assert_fails('^taut: no/out: No such file', 'hull', '-o', 'no/out', '-', stdin=LARGE)

    def test_links_and_permissions_are_kept(self):
        os.chmod(self.folder / self.write('out', b'old'), 0o640)
        os.symlink('out', self.folder / 'link')
        self.taut('trace', '--format=fc', '-o', 'link', '-', stdin=picture('#'))
        self.assertEqual(self.read('out'), b'0 0 0321\n')
        self.assertEqual((self.folder / 'out').stat().st_mode & 0o777, 0o640)
