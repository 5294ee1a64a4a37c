"""Lint's check of the structure, on small trees."""
import pathlib
import subprocess
import sys
import tempfile
import unittest

CHECK = pathlib.Path(__file__).resolve().parents[2] / 'tools/check-structure.py'
COMMENT = '/* What it is for. */\n'
HEADERS = ['core/include/taut.h', 'core/include/taut-util.h', 'core/include/taut-host.h',
           'core/base/base.h', 'core/words/duval.h', 'core/raster/runs.h', 'core/convex/hull.h',
           'core/formats/formats.h', 'cli/flags.h', 'plugin/source.h']


def check(name, text):
    with tempfile.TemporaryDirectory() as root:
        for path, content in {**dict.fromkeys(HEADERS, COMMENT), name: text}.items():
            pathlib.Path(root, path).parent.mkdir(parents=True, exist_ok=True)
            pathlib.Path(root, path).write_text(content)
        done = subprocess.run([sys.executable, CHECK, root], capture_output=True, text=True)
    return done.returncode, done.stdout + done.stderr


class Structure(unittest.TestCase):
    def test_includes_that_go_down(self):
        for name, *included in [
            ('core/convex/a.c', '"hull.h"', '"convex/hull.h"', '"raster/runs.h"', '"taut-host.h"'),
            ('core/include/taut-host.h', '"taut.h"', '<glib.h>'),
            ('cli/a.c', '"flags.h"', '<taut.h>', '"taut-util.h"'),
            ('plugin/dialog/a.c', '"source.h"', '"../source.h"'),
        ]:
            with self.subTest(name):
                text = COMMENT + ''.join(f'#include {header}\n' for header in included)
                self.assertEqual(check(name, text), (0, ''))

    def test_includes_that_do_not(self):
        for name, spelling, included in [
            ('core/base/a.c', '"raster/runs.h"', 'core/raster/runs.h'),
            ('core/words/a.h', '"raster/runs.h"', 'core/raster/runs.h'),
            ('core/raster/a.c', '<words/duval.h>', 'core/words/duval.h'),
            ('core/raster/a.c', '"../convex/hull.h"', 'core/convex/hull.h'),
            ('core/raster/a.c', '"base/../convex/hull.h"', 'core/convex/hull.h'),
            ('core/formats/a.c', '"../../cli/flags.h"', 'cli/flags.h'),
            ('core/include/taut-util.h', '"base/base.h"', 'core/base/base.h'),
            ('cli/a.c', '"formats/formats.h"', 'core/formats/formats.h'),
            ('cli/a.c', '"../plugin/source.h"', 'plugin/source.h'),
            ('plugin/dialog/a.c', '"../../core/base/base.h"', 'core/base/base.h'),
            ('plugin/a.c', '"../base/base.h"', 'core/base/base.h'),
        ]:
            with self.subTest(name, spelling=spelling):
                self.assertEqual(check(name, f'{COMMENT} # include {spelling}\n'),
                                 (1, f'{name}:2: may not include {included}\n'))

    def test_other_faults(self):
        for name, text, fault in [
            ('core/new/a.c', COMMENT, 'no known folder'),
            ('core/a.c', COMMENT, 'no known folder'),
            ('core/include/more.h', COMMENT, 'three headers'),
            ('core/base/a.c', COMMENT + '#include HEADER\n', 'computed name'),
            ('cli/a.c', '#include <glib.h>\n' + COMMENT, 'does not open with a comment'),
            ('plugin/a.h', '/* */\nint two_words;\n' + COMMENT, 'does not open with a comment'),
        ]:
            with self.subTest(name):
                status, printed = check(name, text)
                self.assertEqual(status, 1)
                self.assertRegex(printed, f'^{name}:.*{fault}')
