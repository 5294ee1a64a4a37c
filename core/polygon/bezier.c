/* Cuts each segment of a spline into chords. */
#include "polygon/bezier.h"

#include <math.h>

static const double tolerance = 0.001;

typedef struct {
    TautVertex from, first_handle, second_handle, to;
} Segment;

static Segment segment_at(const double *numbers, size_t n_anchors, size_t index)
{
    const double *from = numbers + 6 * index;
    const double *to = numbers + 6 * ((index + 1) % n_anchors);
    return (Segment){{from[2], from[3]}, {from[4], from[5]}, {to[0], to[1]}, {to[2], to[3]}};
}

static double distance(TautVertex a, TautVertex b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static double bend(TautVertex a, TautVertex b, TautVertex c)
{
    return hypot(a.x - 2 * b.x + c.x, a.y - 2 * b.y + c.y);
}

/* By Wang's bound on the distance between a curve and its chords. */
static size_t count_chords(Segment segment)
{
    if (distance(segment.from, segment.first_handle) +
            distance(segment.to, segment.second_handle) <=
        0)
        return 1;
    const double sharpest = fmax(bend(segment.from, segment.first_handle, segment.second_handle),
                                 bend(segment.first_handle, segment.second_handle, segment.to));
    return 1 + (size_t)fmin(sqrt(0.75 * sharpest / tolerance), 1 << 16);
}

static TautVertex point_at(Segment segment, double t)
{
    const double s = 1 - t;
    const double weights[4] = {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t};
    const TautVertex controls[4] = {segment.from, segment.first_handle, segment.second_handle,
                                    segment.to};
    TautVertex point = {0, 0};
    for (size_t i = 0; i < 4; i++) {
        point.x += weights[i] * controls[i].x;
        point.y += weights[i] * controls[i].y;
    }
    return point;
}

bool taut_polygons_add_bezier(TautPolygons *polygons, const double *numbers, size_t n_anchors,
                              bool closed, GError **error)
{
    /* An open spline's last anchor starts no segment, but is a vertex. */
    size_t count = 0;
    for (size_t i = 0; i < n_anchors; i++)
        count += closed || i + 1 < n_anchors ? count_chords(segment_at(numbers, n_anchors, i)) : 1;
    TautVertex *vertices = taut_polygons_add(polygons, count, 1, false, error);
    for (size_t i = 0; vertices && i < n_anchors; i++) {
        const Segment segment = segment_at(numbers, n_anchors, i);
        const size_t n_chords = closed || i + 1 < n_anchors ? count_chords(segment) : 1;
        for (size_t k = 0; k < n_chords; k++)
            *vertices++ = point_at(segment, (double)k / (double)n_chords);
    }
    return vertices != NULL;
}
