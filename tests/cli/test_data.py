"""Public masks, chains and PngSuite, against counts that other programs made."""
import csv
import gzip
import re

import masks
import pictures
from command import CommandTest, data_folder

ROW = re.compile(r'^\| (\w+) \| (\d+)x(\d+) \| (\d+) \| (\d+) / (\d+) \| (\d+) / (\d+) \| (\d+) \|',
                 re.MULTILINE)


def read_mask(name):
    return gzip.decompress((data_folder('masks') / f'{name}.pgm.gz').read_bytes())


class PublicData(CommandTest):
    def test_counts_of_the_masks(self):
        rows = ROW.findall(data_folder('SOURCES.md').read_text())
        self.assertEqual(len(rows), len(list(data_folder('masks').iterdir())))
        for name, _, _, *counts in rows:
            pixels, islands4, islands8, holes4, holes8, steps = map(int, counts)
            for connectivity, islands, holes in ('4', islands4, holes4), ('8', islands8, holes8):
                with self.subTest(name, connectivity=connectivity):
                    options = read_mask(name), '--connectivity', connectivity
                    check = self.json('check', *options)
                    self.assertEqual((check['pixels'], check['islands'], check['holes']),
                                     (pixels, islands, holes))
                    contours = self.json('trace', *options)['contours']
                    self.assertEqual(sum(len(contour['word']) for contour in contours), steps)
                    chains = self.taut('trace', '--format=fc', *options[1:], '-', stdin=options[0])
                    self.assertEqual(self.json('trace', chains.stdout)['contours'], contours)

    def test_verdicts_on_the_smaller_masks(self):
        for name, width, height, *_ in ROW.findall(data_folder('SOURCES.md').read_text()):
            width, size = int(width), int(width) * int(height)
            if size > 140000:
                continue
            with self.subTest(name):
                mask = read_mask(name)
                region = {(i % width, i // width) for i, value in enumerate(mask[-size:]) if value}
                self.assertEqual(self.pixels(mask), region)
                self.assertEqual(self.json('check', mask)['missing'],
                                 len(masks.hull_pixels(region) - region))

    def test_closed_chains_keep_their_steps_and_area(self):
        with data_folder('dgtal_mlp.tsv').open() as table:
            rows = list(csv.DictReader(table, delimiter='\t'))
        self.assertEqual(len(rows), 45)
        for row in rows:
            with self.subTest(row['file'], line=row['line']):
                chain = (data_folder('fc') / row['file']).read_bytes().splitlines()[
                    int(row['line']) - 1]
                [contour] = self.json('trace', chain)['contours']
                self.assertEqual(len(contour['word']), int(row['steps']))
                self.assertEqual(self.json('check', chain)['pixels'], abs(int(row['signed_area'])))

    def test_chain_files(self):
        for path in data_folder('fc').iterdir():
            with self.subTest(path.name):
                if path.name in ('manche.fc', 'freemanChainSample.fc'):
                    self.assert_fails('line 1: the chain is open', 'check', path)
                else:
                    self.assertEqual(len(self.json('trace', path.read_bytes())['contours']),
                                     len(path.read_bytes().splitlines()))

    def test_pngsuite(self):
        paths = sorted(data_folder('pngsuite').glob('*.png'))
        self.assertEqual(len(paths), 161)
        for path in paths:
            with self.subTest(path.name):
                colours = pictures.decode(path.read_bytes())[2]
                by_alpha = any(colour[3] < 1 for colour in colours.values())
                values = {pixel: a if by_alpha else 0.2126 * r + 0.7152 * g + 0.0722 * b
                          for pixel, (r, g, b, a) in colours.items()}
                region = {pixel for pixel, value in values.items() if value >= 0.5 - 1e-9}
                if region or not any(values.values()):
                    traced = self.json('trace', path.read_bytes(), quiet=False)
                    self.assertEqual(masks.fill_contours(traced['contours']), region)
                else:
                    self.assert_fails('no pixel reaches the threshold', 'trace', path)
