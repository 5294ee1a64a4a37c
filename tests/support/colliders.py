"""Enclosing polygons as GEOS judges them, and the peers that they are held against."""
import functools
import gzip
import io

import numpy
import PIL.Image
import scipy.ndimage
import shapely

import command

# Excess area in % at 8, 16 and 32 vertices, as long simulated annealing reached it.
VERTICES = 8, 16, 32
ANNEALED = {'sprite_boar': (19.1, 11.5, 6.0), 'sprite_ship': (17.3, 9.6, 4.8),
            'sprite_wizard': (22.2, 15.2, 6.8), 'sk_horse': (69.3, 24.7, 10.6)}
SPRITES = *ANNEALED, 'sprite_dragon'


def largest_island(mask):
    """With its holes filled."""
    labels, _ = scipy.ndimage.label(mask, numpy.ones((3, 3)))
    return scipy.ndimage.binary_fill_holes(labels == 1 + numpy.bincount(labels.flat)[1:].argmax())


def sprite(name):
    packed = (command.data_folder('masks') / f'{name}.pgm.gz').read_bytes()
    return largest_island(numpy.array(PIL.Image.open(io.BytesIO(gzip.decompress(packed)))) >= 128)


def squares(mask):
    ys, xs = numpy.nonzero(mask)
    return shapely.box(xs, ys, xs + 1, ys + 1)


def excess(points, mask):
    return 100 * (shapely.Polygon(points).area / mask.sum() - 1)


def width_of(points):
    """The least, of a convex polygon."""
    ring = numpy.array(points)
    along = numpy.roll(ring, -1, 0) - ring
    heights = ring @ (along[:, ::-1] * (1, -1) / numpy.hypot(*along.T)[:, None]).T
    return numpy.ptp(heights, axis=0).min()


def count_peer_pieces(points, most):
    """The fewest convex pieces that diagonals give, each then cut down to `most` vertices."""
    whole = shapely.Polygon(points)

    def turn(a, b, c):
        (ax, ay), (bx, by), (cx, cy) = points[a], points[b], points[c]
        return (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)

    @functools.cache
    def joins(a, b):
        return b == a + 1 or shapely.LineString([points[a], points[b]]).relate_pattern(
            whole, '1FF******')

    def add(a, b):
        return a[0] + b[0], a[1] + b[1]

    @functools.cache
    def finish(first, last, before, at, length):
        if at == last:
            return (1, -(-(length - 2) // (most - 2))) if length > 2 else (len(points), 0)
        return min((add(below(at, to), finish(first, last, at, to, length + 1))
                    for to in range(at + 1, last + (at > first)) if joins(at, to) and
                    turn(before, at, to) >= 0 and turn(at, to, last) >= 0 and
                    turn(last, first, to) >= 0), default=(len(points), 0))

    def below(first, last):
        return (0, 0) if last == first + 1 else finish(first, last, last, first, 1)

    return below(0, len(points) - 1)[1]
