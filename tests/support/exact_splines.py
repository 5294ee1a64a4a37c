"""What closed Bézier splines promise, decided in integers that are never rounded.

A ring is a list of segments, each of four (x, y). A pixel is so many units that a segment can be
halved DEPTH times. What is still undecided then counts as contact."""
import fractions
import math

import numpy
import shapely

DEPTH = 56
MILLIONTH = 8 ** DEPTH
PIXEL = 10 ** 6 * MILLIONTH
HALF = PIXEL // 2


def to_units(number):
    """From an int or a Decimal, which is a number as it was printed."""
    numerator, denominator = number.as_integer_ratio()
    assert 10 ** 6 % denominator == 0, f'{number} is not a whole number of millionths'
    return numerator * PIXEL // denominator


def from_json(curve):
    points = [(to_units(x), to_units(y)) for x, y in curve['points']]
    points.append(points[0])
    return [tuple(points[k:k + 4]) for k in range(0, len(points) - 1, 3)]


def from_floats(ring):
    return [tuple((round(x * 1e6) * MILLIONTH, round(y * 1e6) * MILLIONTH) for x, y in segment)
            for segment in ring]


def place(segment):
    return '(%.4f, %.4f)' % (segment[0][0] / PIXEL, segment[0][1] / PIXEL)


def halves(segment):
    (ax, ay), (bx, by), (cx, cy), (dx, dy) = segment
    middle = ax + 3 * (bx + cx) + dx >> 3, ay + 3 * (by + cy) + dy >> 3
    return ((segment[0], (ax + bx >> 1, ay + by >> 1),
             (ax + 2 * bx + cx >> 2, ay + 2 * by + cy >> 2), middle),
            (middle, (bx + 2 * cx + dx >> 2, by + 2 * cy + dy >> 2),
             (cx + dx >> 1, cy + dy >> 1), segment[3]))


