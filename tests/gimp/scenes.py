"""Pictures like those that users bring, drawn so that the right answers are known."""
import io
import math
import random

from PIL import Image

import masks
import pictures

MAGENTA, GREEN = (255, 0, 255), (20, 200, 40)

# x, y and radius, in reading order. Each row is uneven, so that first pixels come in another.
COINS = [(30 + 50 * column, 32 + 50 * row + 3 * (column * 7 % 3 - 1), 14 + (row + column) % 4)
         for row in range(4) for column in range(6)]

FLAT_COLOURS = {'#000000': masks.box(8, 6, 3, 3), '#ff0000': masks.box(6, 6, 11, 3),
                '#0000ff': masks.box(5, 4, 3, 9) | masks.box(4, 4, 20, 12)}


def coins_jpeg():
    """Bright coins with a dark spot each, on a grainy cloth, with dust and a scrap at the edge."""
    grain = random.Random(5)

    def gray(x, y):
        centre_x, centre_y, radius = COINS[min(y // 52, 3) * 6 + min(max(x - 5, 0) // 50, 5)]
        distance = math.hypot(x + 0.5 - centre_x, y + 0.5 - centre_y)
        bright = 4 < distance < radius or (x > 304 and y < 50) or (54 <= x < 57 and 55 <= y < 58)
        return (190 if bright else 45) + grain.randint(-12, 12)

    picture = Image.new('L', (320, 215))
    picture.putdata([gray(x, y) for y in range(215) for x in range(320)])
    picture.save(file := io.BytesIO(), 'JPEG', quality=90)
    return file.getvalue()


def sheet_frames():
    """{pixel: colour} of each frame in order: a body, a spark beside it and a faint shadow."""
    def frame(x, y):
        return {**dict.fromkeys(masks.box(8, 14, x, y), (30, 90, 200, 255)),
                (x + 12, y + 1): (250, 240, 0, 255),
                **dict.fromkeys(masks.box(12, 2, x - 2, y + 17), (0, 0, 0, 60))}

    return [frame(8 + 32 * column, 6 + 36 * row - column % 3)
            for row in range(2) for column in range(4)]


def sheet_png():
    colours = {pixel: colour for frame in sheet_frames() for pixel, colour in frame.items()}
    return pictures.encode(128, 72, lambda x, y: colours.get((x, y), (0, 0, 0, 0)))


def disc_share(x, y):
    """How much of the pixel two soft green discs cover."""
    return min(max(12.5 - math.hypot(x % 40 + 0.5 - 20, y + 0.5 - 20) * 1.01, 0), 1)


def discs_on_magenta_png(gamma=1):
    def mix(share, ink, ground):
        return round((share * ink ** gamma + (1 - share) * ground ** gamma) ** (1 / gamma))

    return pictures.encode(80, 40, lambda x, y: tuple(
        mix(disc_share(x, y), *pair) for pair in zip(GREEN, MAGENTA)))


def flat_colours_png(ground):
    """`ground` is RGB or RGBA."""
    colours = {pixel: (*bytes.fromhex(name[1:]), 255)[:len(ground)]
               for name, pixels in FLAT_COLOURS.items() for pixel in pixels}
    return pictures.encode(28, 20, lambda x, y: colours.get((x, y), ground))


def logo():
    """The pixels, in 120x70, of a ring, a half disc and a turned square."""
    def holds(x, y):
        across, along = 0.8 * (x - 96) + 0.6 * (y - 49), 0.8 * (y - 49) - 0.6 * (x - 96)
        return (11 < math.hypot(x - 33.3, y - 34.2) < 28 or max(abs(across), abs(along)) < 13
                or (y < 24 and math.hypot(x - 90, y - 24) < 20))

    return {(x, y) for x, y in masks.box(120, 70) if holds(x + 0.5, y + 0.5)}


def rough_disc(radius):
    """With a frayed edge, as a fuzzy selection has. It lies in a square of 2 * radius + 8."""
    grain = random.Random(3)
    return {(x, y) for x, y in sorted(masks.box(2 * radius + 8, 2 * radius + 8))
            if math.hypot(x - radius - 3.7, y - radius - 3.6) < radius + grain.uniform(-0.4, 0.4)}
