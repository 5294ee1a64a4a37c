"""Pictures that are no clean masks, drawn afresh for each seed: what --auto takes from each kind,
that a plain call says so, and that its advice gives the same."""
import json
import random
import re
import shlex

from PIL import Image, ImageChops, ImageDraw, ImageFilter

import masks
from command import CommandTest
from pillow import save

SEEDS = range(6)


class Scene:
    """Six discs and blocks, one in each cell of a grid."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        cell = self.random.choice([24, 50, 110])
        self.size = 3 * cell, 2 * cell
        self.shapes = []
        for x, y in sorted(masks.box(3, 2)):
            box = [(place + self.random.uniform(low, low + 0.15)) * cell
                   for place, low in ((x, 0.12), (y, 0.12), (x, 0.7), (y, 0.7))]
            shape = Image.new('L', self.size)
            draw = ImageDraw.Draw(shape)
            self.random.choice([draw.ellipse, draw.rectangle])(box, fill=255)
            self.shapes.append(shape)
        self.mask = self.paint('L', 0, [255])
        self.area = self.mask.histogram()[255]

    def paint(self, mode, ground, inks):
        image = Image.new(mode, self.size, ground)
        for index, shape in enumerate(self.shapes):
            image.paste(Image.new(mode, self.size, inks[index % len(inks)]), mask=shape)
        return image

    def colours(self, low, high):
        return [tuple(self.random.randint(low, high) for _ in 'rgb') for _ in self.shapes]

    def noisy(self, image, amount):
        noise = Image.frombytes(image.mode, image.size, bytes(
            self.random.randint(0, 2 * amount) for _ in image.tobytes()))
        return ImageChops.add(image, noise, offset=-amount)


def blurred(image, radius=0.7):
    return image.filter(ImageFilter.GaussianBlur(radius))


class ReadingTest(CommandTest):
    def objects(self, content, *options):
        done = self.taut('measure', '--format', 'json', *options, '-', stdin=content, quiet=False)
        return json.loads(done.stdout)['islands'], done.stderr.decode()


class Kinds(ReadingTest):
    def check(self, draw, labels=False, slack=0, noted=True):
        for seed in SEEDS:
            with self.subTest(seed=seed):
                scene = Scene(seed)
                content = draw(scene)
                specks = ['--min-area', '20'] if slack else []
                rows, said = self.objects(content, '--auto', *specks)
                self.assertRegex(said, '^taut: -: note: --auto took .*\n$')
                self.assertEqual(len(rows), 6, said)
                self.assertAlmostEqual(sum(row['area'] for row in rows), scene.area,
                                       delta=slack * scene.area, msg=said)
                self.assertEqual(rows[0].get('label') is not None, labels, said)

                note = self.taut('trace', '-', stdin=content, status=(0, 2), quiet=False).stderr
                if noted is not None:
                    self.assertEqual(note.count(b'\n'), noted, note)
                advice = re.search('; (--.*) reads it that way', note.decode())[1] if note else ''
                again, _ = self.objects(content, *shlex.split(advice), *specks)
                if note:
                    self.assertEqual([row['area'] for row in again], [row['area'] for row in rows])
                else:
                    self.assertAlmostEqual(sum(row['area'] for row in again), scene.area,
                                           delta=2 * slack * scene.area)

    def test_a_mask(self):
        self.check(lambda scene: save(scene.mask), noted=False)
        self.check(lambda scene: save(scene.mask.convert('1')), noted=False)
        self.check(lambda scene: save(scene.mask.convert('RGBA')), noted=False)
        self.check(lambda scene: save(scene.paint('L', 0, [1])), noted=False)

    def test_a_soft_mask(self):
        for radius in 0.5, 1, 2:
            self.check(lambda scene: save(blurred(scene.mask, radius)), slack=0.1, noted=False)
        self.check(lambda scene: save(scene.mask, 'JPEG'), slack=0.01, noted=False)

    def test_sprites_with_alpha(self):
        def draw(scene, radius):
            image = scene.paint('RGB', 0, scene.colours(0, 255))
            image.putalpha(blurred(scene.mask, radius))
            return save(image)
        self.check(lambda scene: draw(scene, 0), noted=False)
        self.check(lambda scene: draw(scene, 1), slack=0.05, noted=False)

    def test_a_dim_mask(self):
        self.check(lambda scene: save(scene.paint('L', 0, [scene.random.randint(2, 120)])))
        self.check(lambda scene: save(scene.paint('RGB', 0, [(200, 0, 0)])))
        self.check(lambda scene: save(scene.paint('RGB', 0, [(0, 0, 255)]), 'JPEG', quality=90),
                   slack=0.1)

    def test_ink_on_paper(self):
        self.check(lambda scene: save(scene.paint('1', 1, [0])))
        self.check(lambda scene: save(blurred(scene.paint('L', 255, [0]))), slack=0.05)
        self.check(lambda scene: save(scene.noisy(blurred(scene.paint('L', 225, [40])), 8)),
                   slack=0.1)

    def test_numbered_labels(self):
        self.check(lambda scene: save(scene.paint('L', 0, range(1, 7))), labels=True)
        self.check(lambda scene: save(scene.paint('L', 0, range(40, 256, 40))), labels=True)
        self.check(lambda scene: save(scene.paint('I', 0, range(9, 10 ** 6, 70000)), 'TIFF'),
                   labels=True)

    def test_coloured_labels(self):
        self.check(lambda scene: save(scene.paint('RGB', 0, scene.colours(1, 255))), labels=True)

    def test_labels_with_a_void_rim(self):
        def draw(scene):
            image = scene.mask.filter(ImageFilter.MaxFilter(3))
            image.paste(scene.paint('L', 0, range(1, 7)), mask=scene.mask)
            image.putpalette([0, 0, 0] + [scene.random.randrange(256) for _ in range(765)])
            return save(image)
        self.check(draw, labels=True)

    def test_sprites_on_a_key_colour(self):
        for key in (255, 0, 255), (0, 255, 0), (0, 128, 128):
            self.check(lambda scene: save(scene.paint('RGB', key, scene.colours(20, 235))),
                       noted=None)

    def test_things_on_a_scanner(self):
        def draw(scene):
            image = blurred(scene.paint('RGB', (240, 238, 230), scene.colours(10, 190)))
            return save(scene.noisy(image, 3), 'JPEG', quality=92)
        self.check(draw, slack=0.15)

    def test_a_dim_micrograph(self):
        def draw(scene):
            return save(scene.noisy(blurred(scene.paint('L', 20, [70, 80, 90]), 1), 6))
        self.check(draw, slack=0.15)

    def test_an_enlarged_photo_is_no_label_image(self):
        for seed in SEEDS:
            scene = Scene(seed)
            photo = scene.noisy(blurred(scene.paint('L', 40, [120, 170, 200]), 1), 25)
            photo = photo.resize([2 * side for side in scene.size], Image.NEAREST)
            rows, said = self.objects(save(photo), '--auto', '--min-area', '80')
            self.assertEqual(len(rows), 6, said)

    def test_bright_things_under_uneven_light(self):
        def draw(scene):
            light = Image.linear_gradient('L').resize(scene.size).point(lambda v: 25 + v * 0.35)
            light.paste(scene.paint('L', 0, [170, 190, 210]), mask=scene.mask)
            return save(scene.noisy(blurred(light), 5))
        self.check(draw, slack=0.1, noted=None)

    def test_alpha_that_shows_no_shape(self):
        def draw(scene):
            image = scene.mask.convert('RGBA')
            image.putpixel((0, 0), (0, 0, 0, 254))
            return save(image)
        self.check(draw)


class Flags(ReadingTest):
    def test_a_background_with_a_threshold(self):
        generator = random.Random(4)
        image = Image.frombytes('RGB', (31, 17), generator.randbytes(31 * 17 * 3))
        for threshold in 1, 60, 130:
            expected = {at for at in masks.box(31, 17) if threshold <= max(
                abs(a - b) for a, b in zip(image.getpixel(at), (0x80, 0x40, 0xc0)))}
            options = '--background', '#8040c0', '--threshold', str(threshold)
            self.assertEqual(self.pixels(save(image), *options), expected)
            self.assertEqual(self.pixels(save(image), *options, '--invert'),
                             masks.box(31, 17) - expected)

    def test_transparent_pixels_are_background_too(self):
        image = Image.new('RGBA', (8, 3), 'white')
        for x, colour in (1, (0, 0, 0, 255)), (3, (0, 0, 0, 0)), (5, (254, 255, 255, 255)):
            image.paste(colour, (x, 1, x + 2, 2))
        self.assertEqual(self.pixels(save(image), '--background', '#ffffff'),
                         masks.parse('/.##..##'))

    def test_the_automatic_threshold_is_otsus_on_an_even_ground(self):
        def spread(values, cut):
            low, high = [v for v in values if v < cut], [v for v in values if v >= cut]
            gap = sum(low) / len(low) - sum(high) / len(high)
            return len(low) * len(high) * gap ** 2

        for seed in SEEDS:
            generator = random.Random(seed)
            inside = masks.box(18, 18, 1, 1)
            levels = {at: int(255 * generator.random() ** 2) if at in inside else 0
                      for at in sorted(masks.box(20, 20))}
            values = list(levels.values())
            cut = max(range(1, max(values) + 1), key=lambda cut: spread(values, cut))
            image = Image.new('L', (20, 20))
            image.putdata([levels[x, y] for y in range(20) for x in range(20)])
            self.assertEqual(self.pixels(save(image), '--threshold', 'auto'),
                             {at for at, level in levels.items() if level >= cut})

    def test_a_given_reading_gets_no_note(self):
        paper = save(Scene(0).paint('L', 255, [0]))
        self.assertEqual(self.objects(paper, '--threshold', '128')[1], '')

    def test_chains_and_points_have_no_labels(self):
        self.assert_fails('--labels needs an image', 'trace', '--labels', '-', stdin=b'0 0 0321')
