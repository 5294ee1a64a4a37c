"""Pictures of curves over their pixels, at high zoom."""
import numpy
from PIL import Image, ImageDraw, ImageFont

import shapes
import splines

FINE = 3  # drawn so many times larger, for smooth lines
CAPTION = 24
REGION, LINE, CORNER, WRONG, TRUTH = '#d9dde1', '#0072b2', '#f0e442', '#d55e00', '#009e73'


def draw(mask, window, zoom, caption, rings, corners, wrong, truth=()):
    """`window` is (x, y, width, height) and `wrong` a mask. A circle is a smooth anchor, a square a
    corner, and an orange dot a wrong centre."""
    left, top, width, height = window
    size = round(width * zoom), round(height * zoom)
    image = Image.new('RGB', (size[0] * FINE, size[1] * FINE), 'white')
    image.paste(REGION, mask=Image.fromarray(mask).crop((left, top, left + width, top + height))
                .resize(image.size, Image.Resampling.NEAREST))
    pen = ImageDraw.Draw(image)

    def to_image(points):
        return (numpy.reshape(points, (-1, 2)) - (left, top)) * zoom * FINE

    def mark(shape, points, radius, **style):
        for x, y in to_image(points):
            shape([x - radius * FINE, y - radius * FINE, x + radius * FINE, y + radius * FINE],
                  width=FINE, **style)

    for lines, colour, thickness in (truth, TRUTH, 0.7), (map(splines.flatten, rings), LINE, 1.4):
        for line in lines:
            pen.line(to_image([*line, line[0]]).ravel().tolist(), colour, round(thickness * FINE))
    mark(pen.ellipse, numpy.argwhere(wrong)[:, ::-1] + 0.5, min(2.5, 0.5 + zoom / 4), fill=WRONG)
    mark(pen.ellipse, numpy.concatenate(rings)[:, 0], 3.5, fill='white', outline=LINE)
    mark(pen.rectangle, corners, 3.5, fill=CORNER, outline='black')

    panel = Image.new('RGB', (size[0], size[1] + CAPTION), 'white')
    panel.paste(image.reduce(FINE), (0, CAPTION))
    ImageDraw.Draw(panel).text((2, 4), caption, 'black',
                               ImageFont.truetype(f'{shapes.FONTS}{shapes.SANS}.ttf', 13))
    return panel


def sheet(rows, gap=16):
    """Rows of panels, each row with the same sizes."""
    edges = numpy.cumsum([0, *(panel.width + gap for panel in rows[0])]).tolist()
    height = rows[0][0].height + gap
    image = Image.new('RGB', (edges[-1] + gap, len(rows) * height + gap // 2), 'white')
    for y, row in enumerate(rows):
        for left, panel in zip(edges, row):
            image.paste(panel, (gap + left, gap // 2 + y * height))
    return image
