"""Results whose pixels are outlined anew, and chains at the edge of what they may be."""
import json
import xml.etree.ElementTree

from command import CommandTest, svg_paths

LIMIT = 2 ** 29


class Connectivity(CommandTest):
    def count(self, operation, points, *options):
        """The contours of a chain file and the features of a GeoJSON must agree."""
        fc, geojson = (self.taut(operation, '--format', name, *options, '-', stdin=points,
                                 status=(0, 1)).stdout for name in ('fc', 'geojson'))
        self.assertEqual(len(fc.splitlines()), len(json.loads(geojson)['features']))
        return len(fc.splitlines())

    def test_hulls(self):
        self.assertEqual(self.count('hull', b'0 0\n1 1', '--each', '--connectivity=4'), 2)
        self.assertEqual(self.count('hull', b'0 0\n1 1', '--each'), 1)

    def test_missing_pixels(self):
        self.assertEqual(self.count('check', b'0 0\n3 3', '--connectivity=4'), 2)
        self.assertEqual(self.count('check', b'0 0\n3 3'), 1)


class WholePictures(CommandTest):
    def svg(self, points):
        return self.taut('check', '--format=svg', '-', stdin=points, status=(1,)).stdout

    def test_missing_pixels_wider_than_a_bitmap(self):
        for far in 600000, LIMIT:
            self.assertEqual(svg_paths(self.svg(b'0 0\n%d 0' % far))['missing'],
                             [[[1, 0], [far, 0], [far, 1], [1, 1]]])

    def test_missing_pixels_too_many_to_list(self):
        text = self.svg(b'0 0\n0 600000')
        self.assertEqual(svg_paths(text)['polygons'], [[[0.5, 0.5], [0.5, 600000.5]]])
        self.assertIn('too many rows', xml.etree.ElementTree.fromstring(text)[2].text)

    def test_a_refusal_comes_before_any_output(self):
        for name in 'fc', 'geojson', 'png', 'pbm':
            self.assert_fails('limit', 'check', '--format', name, '-', stdin=b'0 0\n0 600000')


class Chains(CommandTest):
    def test_its_own_output_is_read_in_every_corner(self):
        for x in -LIMIT, LIMIT:
            for y in -LIMIT, LIMIT:
                point = b'%d %d' % (x, y)
                for operation in 'trace', 'hull', 'outer-hull', 'overlay':
                    chain = self.taut(operation, '--format=fc', '-', stdin=point).stdout
                    self.assertEqual(self.pixels(chain), {(x, y)})
                    self.assertEqual(self.taut(operation, '--format=fc', '-', stdin=chain).stdout,
                                     chain)
                self.assertEqual(self.taut('trace', '--format=pbm', '-', stdin=chain).stdout,
                                 b'P4\n1 1\n\x7f')

    def test_an_added_step_is_noted(self):
        for operation in 'hull', 'outer-hull':
            for chains, words in [(b'0 0 012', b'a chain'),
                                  (b'0 0 012\n5 5 012', b'each of 2 chains')]:
                done = self.taut(operation, '-', stdin=chains, quiet=False)
                self.assertRegex(done.stderr,
                                 b'^taut: -: note: a step was added to close %s.*--open' % words)
        self.assertIn(b'2 pixels', done.stdout)

    def test_open_takes_the_path_as_it_is(self):
        contours = self.json('outer-hull', b'0 0 012', '--open')['contours']
        self.assertEqual([contour['word'] for contour in contours], ['032012'])
        self.assertEqual(self.json('hull', b'0 0 012', '--open')['polygons'][0]['points'],
                         [[0, -1], [1, -1], [1, 0], [0, 0]])

    def test_open_changes_nothing_else(self):
        for chain in b'0 0 0123', b'0 0 0011', b'0 0 0':
            for operation in 'hull', 'outer-hull':
                self.assertEqual(self.json(operation, chain, '--open'), self.json(operation, chain))


class Spitzer(CommandTest):
    def factors(self, word):
        return json.loads(self.taut('word', '--format=json', word).stdout).get('spitzer')

    def test_factors(self):
        self.assertEqual(self.factors('0010110'), ['001011', '0'])
        self.assertEqual(self.factors('10001101000010010'), ['1', '0001101', '00001001', '0'])
        self.assertEqual(self.factors('0101'), ['01', '01'])
        self.assertIn(b'Spitzer factors: (001011) (0)\n', self.taut('word', '0010110').stdout)

    def test_any_two_letters_and_no_more(self):
        self.assertEqual(self.factors('2232332'), ['223233', '2'])
        self.assertEqual(self.factors('33'), ['3', '3'])
        self.assertIsNone(self.factors('012'))
