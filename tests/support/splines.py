"""Measures of closed Bézier splines, in floating point. A ring is an array of segments, each of
four points."""
import math

import numpy
import shapely


def from_json(curve):
    points = numpy.array(curve['points'], float).reshape(-1, 3, 2)
    return numpy.concatenate((points, numpy.roll(points[:, :1], -1, axis=0)), axis=1)


def corners_of(curves):
    return [curve['points'][3 * anchor] for curve in curves for anchor in curve['corners']]


def count_anchors(rings):
    return sum(map(len, rings))


def are_straight(ring):
    return (ring[:, ::2] == ring[:, 1::2]).all(axis=(1, 2))


def flatten(ring, error=0.001):
    """The vertices of a closed polyline."""
    bends = numpy.linalg.norm(numpy.diff(ring, 2, axis=1), axis=2).max(axis=1)
    counts = 1 + numpy.sqrt(0.75 * bends * ~are_straight(ring) / error).astype(int)
    owners = numpy.arange(len(ring)).repeat(counts)
    t = ((numpy.arange(len(owners)) - (counts.cumsum() - counts)[owners]) / counts[owners])[:, None]
    a, b, c, d = ring[owners].swapaxes(0, 1)
    return (1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t ** 3 * d


def leaving(points):
    return next(point - points[0] for point in points if point != points[0])


def tangents(ring):
    """For each anchor, the steps in and out from the nearest other control points, as complex
    numbers."""
    segments = (ring[..., 0] + 1j * ring[..., 1]).tolist()
    return [(-leaving(segments[k - 1][::-1]), leaving(after)) for k, after in enumerate(segments)]


def sharp_anchors(ring, least_turn):
    return [segment[0] for segment, (arrival, departure) in zip(ring, tangents(ring))
            if abs(numpy.angle(departure / arrival)) >= least_turn]


def mean_distance(rings, outline):
    """From points a third of a pixel apart along the rings, to the nearest of some polylines."""
    edges = shapely.STRtree(shapely.linestrings(numpy.concatenate(
        [numpy.stack((line, numpy.roll(line, -1, axis=0)), axis=1) for line in outline])))
    samples = []
    for ring in rings:
        line = flatten(ring)
        line = numpy.concatenate((line, line[:1]))
        along = numpy.concatenate(([0], numpy.hypot(*numpy.diff(line, axis=0).T).cumsum()))
        places = numpy.arange(0, along[-1], 1 / 3)
        samples.append(numpy.column_stack([numpy.interp(places, along, axis) for axis in line.T]))
    return edges.query_nearest(shapely.points(numpy.concatenate(samples)), return_distance=True,
                               all_matches=False)[1].mean()


def count_matches(found, true, reach=2):
    """Nearest pairs first, and no point in two of them."""
    pairs = sorted((math.dist(a, b), i, k) for i, a in enumerate(found) for k, b in enumerate(true))
    used, matched = set(), set()
    for distance, i, k in pairs:
        if distance <= reach and i not in used and k not in matched:
            used.add(i)
            matched.add(k)
    return len(matched)
