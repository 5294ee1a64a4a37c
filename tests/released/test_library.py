"""Programs written and compiled for a released libtaut work with today's."""
import os
import pathlib
import unittest

import header
from library_facts import linkage, run_program
from releases import HERE, RELEASES, check_promises

BUILD = pathlib.Path(os.environ['TAUT_BUILD'])
HEADERS = HERE.parents[1] / 'core/include'


class Library(unittest.TestCase):
    maxDiff = None

    def test_soname_and_symbols(self):
        today = linkage(BUILD)
        check_promises(self, 'library.txt',
                       lambda kind, names: self.assertEqual(set(names) - set(today[kind]), set()))

    def test_declarations_layouts_enums_and_macros(self):
        for release in RELEASES:
            with self.subTest(release.name):
                program = header.comparison_program((release / 'taut.h').read_text())
                broken = run_program(program, HEADERS, BUILD)
                self.assertFalse(broken, f'no longer true:\n{broken}')

    def test_a_program_compiled_with_either_header_prints_the_same(self):
        for release in RELEASES:
            for headers in release, HEADERS:
                with self.subTest(release.name, headers=headers.name):
                    printed = run_program((release / 'client.c').read_text(), headers, BUILD)
                    self.assertEqual(printed, (release / 'client.txt').read_text())
