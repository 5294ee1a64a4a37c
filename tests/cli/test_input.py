import struct

import masks
import pictures
from command import OPERATIONS, CommandTest, picture

REGION = masks.noise(67, 11, seed=2)
CANVAS = masks.box(67, 11)


def samples(inside, outside):
    return [value for y in range(11) for x in range(67)
            for value in (inside if (x, y) in REGION else outside)]


def plain(values):
    return ' '.join(map(str, values)).encode()


def packed_bits():
    rows = [''.join('0' if (x, y) in REGION else '1' for x in range(72)) for y in range(11)]
    return b''.join(int(row, 2).to_bytes(9, 'big') for row in rows)


def png(inside, outside, **options):
    return pictures.encode(67, 11, lambda *at: inside if at in REGION else outside, **options)


PAM = b'P7\nWIDTH 67\nHEIGHT 11\n# note\nDEPTH %d\nMAXVAL 255\nTUPLTYPE ANY THING\nENDHDR\n'
IMAGES = {
    'P1': b'P1\n67 11\n' + plain(samples([0], [1])).replace(b' ', b''),
    'P2': b'P2 # gray\r\n67 11\r\n# levels\r\n1000\r\n' + plain(samples([500], [499])),
    'P3': b'P3 67 11 1 ' + plain(samples([0, 1, 0], [1, 0, 1])),
    'P4': b'P4\n67 11\n' + packed_bits(),
    'P5': b'P5\n67#c\n11\n255\n' + bytes(samples([128], [127])),
    'P5 wide': b'P5 67 11 65535\n' + bytes(samples([128, 0], [127, 255])),
    'P6': b'P6 67 11 15\n' + bytes(samples([8] * 3, [7] * 3)),
    'P7': PAM % 1 + bytes(samples([200], [10])),
    'P7 alpha': PAM % 4 + bytes(samples([0, 0, 0, 128], [255, 255, 255, 127])),
    'PNG gray': png([128], [127]),
    'PNG 16': png([32768] * 3, [32767] * 3, depth=16),
    'PNG opaque': png([255, 255], [0, 255]),
    'PNG alpha': png([0, 255], [255, 0]),
    'PNG interlaced alpha': png([0, 0, 0, 255], [9, 9, 9, 127], interlaced=True),
    'PNG interlaced': png([0, 255, 0], [0, 0, 255], interlaced=True),
}


class Images(CommandTest):
    def test_every_kind_gives_the_same_region(self):
        for kind, content in IMAGES.items():
            with self.subTest(kind):
                self.assertEqual(self.pixels(content), REGION)
                self.assertEqual(self.pixels(content, '--invert'), CANVAS - REGION)

    def test_content_decides_and_not_the_name(self):
        name = self.write('mask.fc', IMAGES['PNG gray'])
        self.assertIn(b'%d pixels' % len(REGION), self.taut('trace', name).stdout)

    def test_threshold(self):
        for ramp in (b'P5 256 1 255\n' + bytes(range(256)),
                     pictures.encode(256, 1, lambda x, y: (7, x))):
            for threshold in 1, 77, 255:
                self.assertEqual(self.pixels(ramp, '--threshold', str(threshold)),
                                 {(x, 0) for x in range(threshold, 256)})

    def test_channel(self):
        self.assertEqual(self.pixels(IMAGES['PNG alpha'], '--channel', 'gray'), CANVAS - REGION)
        self.assertEqual(self.pixels(IMAGES['PNG opaque'], '--channel', 'alpha'), CANVAS)
        self.assertEqual(self.pixels(IMAGES['P5'], '--channel', 'alpha'), CANVAS)

    def test_the_last_pixel_alone_can_hand_the_decision_to_alpha(self):
        image = pictures.encode(67, 11, lambda *at: (0, 254 if at == (66, 10) else 255))
        self.assertEqual(self.pixels(image), CANVAS)


