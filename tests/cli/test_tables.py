"""Text that could be points, chains or a matrix: each is read as what it is, or refused."""
import json

import masks
from command import CommandTest

POINTS = [(7, 2), (8, 2), (20, 3), (31, 1)]
ENCODINGS = 'utf-8', 'utf-8-sig', 'utf-16', 'utf-16-be'


def table(heading, row):
    return heading + '\n' + ''.join(row.format(x=x, y=y, i=i, n=i + 1) + '\n'
                                    for i, (x, y) in enumerate(POINTS))


class TextTest(CommandTest):
    def assert_read(self, text, region):
        for encoding in ENCODINGS:
            with self.subTest(text, encoding=encoding):
                self.assertEqual(self.pixels(text.encode(encoding)), set(region))

    def assert_refused(self, text, cause):
        with self.subTest(text):
            self.assert_fails(cause, 'hull', '-', stdin=text.encode())


class Headings(TextTest):
    def test_two_columns(self):
        for heading in ['# y,x', '# y x', '# columns: row, col', 'Y (px),X (px)', 'Y [px] X [px]',
                        'Y,X\npx,px', 'Cells\npos_y,pos_x\n# in pixels', 'posY,posX', 'ypos,xpos',
                        '"# y","x"', 'axis-0,axis-1', '# x,y\n"Centroid Y","Centroid X"']:
            self.assert_read(table(heading, '{y},{x}'), POINTS)

    def test_prose_is_no_heading(self):
        for title in ['# y down, x right', '# y is flipped, x is not', 'Plot of y against x',
                      '(2020) survey', '[Data]', 'Date 2020 12 20\nTime 10 20 30', 'a,b']:
            self.assert_read(table(title, '{x} {y}'), POINTS)

    def test_more_columns(self):
        for heading, row in [
                ('X,Y,Value', '{x},{y},255'), ('X\tY\tValue', '{x}\t{y}\t1'),
                ('x y z', '{x} {y} 0'), ('x,y,score', '{x},{y},0.5'), ('x,y,label', '{x},{y},100'),
                (',x,y', '{i},{x},{y}'), ('"","x","y"', '"{n}",{x},{y}'),
                ('"x" "y"', '"{n}" {x} {y}'), (' \tX\tY', '{n}\t{x}\t{y}'),
                ('index,axis-0,axis-1', '{i},{y}.0,{x}.0'), ('row,y,x', '{n},{y},{x}'),
                ('name,kind,y,x', '"cell, large",a b,{y},{x}'), ('note,x,more,y', ',{x},,{y}'),
                ('x,y,note', '{x},{y},'), ('x,y,colour', '{x},{y},#ff0000'),
                ('id;Y (px);X (px)\n;px;px', '{n};{y},0;{x},00'),
                ('# id x y r g b', '{n} {x} {y} 0 1 2 # seen'),
                ('x,y,r,g,b', '{x},{y},0,0,0')]:
            self.assert_read(table(heading, row), POINTS)

    def test_what_could_mean_two_things(self):
        for text, cause in [
                (table('x1,y1,x2,y2', '{x},{y},9,9'), 'line 1: several columns could be x or y'),
                (table('x,y,foo', '{x},{y},1'), 'line 1: .*name it word or value'),
                (table('x,y,value', '{x},{y},{i}'), 'line 2: a value of 0'),
                (table('', '{x},{y},255'), 'a heading that names x and y'),
                (table('a,b,c,d', '{x},{y},5,5'), 'a heading that names x and y'),
                ('id x y\n1 2 3\n4 5\n', 'line 3: the heading has 3 columns, but this row has 2'),
                ('id,x,y\n1,2,3\n4,5,6,7\n', 'line 3: .*this row has 4'),
                ('id,x,y\n1,2,3\nTotal,2,3\n', "line 3, column 1: .*no summary, found 'Total'"),
                ('id,x,y\n1,2,3\n4,,6\n', "line 3, column 3: .* for x, found ''"),
                ('a,b,x,y\np,q,NA,NA\np,q,1,2\n', "line 2, column 5: .*found 'NA'"),
                ('id;x;y\n1;2,000;3\n', "found '2,000'")]:
            self.assert_refused(text, cause)


class Brackets(TextTest):
    def test_spellings(self):
        for text in [str(POINTS), str(set(POINTS)), json.dumps(POINTS),
                     json.dumps(POINTS, indent=1), json.dumps([[point] for point in POINTS]),
                     json.dumps([{'y': y, 'name': 'a [b]', 'x': x} for x, y in POINTS]),
                     table('Points # of slide 7', '({x}, {y})'), table('# y, x', '[ {y} {x}],')]:
            self.assert_read(text, POINTS)
        self.assert_read('[]', [])

    def test_faults(self):
        for text, cause in [
                ('[[1, 2], [3, 4]', 'the closing bracket'),
                ('[[1, 2), [3, 4]]', r"line 1, column 7: .*found '\)'"),
                ('[1, 2, 3, 4]', "column 8: expected a closing bracket after x and y, found '3'"),
                ('(1, 2)\n(3, 4.5)', 'line 2, column 5: expected a whole number for y'),
                ('<1, 2>\n(3, 4)', "line 1, column 1: .*found '<1'"),
                ('[[null, 2]]', "column 3: expected a whole number for x, found 'null'"),
                ('[{"x": 1}]', 'the keys x and y'),
                ('{"points": [[1, 2]]}', 'only a plain list of pixels')]:
            self.assert_refused(text, cause)


