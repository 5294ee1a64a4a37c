"""Point lists and chain files as people save them."""
import masks
from command import CommandTest, data_folder

POINTS = {(3, -4), (4, -4), (10, 12)}
PLAIN = '3 -4\n4 -4\n10 12\n'


class PointLists(CommandTest):
    def test_spellings(self):
        for text in [PLAIN, '10 12\n4 -4\n3 -4\n4 -4', 'x,y\r\n3,-4\r\n\r\n4,-4\r\n10,12\r\n',
                     'sep=;\nCells of slide 7\n;\n"X";"Y"\n"3";"-4"\n4;-4\n;\n10;12\n',
                     '# x y\n3.0\t-4.0\n4e0 -4 # twice\n1.0e+01 12\n']:
            for encoding in 'utf-8', 'utf-8-sig', 'utf-16', 'utf-16-le', 'utf-16-be':
                with self.subTest(text, encoding=encoding):
                    self.assertEqual(self.pixels(text.encode(encoding)), POINTS)

    def test_a_heading_may_put_y_first(self):
        for heading in b'Y,X', b'row col':
            self.assertEqual(self.pixels(heading + b'\n1,7\n'), {(7, 1)})

    def test_a_title_may_precede_chains_too(self):
        self.assertEqual(self.pixels(b'x,y,word\n3,4,003221\n'), {(3, -4), (4, -4)})

    def test_faults_get_their_line_and_column(self):
        for text, message in [
            ('x y\n1 2\n3 4.5\n', "line 3, column 3: expected a whole number for y, found '4.5'"),
            ('1 2\n3 4o\n', 'line 2, column 3: '),
            ('l 2\n3 4\n', 'line 1, column 1: '),
            ('#N/A,2\n3,4\n', "line 1, column 1: .*'#N/A'"),
            ('1 2\n3\n', 'line 2, column 2: .*the end of the line'),
            ('1 2\n3 4 5\n', "line 2, column 5: expected the end of the line, found '5'"),
            ('1 2\ntotal 3\n', 'line 2, column 1: '),
            ('0 536870913', 'line 1, column 3: y is past the coordinate limit'),
            ('\ufeffP1\n2 2\n0 1\n1 0\n', 'without a byte order mark'),
        ]:
            with self.subTest(text):
                self.assert_fails(message, 'hull', '-', stdin=text.encode())

    def test_public_lists(self):
        for path in data_folder('sdp').iterdir():
            with self.subTest(path.name):
                if path.stem == 'contourSnoisy':
                    self.assert_fails(
                        r'line \d+, column \d+: expected a whole number', 'hull', path
                    )
                    continue
                points = {tuple(map(int, line.split())) for line in path.read_text().splitlines()
                          if line and line[0] != '#'}
                self.assertEqual(self.json('hull', path.read_bytes())['polygons'][0]['points'],
                                 masks.centres(masks.hull(points)))
                self.assertEqual(self.json('check', path.read_bytes())['pixels'], len(points))
