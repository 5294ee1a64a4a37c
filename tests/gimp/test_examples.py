"""The Script-Fu examples in data/examples."""
import csv
import pathlib
import tempfile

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
