"""COCO's rule for filling polygons, slowly and in floating point, as its tools apply it."""
import collections

import masks


def walk(start, end):
    """The grid points of an edge. They are found from its lower end along its longer axis."""
    long = 0 if abs(end[0] - start[0]) >= abs(end[1] - start[1]) else 1
    low, high = sorted((start, end), key=lambda point: point[long])
    length = high[long] - low[long]
    slope = (high[1 - long] - low[1 - long]) / (length or 1)
    points = [(low[long] + step, int(low[1 - long] + slope * step + 0.5))
              for step in range(length + 1)]
    return [point[::-1] for point in points] if long else points


def fill_ring(numbers):
    fifths = [int(5 * number + 0.5) for number in numbers]
    flips = collections.defaultdict(list)
    for edge in masks.edges(list(zip(fifths[::2], fifths[1::2]))):
        points = walk(*edge)
        for (x0, y0), (x1, y1) in zip(points, points[1:]):
            if {x0 % 5, x1 % 5} == {2, 3}:
                flips[x0 // 5].append((min(y0, y1) + 2) // 5)
    return {(x, y) for x, rows in flips.items()
            for top, bottom in zip(sorted(rows)[::2], sorted(rows)[1::2], strict=True)
            for y in range(top, bottom)}


def fill(annotation):
    return set().union(*map(fill_ring, annotation['segmentation']))


def rings(annotation):
    return [list(zip(ring[::2], ring[1::2], strict=True)) for ring in annotation['segmentation']]


def read_yolo(text, width, height):
    """[(class, ring in pixels)]"""
    objects = []
    for line in text.splitlines():
        number, *shares = line.split()
        shares = [float(share) for share in shares]
        assert len(shares) >= 6 and all(0 <= share <= 1 for share in shares), line
        objects.append((int(number), [(x * width, y * height) for x, y in
                                      zip(shares[::2], shares[1::2], strict=True)]))
    return objects
