"""Files from people's real work, and made ones of the same kinds."""
import json
import re
import shlex

from command import CommandTest, data_folder

# The objects, or None for any number, and the pixels that --auto gives.
MISREAD = {
    'real/labelme-instances.png': (6, 93221),
    'real/stardist-nuclei.tif': (125, 52226),
    'real/imagej-grains-labels.tif': (96, 17523),
    'real/imagej-leaf-inverting-lut.tif': (1, 30143),
    'real/handwriting-page.png': (12, 104656),
    '../cases/rgb-instances.png': (3, 48),
    '../cases/voc-palette.png': (2, 32),
    '../cases/touching-16bit.png': (2, 32),
    '../cases/200-labels.png': (200, 800),
    '../cases/inverting-lut.tif': (3, 29),
    '../cases/magenta-key.png': (3, 84),
    **{f'../cases/{name}': (3, 768)
       for name in ['bool.tif', 'rgba-stray254.png', '01-ignore255.png', 'gdal-nodata255.tif',
                    'neg-fg-1.tif', 'rgba-cv.tif', '255-16.png']},
}


class Cases(CommandTest):
    def rows(self, name, *options):
        done = self.taut('measure', '--format', 'json', *options, data_folder(name), quiet=False)
        return json.loads(done.stdout)['islands']

    def total(self, name, *options):
        rows = self.rows(name, *options)
        return len(rows), sum(row['area'] for row in rows)

    def advice(self, name):
        note = self.taut('trace', data_folder(name), status=(0, 2), quiet=False).stderr.decode()
        return shlex.split(re.search('; (--.*) reads it that way', note)[1])

    def test_auto_and_the_advice_read_them_rightly(self):
        for name, expected in MISREAD.items():
            data_folder(name)
            with self.subTest(name):
                self.assertEqual(self.total(name, '--auto'), expected)
                self.assertEqual(self.total(name, *self.advice(name)), expected)

    def test_masks_that_were_resampled(self):
        for name, slack in ('../cases/red.jpg', 20), ('../cases/gimp-rotated.png', 77):
            for options in ['--auto'], self.advice(name):
                count, area = self.total(name, *options)
                self.assertEqual(count, 3)
                self.assertAlmostEqual(area, 768, delta=slack)

    def test_sprites_with_alpha_get_no_note(self):
        done = self.taut('trace', data_folder('real/card-suits-alpha.png'))
        self.assertIn(b': 4 islands', done.stdout)

    def test_the_ink_of_a_logo(self):
        _, area = self.total('real/maze-logo.png', '--background', '#ffffff')
        self.assertAlmostEqual(area, 22400, delta=200)

    def test_coins(self):
        for reading in [], ['--auto'], ['--threshold', 'auto'], ['--background', 'auto']:
            rows = self.rows('../cases/coins.jpg', *reading, '--fill-holes', 'all', '--min-area',
                             '300', '--drop-border', '--order', 'rows')
            self.assertEqual(len(rows), 24)
            for first in range(0, 24, 6):
                lefts = [row['x'] for row in rows[first:first + 6]]
                self.assertEqual(lefts, sorted(lefts))

    def test_sheets(self):
        rows = self.rows('../cases/walk-cycle.png', '--order', 'rows')
        self.assertEqual([row['x'] for row in rows], sorted(row['x'] for row in rows))
        self.assertEqual(self.total('../cases/sheet-with-bits.png', '--threshold', '1', '--gap',
                                    '8'), (8, 5416))

    def test_pixels_that_are_not_square(self):
        row, = self.rows('../cases/calibrated.tif', '--scale', 'file')
        self.assertEqual((row['area'], row['unit'], row['perimeter']), (2, 'um', None))