def first_centre(coordinate):
    """The first row or column whose centre is not before it."""
    return -((HALF - coordinate) // PIXEL)


# ---- Filling ----

def add_crossings(segment, crossings, strict, depth=0):
    """A piece whose box holds no centre parts the centres as its chord does."""
    xs, ys = zip(*segment)
    if (first_centre(min(ys)) * PIXEL + HALF <= max(ys)
            and first_centre(min(xs)) * PIXEL + HALF <= max(xs)):
        if depth < DEPTH:
            for half in halves(segment):
                add_crossings(half, crossings, strict, depth + 1)
            return
        assert not strict, f'the centre at {place(segment)} lies on a curve'
    for row in range(first_centre(min(ys[0], ys[3])), first_centre(max(ys[0], ys[3]))):
        crossings.append((row, first_centre(xs[0])))


def fill(rings, size, strict=True):
    """The even-odd rule, as booleans of size (height, width). Nothing may be inside beyond it."""
    crossings = []
    for ring in rings:
        for segment in ring:
            add_crossings(segment, crossings, strict)
    rows, columns = numpy.array(crossings, int).reshape(-1, 2).T
    top, left = rows.min(initial=0), columns.min(initial=0)
    flips = numpy.zeros((rows.max(initial=size[0]) - top + 1,
                         columns.max(initial=size[1]) - left + 1), bool)
    numpy.logical_xor.at(flips, (rows - top, columns - left), True)
    everywhere = numpy.logical_xor.accumulate(flips, axis=1)
    inside = everywhere[-top:size[0] - top, -left:size[1] - left]
    assert inside.sum() == everywhere.sum(), 'a centre off the canvas lies inside'
    return inside


# ---- Contact ----

def along(segment, x, y):
    return [x * px + y * py for px, py in segment]


def extent(segment):
    xs, ys = zip(*segment)
    return max(xs) - min(xs) + max(ys) - min(ys)


def forward_pieces(segment, depth=0):
    """With their depths. Each runs on along its chord, and so cannot meet itself."""
    (ax, ay), _, _, (dx, dy) = segment
    a, b, c, d = along(segment, dx - ax, dy - ay)
    if a <= b <= c <= d and a < d:
        return [(segment, depth)]
    assert depth < DEPTH // 2, f'a segment stops or turns back at {place(segment)}'
    return [piece for half in halves(segment) for piece in forward_pieces(half, depth + 1)]


def split(piece):
    segment, depth = piece
    assert depth < DEPTH, f'curves meet at {place(segment)}'
    return [(half, depth + 1) for half in halves(segment)]


def check_apart(one, other):
    a, b = one[0], other[0]
    for x, y in ((1, 0), (0, 1), (a[3][1] - a[0][1], a[0][0] - a[3][0]),
                 (b[3][1] - b[0][1], b[0][0] - b[3][0])):
        first, second = along(a, x, y), along(b, x, y)
        if max(first) < min(second) or max(second) < min(first):
            return
    larger, smaller = (one, other) if extent(a) > extent(b) else (other, one)
    for half in split(larger):
        check_apart(half, smaller)


def check_joined(before, after):
    """They share only the point where one ends and the other starts if a line through it parts
    them. The line that is tried halves the angle between their chords."""
    joint = after[0][0]
    back, on = ([(x - joint[0], y - joint[1]) for x, y in piece[0] if (x, y) != joint]
                for piece in (before, after))
    lengths = [math.isqrt(x * x + y * y) for x, y in (back[0], on[-1])]
    x, y = (on[-1][axis] * lengths[0] - back[0][axis] * lengths[1] for axis in (0, 1))
    if max(along(back, x, y)) < 0 < min(along(on, x, y)):
        return
    (far_before, near_before), (near_after, far_after) = split(before), split(after)
    check_apart(far_before, after)
    check_apart(near_before, far_after)
    check_joined(near_before, near_after)


def boxes(segments, margin):
    """Only to find candidates, so a generous margin stands in for exactness."""
    points = numpy.array([[(x / PIXEL, y / PIXEL) for x, y in segment] for segment in segments])
    return shapely.box(*(points.min(axis=1) - margin).T, *(points.max(axis=1) + margin).T)


def check_no_contact(rings):
    """No ring crosses or touches itself or another."""
    pieces, following = [], []
    for ring in rings:
        own = [piece for segment in ring for piece in forward_pieces(segment)]
        if len(own) < 3:
            own = [half for piece in own for half in split(piece)]
        following += [len(pieces) + (k + 1) % len(own) for k in range(len(own))]
        pieces += own
    if not pieces:
        return
    around = boxes([segment for segment, _ in pieces], 1e-4)
    for i, k in shapely.STRtree(around).query(around).T.tolist():
        if following[i] == k:
            check_joined(pieces[i], pieces[k])
        elif i < k and following[k] != i:
            check_apart(pieces[i], pieces[k])


# ---- Distance ----

def comes_within(segment, x, y, reach, depth=0):
    if any((px - x) ** 2 + (py - y) ** 2 <= reach ** 2 for px, py in segment[::3]):
        return True
    xs, ys = zip(*segment)
    gap = max(min(xs) - x, 0, x - max(xs)) ** 2 + max(min(ys) - y, 0, y - max(ys)) ** 2
    return gap <= reach ** 2 and depth < DEPTH // 2 and any(
        comes_within(half, x, y, reach, depth + 1) for half in halves(segment))


def beyond(rings, pixels, tolerance):
    """Those of the pixels whose centres have no point of a ring within the tolerance, a string."""
    if not pixels:
        return []
    segments = [segment for ring in rings for segment in ring]
    near = shapely.STRtree(boxes(segments, float(tolerance) + 1e-4))
    reach = int(fractions.Fraction(tolerance) * PIXEL)
    return [(x, y) for x, y in pixels
            if not any(comes_within(segments[i], x * PIXEL + HALF, y * PIXEL + HALF, reach)
                       for i in near.query(shapely.Point(x + 0.5, y + 0.5)))]
