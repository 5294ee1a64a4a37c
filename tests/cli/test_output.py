import os
import resource
import shutil
import signal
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

    def test_any_signal_leaves_the_old_file(self):
        for number in signal.SIGTERM, signal.SIGUSR1, signal.SIGPIPE, signal.SIGKILL:
            with subprocess.Popen([os.environ['TAUT'], 'hull', '-o', self.write('out', b'old'),
                                   '-'], cwd=self.folder, stdin=subprocess.PIPE) as process:
                # More than a pipe holds, so the command is reading by the time this returns.
                process.stdin.write(b'P5 9000 9000 255\n' + bytes(1 << 20))
                process.stdin.flush()
                process.send_signal(number)
                self.assertEqual(process.wait(), -number)
            self.assert_only_the_old_file_is_left('out')

    def test_a_full_disk_is_an_error(self):
        with open('/dev/full', 'wb') as full:
            self.assert_fails('standard output: No space left', 'trace', '-', stdin=LARGE,
                              stdout=full)
            for arguments in ['--version'], ['--help'], ['hull', '--help'], ['word', '01']:
                self.assert_fails('^taut: standard output: No space left[^:]*$', *arguments,
                                  stdout=full)

    def test_a_closed_standard_output_is_an_error(self):
        self.assert_fails('standard output: Bad file', 'trace', self.write('a', LARGE),
                          preexec_fn=lambda: os.close(1))

    def test_an_image_that_cannot_be_made_is_refused(self):
        for name in 'x.jpg', 'x.TIF', 'x.pgm', 'x.webp':
            for operation in 'trace', 'split':
                self.assert_fails(r'cannot write a \.\w+ file; the formats are: .*png', operation,
                                  '-o', name, '-', stdin=LARGE)
        self.assert_fails(r'cannot write a \.png file', 'word', '-o', 'x.png', '01')
        self.assertEqual(os.listdir(self.folder), [])
        self.taut('trace', '-o', 'x.log', '-', stdin=picture('#'))
        self.assertIn(b'1 island', self.read('x.log'))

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


class ExistingFiles(CommandTest):
    NEW = b'0 0 0321\n'

    def trace_to(self, name, **options):
        self.taut('trace', '--format=fc', '-o', name, '-', stdin=picture('#'), **options)

    def test_a_descriptor_is_written_to_and_not_replaced(self):
        os.symlink('/dev/stdout', self.folder / 'link')
        with open(self.folder / self.write('log', b'x\n'), 'ab') as log:
            number = log.fileno()
            names = ['/dev/stdout', 'link', '/dev/fd/1', f'/dev/fd/{number}',
                     f'/proc/self/fd/{number}', f'/proc/{os.getpid()}/fd/{number}']
            for name in names:
                self.trace_to(name, stdout=log, pass_fds=[number])
        self.assertEqual(self.read('log'), b'x\n' + self.NEW * len(names))

    def test_a_descriptor_for_reading_is_refused(self):
        with open(self.folder / self.write('log', b'x\n'), 'rb') as log:
            self.assert_fails('Bad file descriptor', 'word', '-o', f'/dev/fd/{log.fileno()}', '0',
                              pass_fds=[log.fileno()])
        self.assertEqual(self.read('log'), b'x\n')

    def test_a_dangling_link_gets_its_file(self):
        (self.folder / 'd').mkdir()
        os.symlink('d/second', self.folder / 'first')
        os.symlink('out', self.folder / 'd/second')
        self.trace_to('first')
        self.assertEqual((self.folder / 'first').readlink().name, 'second')
        self.assertEqual(self.read('d/out'), self.NEW)

    def test_a_loop_of_links_is_an_error(self):
        os.symlink('loop', self.folder / 'loop')
        self.assert_fails('Too many levels', 'word', '-o', 'loop', '0')

    def test_a_hard_link_stays_one(self):
        os.link(self.folder / self.write('out', b'longer than what is new'), self.folder / 'other')
        self.trace_to('out')
        self.assertEqual(self.read('other'), self.NEW)
        self.assertEqual(sorted(os.listdir(self.folder)), ['other', 'out'])

    def test_attributes_are_kept(self):
        try:
            os.setxattr(self.folder / self.write('out', b'old'), 'user.comment', b'mine')
        except OSError:
            self.skipTest('this file system has no extended attributes')
        self.trace_to('out')
        self.assertEqual(os.getxattr(self.folder / 'out', 'user.comment'), b'mine')
        self.assertEqual(self.read('out'), self.NEW)

    def trace_as_ordinary_user(self, name):
        """Root may write anywhere. The user gets a copy of the command, to be able to reach it."""
        user = {'user': 12345, 'group': 12345, 'extra_groups': []} if os.geteuid() == 0 else {}
        self.folder.chmod(0o755)
        self.trace_to(name, executable=shutil.copy(os.environ['TAUT'], self.folder), **user)

    def test_the_owner_is_kept(self):
        if os.geteuid() != 0:
            self.skipTest('only root can make files of other users')
        (self.folder / 'd').mkdir()
        for mode in 0o777, 0o1777:
            for write in self.trace_to, self.trace_as_ordinary_user:
                (self.folder / 'd').chmod(mode)
                path = self.folder / self.write('d/out', b'old')
                os.chown(path, 23456, 23457)
                path.chmod(0o666)
                write('d/out')
                self.assertEqual((path.read_bytes(), path.stat().st_uid, path.stat().st_gid),
                                 (self.NEW, 23456, 23457))
                self.assertEqual(os.listdir(self.folder / 'd'), ['out'])
                path.unlink()

    def test_a_writable_file_in_a_read_only_folder(self):
        (self.folder / 'd').mkdir()
        (self.folder / self.write('d/out', b'old')).chmod(0o666)
        (self.folder / 'd').chmod(0o555)
        self.trace_as_ordinary_user('d/out')
        self.assertEqual(self.read('d/out'), self.NEW)
