"""Masks whose true outlines and corners are known, and the public masks beside them."""
import functools
import gzip
import math
import random
from typing import NamedTuple

import freetype
import numpy

import splines
from command import data_folder

MARGIN = 4
FONTS = '/usr/share/fonts/truetype/'
SANS, SERIF = 'dejavu/DejaVuSans', 'dejavu/DejaVuSerif'
LEAST_CORNER = math.radians(20)


class Shape(NamedTuple):
    mask: numpy.ndarray  # booleans, row by row
    outline: list = []  # closed polylines, within 0.001 pixels of the truth
    corners: list = []


def pbm(mask):
    """The region is white, as Taut reads it."""
    return b'P4\n%d %d\n' % mask.shape[::-1] + numpy.packbits(~mask, axis=1).tobytes()


def centres(width, height):
    return numpy.arange(width) + 0.5 + 1j * (numpy.arange(height)[:, None] + 0.5)


def placed(holds, outline, corners=(), degrees=0, shift=0.3 + 0.17j):
    """Turns a shape round the origin and moves it onto a canvas. Points are complex numbers."""
    turn = numpy.exp(1j * math.radians(degrees))
    outline = numpy.array(outline) * turn
    reach = complex(*(math.ceil(round(abs(part).max(), 6)) + MARGIN
                      for part in (outline.real, outline.imag)))
    middle = reach + shift
    mask = holds((centres(2 * int(reach.real) + 1, 2 * int(reach.imag) + 1) - middle) / turn)
    return Shape(mask, [pairs(outline + middle)], list(pairs(numpy.array(corners) * turn + middle)))


def pairs(points):
    return numpy.column_stack((points.real, points.imag))


def circle(count=4000):
    return numpy.exp(2j * math.pi * numpy.arange(count) / count)


def ellipse(across, down, **place):
    return placed(lambda z: (z.real / across) ** 2 + (z.imag / down) ** 2 < 1,
                  across * circle().real + 1j * down * circle().imag, **place)


def disc(radius, **place):
    return ellipse(radius, radius, **place)


def noisy_disc(radius, deviation, seed=1):
    """Each pixel sees a radius of its own."""
    def holds(z):
        generator = random.Random(seed)
        noise = [generator.gauss(0, deviation) for _ in range(z.size)]
        return abs(z) < radius + numpy.reshape(noise, z.shape)
    return placed(holds, radius * circle())


def rounded_rectangle(width, height, radius, **place):
    across, down = width / 2 - radius, height / 2 - radius
    arcs = circle(4000) * numpy.exp(1j * math.pi / 4000)
    middles = across * numpy.sign(arcs.real) + 1j * down * numpy.sign(arcs.imag)
    return placed(lambda z: numpy.hypot(numpy.maximum(abs(z.real) - across, 0),
                                        numpy.maximum(abs(z.imag) - down, 0)) < radius,
                  middles + radius * arcs, **place)


def polygon(corners, **place):
    def holds(z):
        turned = sum(numpy.angle((end - z) * numpy.conj(start - z))
                     for start, end in zip(corners, numpy.roll(corners, -1)))
        return abs(turned) > math.pi
    return placed(holds, corners, corners, **place)


def rectangle(width, height, **place):
    return polygon([complex(x * width / 2, y * height / 2)
                    for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))], **place)


def star(points, outer, inner, **place):
    return polygon(circle(2 * points) * ([outer, inner] * points), **place)


def flower(petals, radius, swing, **place):
    def reach(z):
        return radius + swing * numpy.cos(petals * numpy.angle(z))
    return placed(lambda z: abs(z) < reach(z), reach(circle(20000)) * circle(20000), **place)


def glyph_rings(outline, origin):
    """FreeType's outline of a TrueType glyph, as cubic segments in image coordinates."""
    rings, at = [], None

    def place(point):
        return numpy.array((origin[0] + point.x / 64, origin[1] - point.y / 64))

    def move(to, _):
        nonlocal at
        at = place(to)
        rings.append([])

    def add(control, to):
        nonlocal at
        if (at != to).any():
            rings[-1].append([at, (at + 2 * control) / 3, (to + 2 * control) / 3, to])
        at = to

    outline.decompose(move_to=move, line_to=lambda to, _: add((at + place(to)) / 2, place(to)),
                      conic_to=lambda control, to, _: add(place(control), place(to)))
    return [numpy.array(ring) for ring in rings if ring]