class BadInput(CommandTest):
    def assert_refused(self, content, cause):
        self.assert_fails(f'^taut: bad file: .*{cause}', 'check', self.write('bad file', content))

    def test_unreadable(self):
        self.assert_fails('^taut: absent: No such file or directory\n$', 'check', 'absent')
        self.assert_fails(r'^taut: \.: Is a directory\n$', 'check', '.')

    def test_malformed(self):
        for content, cause in [
                (b'', 'the file is empty'),
                (b'RIFF\x10\0\0\0WAVE', 'not a PNG, .* image, nor a list of chains or points'),
                (bytes(100), 'not a PNG'),
                (b'hello', "line 1, column 1: expected a whole number for x, found 'hello'"),
                (b'P5 2 x 255\n', "the height must be a positive whole number, not 'x'"),
                (b'P5 0 1 255\n', 'the width must be'),
                (b'P5 1 1 0\n\0', 'the maxval must be a whole number from 1 to 65535'),
                (b'P5 1 1 9\n\x0a', 'a sample is greater than the maxval'),
                (b'P2 1 2 9 1 10', "row 2 of 2: .*from 0 to 9, not '10'"),
                (b'P1 1 1 2', 'a pixel is not 0 or 1'),
                (b'P2 1 1 9 1 1', 'more pixels than the header says'),
                (b'P7\nWIDTH 1\nENDHDR\n', 'needs WIDTH, HEIGHT, DEPTH and MAXVAL'),
                (b'P5 ' + b'9' * 99, 'a field is too long'),
                (b'\x89PNX\r\n\x1a\n', 'bad PNG'),
                (IMAGES['PNG gray'][:50] + b'!' + IMAGES['PNG gray'][51:], 'bad PNG')]:
            with self.subTest(cause):
                self.assert_refused(content, cause)

    def test_cut_short(self):
        for kind, content in IMAGES.items():
            for size in 4, len(content) // 2, len(content) - 5:
                with self.subTest(kind, size=size):
                    self.assert_refused(content[:size], 'cut short|unknown header field')

    def test_limits(self):
        self.assert_refused(b'P5 524289 1 255\n', 'limit of 524,288 a side')
        self.assert_refused(b'P4 70000 70000\n', r'limit of 2\^32')
        header = struct.pack('>IIBBBBB', 2 ** 31 - 1, 5, 8, 0, 0, 0, 0)
        self.assert_refused(pictures.SIGNATURE + pictures.chunk(b'IHDR', header)
                            + pictures.chunk(b'IDAT', b''), 'limit of 524,288 a side')

    def test_a_bad_file_does_not_stop_the_others(self):
        done = self.taut('check', self.write('a', picture('#.#')), 'b',
                         self.write('c', picture('#')), status=(2,))
        self.assertEqual([line[:8] for line in done.stdout.splitlines()],
                         [b'a: Not c', b'c: Conve'])
        self.assertRegex(done.stderr, b'^taut: b: ')
        self.taut('check', 'a', 'c', status=(1,))

    def test_wrong_usage(self):
        for pattern, *arguments in [
                ('Usage',),
                ("there is no operation 'frob'", 'frob', 'a'),
                ('name a file', 'hull'),
                ('Unknown option --method', 'hull', '--method', 'lyndon', 'a'),
                ("method cannot be 'x'; the choices are: lyndon", 'check', '--method', 'x', 'a'),
                ('threshold must be a whole number from 1 to 255', 'hull', '--threshold=256', 'a'),
                ('the choices are: 4, 8', 'hull', '--connectivity', '6', 'a'),
                ('svg output holds one result', 'hull', '-o', 'x.svg', 'a', 'b')]:
            with self.subTest(pattern):
                self.assert_fails(pattern, *arguments)
        self.assert_fails('--invert needs an image', 'hull', '--invert', '-', stdin=b'0 0 0321')

    def test_help(self):
        for operation in *OPERATIONS, 'word':
            self.assertIn(f'\n  {operation} '.encode(), self.taut('--help').stdout)
            self.assertRegex(self.taut(operation, '--help').stdout.decode(),
                             f'(?s)--format.*Examples:.*taut {operation} ')
