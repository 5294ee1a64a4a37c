"""Runs the taut command as a user would."""
import json
import os
import pathlib
import re
import subprocess
import tempfile
import unittest
import xml.etree.ElementTree

import masks

OPERATIONS = ['check', 'trace', 'curves', 'polygon', 'hull', 'outer-hull', 'measure', 'split',
              'overlay', 'mlp', 'min-polygon', 'enclose']


def data_folder(name):
    """The public test data are not part of the project."""
    folder = pathlib.Path(os.environ.get('TAUT_TEST_DATA') or '/nonexistent', name)
    if not folder.exists():
        raise unittest.SkipTest('TAUT_TEST_DATA does not name the folder of public test data')
    return folder


def cases_folder():
    """Small awkward files, beside the public test data."""
    return data_folder('../cases')


def is_sanitized():
    program = pathlib.Path(os.environ['TAUT']).read_bytes()
    return b'__asan_init' in program or b'__tsan_init' in program


def pgm(width, height, pixels):
    return b'P5\n%d %d\n255\n' % (width, height) + bytes(
        255 * ((x, y) in pixels) for y in range(height) for x in range(width))


def picture(text):
    return pgm(len(text.split('/')[0]), text.count('/') + 1, masks.parse(text))


def svg_paths(text):
    """{id: rings}"""
    paths = {}
    for path in xml.etree.ElementTree.fromstring(text).iter('{http://www.w3.org/2000/svg}path'):
        rings = paths[path.get('id')] = []
        x = y = 0
        for command, numbers in re.findall(r'([MLHV])([^A-Z]+)', path.get('d')):
            values = [float(number) for number in numbers.split()]
            x, y = {'H': (values[0], y), 'V': (x, values[0])}.get(command, values)
            if command == 'M':
                rings.append([])
            rings[-1].append([x, y])
    return paths


class CommandTest(unittest.TestCase):
    def setUp(self):
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write(self, name, content):
        (self.folder / name).write_bytes(content)
        return name

    def read(self, name):
        return (self.folder / name).read_bytes()

    def taut(self, *arguments, stdin=b'', status=(0,), quiet=True, **options):
        options.setdefault('stdout', subprocess.PIPE)
        done = subprocess.run([os.environ['TAUT'], *arguments], input=stdin, cwd=self.folder,
                              stderr=subprocess.PIPE, timeout=120, **options)
        self.assertIn(done.returncode, status, done.stderr)
        if quiet and done.returncode != 2:
            self.assertEqual(done.stderr, b'')
        return done

    def json(self, operation, content, *options, **keywords):
        return json.loads(self.taut(operation, '--format', 'json', *options, '-', stdin=content,
                                    status=(0, 1), **keywords).stdout)

    def pixels(self, content, *options):
        return masks.fill_contours(self.json('trace', content, *options)['contours'])

    def assert_fails(self, pattern, *arguments, **options):
        done = self.taut(*arguments, status=(2,), **options)
        self.assertRegex(done.stderr.decode(), pattern)
        self.assertFalse(done.stdout)
