import json
import os

import masks
import pictures
from command import CommandTest, pgm, picture, svg_paths

RING = picture('###/#.#/###')
SHAPES = '##...#.#/##...###/......../.#......'


class Check(CommandTest):
    def answer(self, text, *options, status):
        return self.taut('check', *options, '-', stdin=picture(text), status=(status,)).stdout

    def test_answers_in_words(self):
        self.assertEqual(self.answer('##./.##', status=0), b'-: Convex: no pixel is missing\n')
        self.assertEqual(self.answer('..#/#.#/###', status=1),
                         b'-: Not convex: 1 pixel is missing, at most 0.45 px deep\n')
        self.assertEqual(self.answer('####/#..#/####', status=1),
                         b'-: Not convex: 2 pixels are missing, at most 1 px deep\n')
        self.assertEqual(self.answer('#.#', status=1),
                         b'-: Not convex: 1 pixel is missing, on the edge of the hull\n')
        self.assertEqual(self.answer('..', status=0), b'-: Empty: the region has no pixels\n')

    def test_json(self):
        self.assertEqual(self.json('check', RING),
                         {'file': '-', 'convex': False, 'pixels': 8, 'islands': 1, 'holes': 1,
                          'missing': 1, 'depth': 1})

    def test_each(self):
        result = self.json('check', picture(SHAPES), '--each')
        self.assertEqual([(each['convex'], each['pixels'], each['missing'])
                          for each in result['each']], [(True, 4, 0), (False, 5, 1), (True, 1, 0)])
        self.assertEqual((result['convex'], result['islands'], result['missing']), (False, 3, 1))
        self.assertIn(b'1 island of 3 is not convex', self.answer(SHAPES, '--each', status=1))
        self.assertIn(b'island 2: Convex', self.answer('#.#', '--each', status=0))
        self.assertEqual(self.json('check', picture('.'), '--each')['each'], [])

    def test_min_area_and_connectivity(self):
        self.assertEqual(self.json('check', picture(SHAPES), '--min-area', '4')['islands'], 2)
        self.assertEqual(self.json('check', picture(SHAPES), '--min-area=5')['islands'], 1)
        self.assertEqual(self.json('check', picture('#./.#'))['islands'], 1)
        self.assertEqual(self.json('check', picture('#./.#'), '--connectivity', '4')['islands'], 2)