def glyphs(font, size, text='Sag&R'):
    """Unhinted, and cut at half coverage."""
    face = freetype.Face(f'{FONTS}{font}.ttf')
    face.set_pixel_sizes(0, size)
    coverage = numpy.zeros((2 * size, (len(text) + 2) * 2 * size), int)
    rings, pen = [], 64 * size
    for letter in text:
        face.set_transform(freetype.Matrix(1 << 16, 0, 0, 1 << 16), freetype.Vector(pen % 64, 0))
        face.load_char(letter, freetype.FT_LOAD_NO_HINTING | freetype.FT_LOAD_NO_BITMAP)
        glyph, x, y = face.glyph, pen // 64, size * 3 // 2
        rings += glyph_rings(glyph.outline, (x, y))
        glyph.render(freetype.FT_RENDER_MODE_NORMAL)
        left, top, bitmap = x + glyph.bitmap_left, y - glyph.bitmap_top, glyph.bitmap
        coverage[top:top + bitmap.rows, left:left + bitmap.width] += numpy.reshape(
            bitmap.buffer, (bitmap.rows, bitmap.pitch))[:, :bitmap.width]
        pen += glyph.advance.x
    ys, xs = numpy.nonzero(coverage)
    left, top = xs.min() - MARGIN, ys.min() - MARGIN
    rings = [ring - (left, top) for ring in rings]
    return Shape(coverage[top:ys.max() + MARGIN + 1, left:xs.max() + MARGIN + 1] >= 128,
                 [splines.flatten(ring) for ring in rings],
                 [corner for ring in rings for corner in splines.sharp_anchors(ring, LEAST_CORNER)])


def public_names():
    return sorted(path.name.split('.')[0] for path in data_folder('masks').iterdir())


def public(name):
    pgm = gzip.decompress((data_folder('masks') / f'{name}.pgm.gz').read_bytes())
    width, height = map(int, pgm.split(maxsplit=3)[1:3])
    samples = numpy.frombuffer(pgm[-width * height:], numpy.uint8).reshape(height, width)
    return Shape(numpy.pad(samples > 0, MARGIN))


def field(width, height, grain, seed):
    """Random heights from 0 to 1, `grain` pixels apart, and a smooth surface between them."""
    generator = random.Random(seed)
    columns, rows = (numpy.arange(-2 * grain, side + 2 * grain, grain) for side in (width, height))
    heights = [[generator.random() for _ in columns] for _ in rows]
    across, down = (numpy.exp(-2 * ((numpy.arange(side)[:, None] - knots) / grain) ** 2)
                    for side, knots in ((width, columns), (height, rows)))
    return down @ heights @ across.T / numpy.outer(down.sum(axis=1), across.sum(axis=1))


def random_mask(seed, side=48):
    """Specks, blobs, winding threads or rough blobs, by turns."""
    generator = random.Random(seed)
    size = generator.randint(3, side), generator.randint(3, side)
    fine, coarse = field(*size, 1, seed), field(*size, generator.uniform(2, 12), seed)
    level = generator.uniform(0.35, 0.65)
    return [fine > level, coarse > level, abs(coarse - level) < 0.04,
            0.8 * coarse + 0.2 * fine > level][seed % 4]


def turned_rectangles(count, seed=1):
    generator = random.Random(seed)
    for _ in range(count):
        yield rectangle(generator.uniform(20, 200), generator.uniform(20, 200),
                        degrees=generator.uniform(0, 90),
                        shift=complex(generator.random(), generator.random()))


def shifted_discs(count, seed=1):
    generator = random.Random(seed)
    for _ in range(count):
        yield disc(6 * 30 ** generator.random(),
                   shift=complex(generator.random(), generator.random()))


# The fitter's weights were chosen with these in view.
TUNED = {
    'disc-10': lambda: disc(10),
    'disc-100': lambda: disc(100),
    'disc-1000': lambda: disc(1000),
    'ellipse': lambda: ellipse(150, 60, degrees=25),
    'rounded-rectangle': lambda: rounded_rectangle(300, 150, 30, degrees=20),
    'square': lambda: rectangle(200, 200, degrees=30),
    'serif-64': lambda: glyphs(SERIF, 64),
    'sans-64': lambda: glyphs(SANS, 64),
    'serif-300': lambda: glyphs(SERIF, 300),
    'sans-300': lambda: glyphs(SANS, 300),
    'noisy-disc': lambda: noisy_disc(100, 0.25),
}
TUNED_PUBLIC = 'sk_horse', 'sprite_dragon', 'map_britain'

# And without these.
HELD_OUT_FONTS = {
    'serif-bold-128': lambda: glyphs(f'{SERIF}-Bold', 128),
    'sans-bold-200': lambda: glyphs(f'{SANS}-Bold', 200, 'Qk3e?'),
    'liberation-serif-160': lambda: glyphs('liberation/LiberationSerif-Regular', 160, 'Bfy8w'),
    'liberation-italic-220': lambda: glyphs('liberation/LiberationSerif-Italic', 220, 'Maze5'),
    'liberation-sans-96': lambda: glyphs('liberation/LiberationSans-Regular', 96, 'G2tsK'),
    'liberation-mono-400': lambda: glyphs('liberation/LiberationMono-Bold', 400, 'j@4'),
}
HELD_OUT = {
    **HELD_OUT_FONTS,
    'star': lambda: star(7, 140, 65, degrees=11),
    'flower': lambda: flower(5, 120, 35, degrees=8),
    'slim-ellipse': lambda: ellipse(260, 45, degrees=71),
    'rounded-square': lambda: rounded_rectangle(180, 180, 50, degrees=37),
}
HELD_OUT_PUBLIC = 'dgtal_contourS', 'sprite_boar', 'sprite_wizard', 'sprite_ship', 'map_aegean'


@functools.cache
def named(name):
    make = TUNED.get(name) or HELD_OUT.get(name)
    return make() if make else public(name)