class Chains(TextTest):
    def test_spaced_and_bare(self):
        block = masks.box(2, 1)
        for text in '003221', '# a block\n003221\n', '0 0 3 2 2 1', '0,0,0,0,3,2,2,1':
            self.assert_read(text, block)
        self.assert_read('7 -5 0 3 2 1\n1 1 0 3 2 1\n', [(7, 5), (1, -1)])
        self.assert_read('0 0 0 3 2 1\n2 2 0 3 2 1\n', [(0, 0), (2, -2)])

    def test_any_heading_leaves_them_chains(self):
        for heading in ['x y', 'x,y,foo', '# start x y', '# start x y word', 'x y label',
                        'Outlines in x and y', '# x y code']:
            self.assert_read(f'{heading}\n1 -5 0321\n2 -9 0321\n', [(1, 5), (2, 9)])
        self.assert_read('x,y,foo\n1,-5,3012\n', [(1, 5)])

    def test_faults(self):
        for text, cause in [
                ('10 5 00064442', '8-direction codes'), ('0246', '8-direction codes'),
                ('10 5 0 2 4 6', '8-direction codes'),
                ('0 2 0 3 2 1', 'may be a start or steps'), ('0 0 0 0 1 1', 'start or steps'),
                ('0321\n0321\n', 'line 1, column 5: expected a whole number for y'),
                ('x,y,foo\n1,2,000333x22111\n', "line 2, column 11: expected a word")]:
            self.assert_refused(text, cause)


class Matrices(TextTest):
    REGION = masks.noise(9, 6, seed=3)

    def matrix(self, inside='1', outside='0', separator=',', start='', end='\n'):
        return ''.join(start.format(i=y, n=y + 1) + separator.join(
            inside if (x, y) in self.REGION else outside for x in range(9)) + end for y in range(6))

    def test_spellings(self):
        for text in [self.matrix(), self.matrix('255', '0', '\t', end='\r\n'),
                     self.matrix('1.000000000000000000e+00', '0.0e+00', ' ', end='\r'),
                     self.matrix('255', '  0', ' ', start=' '), self.matrix('"1"', '"0"', ', '),
                     self.matrix('1,0', '0,0', ';', end=';\n\n'), self.matrix('TRUE', 'FALSE'),
                     self.matrix('1', 'nan'), self.matrix('65535', '0', end=' # a row\n'),
                     'Mask of slide 7,,,\n# saved by hand\n' + self.matrix()]:
            self.assert_read(text, self.REGION)

    def test_numbered_rows_and_columns(self):
        names = [f'"V{i + 1}"' for i in range(9)]
        for text in [',0,1,2,3,4,5,6,7,8\n' + self.matrix(start='{i},'),
                     ','.join(['""', *names]) + '\n' + self.matrix(start='"{n}",'),
                     ' '.join(names) + '\n' + self.matrix(separator=' ', start='"{n}" '),
                     ','.join(names) + '\n' + self.matrix()]:
            self.assert_read(text, self.REGION)
        self.assert_refused('0,1,2,3,4,5,6,7,8\n' + self.matrix(), 'the first row counts up')
        self.assert_refused(self.matrix(start='{n},'), 'the first column counts up')

    def test_it_has_a_canvas(self):
        self.assertEqual(self.pixels(self.matrix().encode(), '--invert'),
                         masks.box(9, 6) - self.REGION)

    def test_a_narrow_one_may_be_points(self):
        done = self.taut('trace', '-', stdin=b'255,0,0,255\n' * 20, quiet=False)
        self.assertIn(b'a list of points needs a heading', done.stderr)

    def test_faults(self):
        for text, cause in [
                (self.matrix() + '0,1\n', 'line 7: .* have 9 numbers, but this one has 2'),
                (self.matrix() + '0,1,,0,0,0,0,0,0\n', "line 7, cell 3: .*found ''"),
                (self.matrix() + '#N/A,1,0,0,0,0,0,0,0\n', "line 7, cell 1: .*found '#N/A'"),
                ('n/a,1,0,0,0,0,0,0,0\n' + self.matrix(), "line 1, cell 1: .*found 'n/a'"),
                ('0,1,0,0,1\n1,1\n', 'all as long')]:
            self.assert_refused(text, cause)


class Comments(CommandTest):
    def test_a_chain_file_may_have_any(self):
        for comment in b'Freeman x y', b'x, y, z', b'x y length', b'id x y':
            chains = b'# %s\n4 0 3012\n9 0 301\n' % comment
            self.assertEqual(self.pixels(chains), {(4, 0), (9, 0)})
