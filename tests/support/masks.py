"""Masks as sets of (x, y), and slow definitions to hold the programs against."""
import fractions
import math
import random

STEPS = {'0': (1, 0), '1': (0, -1), '2': (-1, 0), '3': (0, 1)}


def parse(picture, left=0, top=0):
    return {(left + x, top + y)
            for y, row in enumerate(picture.split('/'))
            for x, cell in enumerate(row) if cell == '#'}


def box(width, height, left=0, top=0):
    return {(left + x, top + y) for y in range(height) for x in range(width)}


def noise(width, height, seed, density=0.5):
    generator = random.Random(seed)
    return {pixel for pixel in sorted(box(width, height)) if generator.random() < density}


def cross(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def hull(points):
    """Gift wrapping, clockwise on the screen from the first point in reading order."""
    vertices = [min(points, key=lambda point: point[::-1])]
    while True:
        at = best = vertices[-1]
        for point in points:
            side = cross(at, best, point)
            if side < 0 or side == 0 and math.dist(at, point) > math.dist(at, best):
                best = point
        if best == vertices[0]:
            return vertices
        vertices.append(best)


def edges(vertices):
    return list(zip(vertices, vertices[1:] + vertices[:1]))


def hull_pixels(pixels):
    sides = edges(hull(pixels))
    xs, ys = zip(*pixels)
    return {(x, y) for x in range(min(xs), max(xs) + 1) for y in range(min(ys), max(ys) + 1)
            if all(cross(a, b, (x, y)) >= 0 for a, b in sides)}


def centres(pixels):
    return [[x + 0.5, y + 0.5] for x, y in pixels]


def fill(rings):
    """The pixels whose centres lie inside polygons of (x, y) vertices, by the even-odd rule."""
    crossings = {}
    for ring in rings:
        for (x0, y0), (x1, y1) in edges(ring):
            for y in range(math.ceil(min(y0, y1) - 0.5), math.ceil(max(y0, y1) - 0.5)):
                crossings.setdefault(y, []).append(x0 + (x1 - x0) * (y + 0.5 - y0) / (y1 - y0))
    return {(x, y) for y, xs in crossings.items()
            for left, right in zip(sorted(xs)[::2], sorted(xs)[1::2])
            for x in range(math.ceil(left - 0.5), math.ceil(right - 0.5))}


def corners(x, y, word):
    points = []
    for letter in word:
        points.append((x, y))
        x, y = x + STEPS[letter][0], y + STEPS[letter][1]
    return points


def fill_contours(contours):
    return fill(corners(contour['x'], contour['y'], contour['word']) for contour in contours)


def islands(pixels, connectivity=8):
    """In reading order."""
    left, found = set(pixels), []
    for seed in sorted(pixels, key=lambda pixel: pixel[::-1]):
        if seed not in left:
            continue
        left.remove(seed)
        island = [seed]
        for x, y in island:
            near = {(x + dx, y + dy) for dx, dy in box(3, 3, -1, -1)
                    if connectivity == 8 or not dx or not dy} & left
            left -= near
            island += near
        found.append(set(island))
    return found


def bounds(pixels):
    """x, y, width and height"""
    xs, ys = zip(*pixels)
    return [min(xs), min(ys), max(xs) - min(xs) + 1, max(ys) - min(ys) + 1]


def without_holes(pixels):
    x, y, width, height = bounds(pixels)
    frame = box(width + 2, height + 2, x - 1, y - 1)
    return frame - islands(frame - pixels, 4)[0]


def inside_convex(vertices, candidates):
    """The pixels whose centres lie in a clockwise polygon. Exact for fractions."""
    half = fractions.Fraction(1, 2)
    return {(x, y) for x, y in candidates
            if all(cross(a, b, (x + half, y + half)) >= 0 for a, b in edges(vertices))}


def every(width, height):
    """The side of a square sheet, and its pixels: each mask of that size, apart from the others."""
    cells = sorted(box(width, height))
    across = math.ceil(2 ** (len(cells) / 2))
    pitch = max(width, height) + 1
    return across * pitch, {(bits % across * pitch + x, bits // across * pitch + y)
                            for bits in range(2 ** len(cells))
                            for index, (x, y) in enumerate(cells) if bits >> index & 1}


def patchwork(width, height, seed, values):
    """{pixel: value}, in blocks with strays among them, and without the value 0."""
    generator = random.Random(seed)
    blocks = {block: generator.choice(values) for block in sorted(box(width, height))}
    chosen = {(x, y): generator.choice(values) if generator.random() < 0.15
              else blocks[x // 5, y // 4] for x, y in sorted(box(width, height))}
    return {pixel: value for pixel, value in chosen.items() if value}
