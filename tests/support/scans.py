"""Seeded pictures of a scanner's glass, with photos whose true places are known.

    scan = scans.make(seed=1, dpi=150)
    scan.jpeg(), scan.png(), scan.photos
"""
import io
import math
from typing import NamedTuple

import numpy
from PIL import Image, ImageDraw, ImageFilter

A4 = 8.267, 11.693  # inches
LIDS = {'white': (244, 244, 241), 'cream': (236, 228, 204), 'gray': (150, 151, 153),
        'black': (14, 14, 16)}

# What a photo shows. In the first four after 'plain', a part has the very colour of the lid.
KINDS = ('plain', 'notch', 'corner', 'band', 'cross',
         'sky',       # all of its top is within a few levels of the lid
         'bordered',  # so is a border all round
         'dim')       # so is much of it, in patches

# The kinds of scan that draw() knows, and what it chooses among for each.
FAMILIES = {
    'Plain': {},
    'With scanner edges': {'edges': 'ltrb', 'margin': 10},
    '3 pixels apart': {'huddle': True, 'gap': 3},
    'Touching': {'huddle': True, 'gap': 0},
    "A notch, corner or bands in the lid's colour": {'kinds': KINDS[1:5]},
    'A sky, border or patches 4 to 8 levels from it': {'kinds': KINDS[5:]},
    'All kinds, with shadows': {'kinds': KINDS, 'shadow': 2},
    'All kinds at 72 dpi': {'kinds': KINDS, 'dpi': 72},
}
CHOICES = {
    'dpi': [150, 150, 200, 300], 'lid': list(LIDS), 'noise': [1, 2.5, 4], 'blur': [0, 0.7],
    'uneven': [0, 0.04, 0.1], 'count': [1, 2, 3, 4, 6, 12], 'tilt': [3, 10, 45],
    'quality': [70, 85, 95],
}


class Photo(NamedTuple):
    """Its centre, its size, and its tilt in degrees, counterclockwise on the screen."""
    x: float
    y: float
    width: int
    height: int
    angle: float
    kind: str = 'plain'

    def locate(self, across, down):
        """Where a point lies in the scan that is so far from the upright photo's centre."""
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        return self.x + across * cos + down * sin, self.y - across * sin + down * cos

    def corners(self, margin=0):
        across, down = self.width / 2 + margin, self.height / 2 + margin
        return [self.locate(i * across, j * down) for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1))]


class Scan(NamedTuple):
    image: Image.Image
    photos: list
    contents: list  # each photo, upright and clean
    dpi: int

    def save(self, kind, **options):
        file = io.BytesIO()
        self.image.save(file, kind, dpi=(self.dpi, self.dpi), **options)
        return file.getvalue()

    def jpeg(self, quality=85):
        return self.save('JPEG', quality=quality)

    def png(self):
        return self.save('PNG', compress_level=1)


def list_found(output):
    """From the command's JSON."""
    return [Photo(*map(float, numpy.mean(island['points'], axis=0)), island['upright_width'],
                  island['upright_height'], island['angle']) for island in output['islands']]


def compare(photo, found):
    """How far the nearest of those found is off: in degrees, and in pixels of size or place."""
    near = min(found, key=lambda other: math.dist(other[:2], photo[:2]))
    turn = near.angle - photo.angle
    width, height = near[2:4] if abs(turn) <= 45 else near[3:1:-1]
    return abs(math.remainder(turn, 90)), max(abs(width - photo.width), abs(height - photo.height),
                                              math.dist(near[:2], photo[:2]))


def are_apart(one, other, gap):
    """Whether a line along some side leaves that much room between two photos."""
    for first, second in (one, other), (other, one):
        cos, sin = math.cos(math.radians(first.angle)), math.sin(math.radians(first.angle))
        for dx, dy, side in (cos, -sin, first.width), (sin, cos, first.height):
            along = [(x - first.x) * dx + (y - first.y) * dy for x, y in second.corners()]
            if max(min(along), -max(along)) >= side / 2 + gap:
                return True
    return False


def lay_out(random, size, count, tilt=10, kinds=('plain',), gap=12, margin=12, huddle=False):
    """Up to `count` photos of mixed sizes. In a huddle each slides up to those before it."""
    def fits(photo):
        return (all(margin <= x <= size[0] - margin and margin <= y <= size[1] - margin
                    for x, y in photo.corners())
                and all(are_apart(photo, other, gap) for other in photos))

    photos = []
    for attempt in range(400 * count):
        if len(photos) == count:
            break
        long = min(size) * max(random.uniform(0.35, 1.1) / math.sqrt(count + attempt / 100), 0.13)
        sides = [round(long), round(long / random.choice([1, 1.25, 1.33, 1.5, 1.5]))]
        random.shuffle(sides)
        photo = Photo(random.uniform(0, size[0]), random.uniform(0, size[1]), *sides,
                      random.uniform(-tilt, tilt), str(random.choice(kinds)))
        if not fits(photo):
            continue
        while huddle and photos:
            way = math.atan2(photos[0].y - photo.y, photos[0].x - photo.x)
            nearer = photo._replace(x=photo.x + math.cos(way) / 2, y=photo.y + math.sin(way) / 2)
            if not fits(nearer):
                break
            photo = nearer
        photos.append(photo)
    return photos


