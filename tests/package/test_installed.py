"""Taut as it is installed and packaged, away from the source."""
import os
import pathlib
import re
import shutil
import subprocess
import tarfile
import tempfile
import unittest

from command import OPERATIONS
from session import Session, require

SOURCE = pathlib.Path(__file__).resolve().parents[2]


def output_of(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


class Installed(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.root = pathlib.Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        output_of('meson', 'install', '-C', os.environ['TAUT_BUILD'], '--no-rebuild',
                  '--destdir', cls.root)
        [cls.taut] = cls.root.rglob('bin/taut')

    def find(self, pattern):
        [path] = self.root.rglob(pattern)
        return path

    def test_the_library_exports_what_its_header_declares(self):
        library = self.find('libtaut.so')
        self.assertIn('[libtaut.so.0]', output_of('readelf', '-d', library))
        self.assertEqual(
            set(output_of('nm', '-D', '--defined-only', '-j', library).split()),
            set(re.findall(r'TAUT_API [^(]*?(taut_\w+)\(', self.find('taut.h').read_text())),
        )

    def test_the_example_of_the_manual(self):
        page = (SOURCE / 'docs/library.md').read_text()
        (self.root / 'example.c').write_text(re.search(r'```c\n(.*?)```', page, re.DOTALL)[1])
        prefix = self.taut.parent.parent
        environment = {**os.environ, 'PKG_CONFIG_PATH': str(self.find('taut.pc').parent),
                       'LD_LIBRARY_PATH': str(self.find('libtaut.so').parent)}
        # The copy is not at its prefix, and GLib is.
        pc = self.find('taut.pc')
        pc.write_text(re.sub(r'(?m)^prefix=.*', f'prefix={prefix}', pc.read_text()))
        flags = output_of('pkg-config', '--cflags', '--libs', 'taut', env=environment).split()
        output_of('cc', '-Wall', '-Werror', 'example.c', *flags, cwd=self.root)
        printed = output_of('./a.out', cwd=self.root, env=environment)
        self.assertIn(f'It prints `{printed.strip()}`', page)

    def test_the_man_page_has_every_operation_flag_and_choice(self):
        page = self.find('man1/taut.1').read_text().replace('\\-', '-')
        for operation in OPERATIONS:
            self.assertIn(f'.B {operation}\n', page)
            for flag, choices in re.findall(r'(?m)^  (--[\w-]+)(?:=(\S+\|\S+))?',
                                            output_of(self.taut, operation, '--help')):
                for word in flag, *filter(None, choices.split('|')):
                    self.assertRegex(page, rf'{word}\b')

    def test_completion(self):
        def complete(*words):
            return output_of('bash', '-c', '''source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
                                              _taut "$1"; echo "${COMPREPLY[@]}"''',
                             self.find('completions/taut'), self.taut, *words).split()

        self.assertEqual(complete('m'), ['measure', 'mlp', 'min-polygon'])
        self.assertEqual(complete('overlay', '--o'), ['--op', '--order', '--output'])
        self.assertEqual(complete('hull', '--threshold', ''), ['auto'])
        self.assertEqual(complete('mlp', '--method', ''), ['words', 'arithmetic'])
        self.assertEqual(complete('hull', '--format', '=', 'p'), ['png', 'pbm'])
        self.assertEqual(complete('hull', 'mask'), [])

    def test_the_commands_of_the_manual(self):
        folder = self.root / 'work'
        shutil.copytree(SOURCE / 'data', folder / 'data')
        examples = re.findall(r'(?m)^    \$ (.*)\n((?:    [^$].*\n)*)',
                              (SOURCE / 'docs/command.md').read_text())
        self.assertGreater(len(examples), 5)
        for command, shown in examples:
            with self.subTest(command):
                if '| parallel' in command and not shutil.which('parallel'):
                    self.skipTest('GNU parallel is not installed')
                done = subprocess.run(
                    command,
                    shell=True,
                    cwd=folder,
                    capture_output=True,
                    text=True,
                    env={'HOME': folder, 'PATH': f'{self.taut.parent}:{os.environ["PATH"]}'},
                )
                self.assertEqual(done.stderr, '')
                self.assertTrue(
                    done.stdout.startswith(re.sub(r'(?m)^    ', '', shown)), done.stdout
                )


class Packages(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        require(os.environ.get('TAUT_PLUGIN'), 'the plug-in was not built')
        if not shutil.which('dpkg-shlibdeps'):
            raise unittest.SkipTest('dpkg-dev is not installed')
        cls.folder = pathlib.Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.deb, cls.archive = output_of(SOURCE / 'tools/package', os.environ['TAUT_BUILD'],
                                         cls.folder).split()

    def assert_runs_the_main_job(self, install):
        gimp = Session(install=install)
        self.addCleanup(gimp.close)
        self.assertTrue((gimp.plugin.parent / 'locale/de/LC_MESSAGES/taut.mo').exists())
        for name in 'guide.html', 'gimp-help.xml':
            self.assertTrue((gimp.plugin.parent / 'help/en' / name).exists())
        image, _ = gimp.load((SOURCE / 'data/demo.png').read_bytes())
        verdict = gimp('plug-in-taut-check', image=image, source='alpha', each=True, output='layer')
        self.assertEqual((verdict[0], verdict[3], len(verdict[7])), (False, 5, 1))

    def test_the_deb(self):
        self.assertIn('libgimp-3.0-0', output_of('dpkg-deb', '--field', self.deb, 'Depends'))
        output_of('dpkg-deb', '--extract', self.deb, self.folder / 'root')
        [plugin] = (self.folder / 'root').rglob('plug-ins/taut')
        self.assert_runs_the_main_job(lambda plug_ins: shutil.copytree(plugin, plug_ins / 'taut'))

    def test_the_archive(self):
        with tarfile.open(self.archive) as archive:
            self.assertEqual({name.split('/')[0] for name in archive.getnames()}, {'taut'})
        self.assert_runs_the_main_job(lambda plug_ins: output_of('tar', 'xf', self.archive,
                                                                 cwd=plug_ins))