class Formats(CommandTest):
    region = masks.noise(70, 9, seed=1) - masks.box(3, 9)
    image = pgm(70, 9, region)
    hull = masks.hull_pixels(region)
    expected = {'trace': region, 'hull': hull, 'check': hull - region}

    def output(self, operation, name):
        self.taut(operation, '-o', name, '-', stdin=self.image, status=(0, 1))
        return self.read(name)

    def test_trace(self):
        self.assertEqual(self.json('trace', RING)['contours'],
                         [{'x': 0, 'y': 0, 'word': '000333222111', 'hole': False, 'island': 1},
                          {'x': 1, 'y': 1, 'word': '3012', 'hole': True, 'island': 1}])
        self.assertEqual(self.taut('trace', '-', stdin=RING).stdout.decode().splitlines(),
                         ['-: 1 island, 1 hole, 8 pixels', '  island 1, from 0,0: 000333222111',
                          '  hole in island 1, from 1,1: 3012'])
        self.assertEqual(self.taut('trace', '--format=fc', '-', stdin=RING).stdout,
                         b'0 0 000333222111\n1 -1 3012\n')

    def test_hull(self):
        self.assertEqual(self.json('hull', picture('####'))['polygons'],
                         [{'points': [[0.5, 0.5], [3.5, 0.5]], 'length': 6, 'hole': False,
                           'island': 1}])
        self.assertEqual(self.taut('hull', '--each', '-', stdin=picture('#.##')).stdout,
                         b'-: 2 polygons, 3 vertices\n  polygon 1, length 0.00: 0.5,0.5\n'
                         b'  polygon 2, length 2.00: 2.5,0.5 3.5,0.5\n')
        self.assertEqual(self.json('hull', picture('.'))['polygons'], [])

    def test_masks_and_chains_hold_the_pixels_of_the_result(self):
        for operation, expected in self.expected.items():
            png = self.output(operation, 'out.PNG')
            self.assertEqual(pictures.decode(png)[:2], (70, 9))
            self.assertEqual(pictures.bright_pixels(png), expected)
            self.assertEqual(self.pixels(self.output(operation, 'out.pbm')), expected)
            self.assertEqual(self.pixels(self.output(operation, 'out.fc')), expected)

    def test_svg(self):
        vertices = masks.centres(masks.hull(self.region))
        self.assertEqual(masks.fill(svg_paths(self.output('trace', 'a.svg'))['contours']),
                         self.region)
        self.assertEqual(svg_paths(self.output('hull', 'a.svg')), {'polygons': [vertices]})
        check = svg_paths(self.output('check', 'a.svg'))
        self.assertEqual(masks.fill(check['region']), self.region)
        self.assertEqual(masks.fill(check['missing']), self.expected['check'])
        self.assertEqual(check['polygons'], [vertices])

    def test_an_empty_result_reads_back(self):
        for name in 'fc', 'png', 'pbm':
            written = self.taut('check', '--format', name, '-', stdin=b'5 5 0321').stdout
            self.assertEqual(self.pixels(written), set())

    def test_format_beats_extension_and_text_is_the_fallback(self):
        self.taut('trace', '--format', 'json', '-o', 'a.svg', '-', stdin=RING)
        self.assertIn('contours', json.loads(self.read('a.svg')))
        self.assertTrue(self.output('trace', 'a.txt').startswith(b'-: '))

    def test_names_stay_text_in_json(self):
        name = self.write(os.fsdecode(b'a "b"\\\n\xff.pgm'), RING)
        self.assertEqual(json.loads(self.taut('hull', '--format=json', name).stdout)['file'],
                         'a "b"\\\n\ufffd.pgm')

    def test_both_kernels_give_the_same(self):
        portable, fastest = (self.json('trace', self.image, env={**os.environ, 'TAUT_SIMD': kernel})
                             for kernel in ('portable', ''))
        self.assertEqual(portable, fastest)


class Word(CommandTest):
    def report(self, word):
        return json.loads(self.taut('word', '--format', 'json', word).stdout)

    def factors(self, word):
        return [tuple(factor.values()) for factor in self.report(word)['factors']]

    def test_factors(self):
        self.assertEqual(self.factors('1011010100010'),
                         [('1', 1, True), ('011', 1, True), ('01', 2, True), ('0001', 1, True),
                          ('0', 1, True)])
        self.assertEqual(self.factors('0011'), [('0011', 1, False)])

    def test_any_two_letters_at_a_right_angle_can_be_christoffel(self):
        for word, expected in [('00303', True), ('0033', False), ('223', True), ('02', False),
                               ('013', False)]:
            self.assertEqual(self.factors(word), [(word, 1, expected)])

    def test_closed_simple_convex(self):
        for word, expected in [('0123', (True, True, True)), ('00', (False, True, None)),
                               ('02', (True, False, None)), ('03032121', (True, False, True)),
                               ('111003230322', (True, True, False))]:
            report = self.report(word)
            self.assertEqual((report['closed'], report['simple'], report.get('convex')), expected)

    def test_text_names_the_quadrant_at_fault(self):
        text = self.taut('word', '000322332111').stdout.decode()
        self.assertIn('closed: yes\nsimple: yes\n', text)
        self.assertIn('convex: no\n', text)
        self.assertIn('SE quadrant, for 2 < 3:\n  (3)^1  Christoffel\n  (2233)^1  not Christoffel',
                      text)

    def test_a_slope_stands_for_its_christoffel_word(self):
        self.assertEqual(self.report('5/3')['word'], '01011011')

    def test_bad_words(self):
        self.assert_fails('character 3 of the word is not 0, 1, 2 or 3', 'word', '014')
        self.assert_fails('the word is empty', 'word', '')
        self.assert_fails('give one word', 'word')
        self.assert_fails('a slope is', 'word', '1/x')