def clouds(random, size, cells):
    """Smooth noise from about 0 to 1."""
    coarse = Image.fromarray(random.random((cells, cells), dtype=numpy.float32))
    return numpy.asarray(coarse.resize(size, Image.BICUBIC))


def invent_scene(random, size):
    """Soft colours and some hard shapes, with lights and darks that may reach any side."""
    small = min(size[0], 600), min(size[1], 600)
    light = 0.7 * clouds(random, small, 4) + 0.3 * clouds(random, small, 24)
    colours = [light * 190 + clouds(random, small, 3) * 90 - 15 for _ in range(3)]
    scene = Image.fromarray(numpy.dstack(colours).clip(0, 255).astype(numpy.uint8))
    scene = scene.resize(size, Image.BILINEAR)
    draw = ImageDraw.Draw(scene)
    for _ in range(8):
        x, y = random.uniform(-0.1, 1, 2) * size
        across, down = random.uniform(0.05, 0.3, 2) * size
        shape = draw.ellipse if random.random() < 0.6 else draw.rectangle
        shape((x, y, x + across, y + down), tuple(map(int, random.integers(0, 256, 3))))
    return scene


def find_pale_part(random, photo):
    """From 0 to 1 for each pixel: how far it takes the colour of the lid."""
    x = numpy.linspace(0, 1, photo.width, dtype=numpy.float32)[None, :]
    y = numpy.linspace(0, 1, photo.height, dtype=numpy.float32)[:, None]
    phase, level = random.uniform(0, 6), random.uniform(0.25, 0.5)
    hills = level + 0.05 * numpy.sin(7 * x + phase) + 0.02 * numpy.sin(23 * x)
    band = abs(y - hills) < 0.07
    if photo.kind == 'notch':
        return (abs(x - 0.5) < random.uniform(0.2, 0.4)) & (y < level)
    if photo.kind == 'corner':
        return x / random.uniform(0.4, 0.7) + y / level < 1
    if photo.kind == 'band':
        return band
    if photo.kind == 'cross':
        return band | (abs(x - 0.5 - 0.05 * numpy.sin(9 * y + phase)) < 0.04)
    if photo.kind == 'sky':
        return y < (hills if random.random() < 0.7 else level + 0 * x)
    if photo.kind == 'bordered':
        border = random.uniform(0.04, 0.08) * min(photo.width, photo.height)
        return (((0.5 - abs(x - 0.5)) * photo.width < border)
                | ((0.5 - abs(y - 0.5)) * photo.height < border))
    return (clouds(random, (photo.width, photo.height), 4) * 3 - 0.8).clip(0, 1)


def paint_photo(random, photo, lid, scene):
    content = scene(random, (photo.width, photo.height))
    if photo.kind == 'plain':
        return content
    step = 0
    if photo.kind in ('sky', 'bordered', 'dim'):
        step = int(random.integers(4, 9)) * (1 if lid[0] < 128 or random.random() < 0.5 else -1)
    pale = Image.new('RGB', content.size, tuple(min(level + step, 255) for level in lid))
    part = (find_pale_part(random, photo) * 255).astype(numpy.uint8)
    return Image.composite(pale, content, Image.fromarray(part))


def lay_down(glass, photo, content, shadow):
    """With soft edges, and a shadow that falls so many pixels down and to the right."""
    xs, ys = zip(*photo.corners(3 * shadow + 2))
    left, top = math.floor(min(xs)), math.floor(min(ys))
    size = math.ceil(max(xs)) - left, math.ceil(max(ys)) - top
    cos, sin = math.cos(math.radians(photo.angle)), math.sin(math.radians(photo.angle))
    x = numpy.arange(size[0], dtype=numpy.float32)[None, :] + (left + 0.5 - photo.x)
    y = numpy.arange(size[1], dtype=numpy.float32)[:, None] + (top + 0.5 - photo.y)
    cover = ((photo.width / 2 + 0.5 - abs(x * cos - y * sin)).clip(0, 1)
             * (photo.height / 2 + 0.5 - abs(x * sin + y * cos)).clip(0, 1))
    if shadow:
        shade = Image.fromarray((cover * 60).astype(numpy.uint8))
        glass.paste((0, 0, 0), (left + shadow, top + shadow),
                    shade.filter(ImageFilter.GaussianBlur(shadow)))
    padded = Image.fromarray(numpy.pad(numpy.asarray(content), ((2, 2), (2, 2), (0, 0)), 'edge'))
    dx, dy = left - photo.x, top - photo.y
    turned = padded.transform(size, Image.AFFINE,
                              (cos, -sin, dx * cos - dy * sin + photo.width / 2 + 2,
                               sin, cos, dx * sin + dy * cos + photo.height / 2 + 2),
                              Image.BILINEAR)
    glass.paste(turned, (left, top), Image.fromarray((cover * 255).round().astype(numpy.uint8)))


