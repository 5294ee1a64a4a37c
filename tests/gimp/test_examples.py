"""The Script-Fu examples in data/examples, and the Python example of the manual."""
import csv
import pathlib
import re
import tempfile
import textwrap

import masks
import pictures
from console import GimpTest
from session import HERE

SPRITES = '##..#.#/##..###/......./#......'


class Examples(GimpTest):
    def setUp(self):
        super().setUp()
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name, text in ('block', '##/##'), ('empty', '.'), ('a "sheet"', SPRITES):
            (self.folder / f'{name}.png').write_bytes(pictures.encode_mask(7, 4, masks.parse(text)))

    def run_example(self, name, *arguments):
        self.gimp('load', HERE.resolve().parent.parent / 'data/examples' / f'{name}.scm')
        return self.gimp(name, *arguments)

    def test_check_folder(self):
        self.assertEqual(self.run_example('check-folder', self.folder),
                         [f'{self.folder}/a "sheet".png'])

    def test_measure_folder(self):
        self.run_example('measure-folder', self.folder, self.folder / 'all.csv')
        with open(self.folder / 'all.csv') as table:
            rows = [(pathlib.Path(row['file']).stem, row['island'], row['area'], row['solidity'])
                    for row in csv.DictReader(table)]
        self.assertCountEqual(
            rows,
            [
                ('block', '1', '4', '1'),
                ('a "sheet"', '1', '4', '1'),
                ('a "sheet"', '2', '5', '0.833'),
                ('a "sheet"', '3', '1', '1'),
            ],
        )

    def test_split_sheet(self):
        self.assertEqual(self.run_example('split-sheet', self.folder / 'a "sheet".png',
                                          self.folder / 'sprite'), 2)
        self.assertEqual(pictures.bright_pixels((self.folder / 'sprite-2.png').read_bytes()),
                         masks.parse('#.#/###'))

    def test_python(self):
        page = (HERE.resolve().parents[1] / 'docs/scripting.md').read_text()
        code = re.search(r'(?m)^    .*(?:\n+    .*)*', page.partition('## Python')[2])[0]
        self.gimp.image_with_selection(7, 4, masks.parse(SPRITES))
        printed = self.folder / 'printed'
        self.python(f'import sys; sys.stdout = open({str(printed)!r}, "w", buffering=1)\n'
                    + textwrap.dedent(code))
        self.assertEqual(printed.read_text(), '[(4.0, 2), (5.0, 3), (1.0, 1)] []\n')
