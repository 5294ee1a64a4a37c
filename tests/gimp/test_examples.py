"""The Script-Fu examples in data/examples, and the Python example of the manual."""
import csv
import pathlib
import re
import tempfile
import textwrap

from PIL import Image

import masks
import pictures
import scans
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

    def test_divide_folder(self):
        source, target = self.folder / 'scans', self.folder / 'photos'
        source.mkdir()
        target.mkdir()
        photos = [scans.Photo(110, 95, 150, 110, 6), scans.Photo(310, 110, 120, 160, -4)]
        for name, lid, count in (('a.JPG', 'white', 2), ('blank.jpg', 'white', 0),
                                 ('c.jpg', 'black', 2)):
            scan = scans.make(1, 300, size=(420, 230), photos=photos[:count], lid=lid, dust=0,
                              hairs=0)
            (source / name).write_bytes(scan.jpeg())
        (source / 'notes.txt').write_text('no picture')
        (target / 'c.jpg-2.jpg').write_text('kept')
        written = self.run_example('divide-folder', source, target, 'jpg')
        self.assertCountEqual(written, [f'{target}/{name}.jpg'
                                        for name in ('a.JPG-1', 'a.JPG-2', 'c.jpg-1')])
        self.assertEqual((target / 'c.jpg-2.jpg').read_text(), 'kept')
        for file in written:
            with Image.open(file) as saved:
                photo = photos[int(file[-5]) - 1]
                self.assertAlmostEqual(saved.width, photo.width - 4, delta=3)
                self.assertAlmostEqual(saved.height, photo.height - 4, delta=3)
                self.assertEqual(saved.info['dpi'], (300, 300))

    def test_python(self):
        page = (HERE.resolve().parents[1] / 'docs/scripting.md').read_text()
        code = re.search(r'(?m)^    .*(?:\n+    .*)*', page.partition('## Python')[2])[0]
        self.gimp.image_with_selection(7, 4, masks.parse(SPRITES))
        printed = self.folder / 'printed'
        self.python(f'import sys; sys.stdout = open({str(printed)!r}, "w", buffering=1)\n'
                    + textwrap.dedent(code))
        self.assertEqual(printed.read_text(), '[(4.0, 2), (5.0, 3), (1.0, 1)] []\n')