def add_dirt(random, glass, photos, lid, dust, hairs, dpi):
    """Every fourth speck and every other hair lies on the side of a photo."""
    def find_place(on_side):
        if not (on_side and photos):
            return random.uniform(0, 1, 2) * glass.size
        corners = numpy.array(photos[random.integers(len(photos))].corners())
        side, share = random.integers(4), random.random()
        return corners[side] * share + corners[side - 1] * (1 - share)

    draw = ImageDraw.Draw(glass)
    colour = (50, 45, 40) if lid[0] > 100 else (200, 200, 195)
    for i in range(dust):
        x, y = find_place(i % 4 == 3)
        radius = max(random.uniform(0.003, 0.025) * dpi, 0.6)
        draw.ellipse((x - radius, y - radius, x + radius, y + radius), colour)
    for i in range(hairs):
        ways = random.uniform(0, 6.3) + numpy.cumsum(random.normal(0, 0.12, 30))
        steps = numpy.column_stack([numpy.cos(ways), numpy.sin(ways)]) * random.uniform(0.01, 0.05)
        points = find_place(i % 2 == 1) + numpy.cumsum(steps, axis=0) * dpi
        draw.line([tuple(point) for point in points], colour, max(round(dpi / 100), 1))


def add_edges(random, glass, edges, lid, dpi):
    """A strip, a wedge or a shadow along each side that is named: any of 'ltrb'."""
    colour = (22, 22, 24) if lid[0] > 100 else (70, 70, 70)
    for side in edges:
        length = glass.size[side in 'lr']
        start, style = random.uniform(0.03, 0.15) * dpi, random.integers(3)
        widths = numpy.linspace(start, start * (0.4 if style == 1 else 1), length)[None, :]
        depths = numpy.arange(math.ceil(start))[:, None]
        cover = (1 - depths / widths if style == 2 else widths - depths).clip(0, 1)
        cover = cover[::-1] if side in 'rb' else cover
        mask = Image.fromarray(((cover.T if side in 'lr' else cover) * 255).astype(numpy.uint8))
        glass.paste(colour, ((glass.width - mask.width) * (side == 'r'),
                             (glass.height - mask.height) * (side == 'b')), mask)


def expose(random, glass, uneven, noise):
    """The light falls off by up to the share `uneven`, along a slope and towards the corners."""
    pixels = numpy.array(glass)
    x = numpy.linspace(-1, 1, glass.width, dtype=numpy.float32)[None, :]
    y = numpy.linspace(-1, 1, glass.height, dtype=numpy.float32)[:, None]
    across, down = map(float, random.uniform(-1, 1, 2))
    for top in range(0, glass.height, 256):
        rows, at = pixels[top:top + 256], y[top:top + 256]
        light = 1 - uneven * (2 + across * x + down * at + x ** 4 + at ** 2) / 6
        grain = random.standard_normal(rows.shape, dtype=numpy.float32) * noise
        rows[:] = (rows * light[:, :, None] + grain + 0.5).clip(0, 255)
    return Image.fromarray(pixels)


def make(seed, dpi=150, *, size=None, photos=None, count=3, lid='white', noise=2.5, uneven=0.04,
         dust=30, hairs=2, edges='', shadow=0, blur=0, scene=invent_scene, **layout):
    """An A4 scan, unless `size` is given. Without `photos`, lay_out() places them."""
    random = numpy.random.default_rng(seed)
    size = size or (round(A4[0] * dpi), round(A4[1] * dpi))
    lid = LIDS.get(lid, lid)
    if photos is None:
        layout.setdefault('margin', 0.2 * dpi if edges else 12)
        photos = lay_out(random, size, count, **layout)
    glass = Image.new('RGB', size, lid)
    contents = [paint_photo(random, photo, lid, scene) for photo in photos]
    for photo, content in zip(photos, contents):
        lay_down(glass, photo, content, shadow)
    add_edges(random, glass, edges, lid, dpi)
    add_dirt(random, glass, photos, lid, dust, hairs, dpi)
    if blur:
        glass = glass.filter(ImageFilter.GaussianBlur(blur))
    return Scan(expose(random, glass, uneven, noise), photos, contents, dpi)


def draw(seed, family):
    """The photos and the JPEG of a scan whose lid, resolution, noise and so on are random."""
    random = numpy.random.default_rng([seed, 1])
    options = {key: values[random.integers(len(values))] for key, values in CHOICES.items()}
    quality = options.pop('quality')
    scan = make(seed, **options | FAMILIES[family])
    return scan.photos, scan.jpeg(quality)
