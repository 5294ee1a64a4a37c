"""A kept pass of clang-tidy hides no finding. Lint runs this, as only it needs clang-tidy."""
import json
import os
import pathlib
import subprocess
import sys
import tempfile
import unittest

TIDY = pathlib.Path(__file__).resolve().parents[2] / 'tools/tidy.py'
CONFIGURATION = "{Checks: '-*,%s', WarningsAsErrors: '*', HeaderFilterRegex: '.*'}"
CLEAN = {
    '.clang-tidy': CONFIGURATION % 'bugprone-macro-parentheses,clang-diagnostic-*',
    'a.h': '#define TWICE(x) x * 2 /* NOLINT */\n#define HALF(x) ((x) / 2)\n',
    'a.c': '#include "a.h"\nint f(int unused) { return 0; }\n',
    'flags': '-I..',
}


class TidyCache(unittest.TestCase):
    def setUp(self):
        self.cache = self.enterContext(tempfile.TemporaryDirectory())

    def tidy(self, changes=()):
        """Each time in a new folder, as in a fresh clone."""
        files = {**CLEAN, **dict(changes)}
        with tempfile.TemporaryDirectory() as root:
            os.mkdir(f'{root}/build')
            files['build/compile_commands.json'] = json.dumps([{
                'directory': f'{root}/build', 'file': '../a.c',
                'command': f'ccache cc {files["flags"]} -o a.o -c ../a.c'}])
            for name, text in files.items():
                pathlib.Path(root, name).write_text(text)
            done = subprocess.run([sys.executable, TIDY, 'build', 'a.c'], cwd=root, text=True,
                                  env={**os.environ, 'TAUT_CACHE': self.cache},
                                  stdout=subprocess.PIPE)
        return done.returncode, '1 of them unchanged' in done.stdout

    def test_a_pass_holds_until_anything_changes(self):
        self.assertEqual([self.tidy(), self.tidy()], [(0, False), (0, True)])
        for name, text in [('a.h', CLEAN['a.h'].replace('NOLINT', 'no more')),
                           ('a.h', CLEAN['a.h'].replace('((x) / 2)', 'x / 2')),
                           ('flags', '-I.. -Wunused-parameter'),
                           ('.clang-tidy', CONFIGURATION % 'misc-unused-parameters')]:
            with self.subTest(text):
                self.assertEqual([self.tidy({name: text}) for _ in range(2)], [(1, False)] * 2)


if __name__ == '__main__':
    unittest.main()
