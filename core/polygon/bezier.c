/* Cuts each segment of a spline into chords. */
#include "polygon/bezier.h"

#include "taut-host.h"

#include <math.h>

/* A chord's error falls with the square of its length, so that of a part is under a millionth. */
static const double chord_error = 0.001;
static const size_t parts_near_a_centre = 32;

/* One this long is as likely as not to pass a centre, so it is not worth the search. */
static const double long_chord = 256;

typedef struct {
    const double *numbers;
    size_t n_anchors;
    bool closed;
    bool minds_centres;
} Spline;

static double distance(TautVertex a, TautVertex b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static double bend(TautVertex a, TautVertex b, TautVertex c)
{
    return hypot(a.x - 2 * b.x + c.x, a.y - 2 * b.y + c.y);
}

static bool is_straight(const TautVertex points[static 4])
{
    return distance(points[0], points[1]) + distance(points[2], points[3]) <= 0;
}

/* By Wang's bound on the distance between a curve and its chords. */
size_t taut_bezier_count_chords(const TautVertex points[static 4], double tolerance)
{
    if (is_straight(points))
        return 1;
    const double sharpest =
        fmax(bend(points[0], points[1], points[2]), bend(points[1], points[2], points[3]));
    return 1 + (size_t)fmin(sqrt(0.75 * sharpest / tolerance), 1 << 16);
}

TautVertex taut_bezier_get_point(const TautVertex points[static 4], double t)
{
    const double s = 1 - t;
    const double weights[4] = {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t};
    TautVertex point = {0, 0};
    for (size_t i = 0; i < 4; i++) {
        point.x += weights[i] * points[i].x;
        point.y += weights[i] * points[i].y;
    }
    return point;
}

/* True at least if a centre lies within the chord's error of it. Coordinates that are out of bounds
 * are refused later, and give false. */
static bool passes_a_centre(TautVertex from, TautVertex to)
{
    if (fabs(to.y - from.y) > fabs(to.x - from.x)) {
        from = (TautVertex){from.y, from.x};
        to = (TautVertex){to.y, to.x};
    }
    if (!(fabs(from.x) + fabs(to.x) <= 2 * TAUT_MAX_COORDINATE))
        return false;
    const double width = fabs(to.x - from.x);
    if (width > long_chord)
        return true;
    /* The slope is at most 1, so twice the error covers a distance that is measured upright. */
    const double reach = 2 * chord_error;
    const double slope = width > 0 ? (to.y - from.y) / (to.x - from.x) : 0;
    const int64_t last = (int64_t)floor(fmax(from.x, to.x) + reach - 0.5);
    for (int64_t column = (int64_t)ceil(fmin(from.x, to.x) - reach - 0.5); column <= last;
         column++) {
        const double y = from.y + slope * ((double)column + 0.5 - from.x);
        if (fabs(y - floor(y) - 0.5) <= reach)
            return true;
    }
    return false;
}

/* Returns the number of vertices, and writes them unless `vertices` is NULL. The segment's end is
 * left to the next. */
static size_t cut_segment(const Spline *spline, size_t index, TautVertex *vertices)
{
    const double *from = spline->numbers + 6 * index;
    const double *to = spline->numbers + 6 * ((index + 1) % spline->n_anchors);
    const TautVertex points[4] = {
        {from[2], from[3]}, {from[4], from[5]}, {to[0], to[1]}, {to[2], to[3]}};
    /* An open spline's last anchor starts no segment, but is a vertex. */
    const bool curved = (spline->closed || index + 1 < spline->n_anchors) && !is_straight(points);
    const size_t n_chords = curved ? taut_bezier_count_chords(points, chord_error) : 1;
    size_t count = 0;
    TautVertex start = points[0];
    for (size_t i = 0; i < n_chords; i++) {
        const TautVertex end = taut_bezier_get_point(points, (double)(i + 1) / (double)n_chords);
        const size_t n_parts = curved && spline->minds_centres && passes_a_centre(start, end)
                                   ? parts_near_a_centre
                                   : 1;
        for (size_t k = 0; vertices && k < n_parts; k++)
            vertices[count + k] = taut_bezier_get_point(points, (double)(i * n_parts + k) /
                                                                    (double)(n_chords * n_parts));
        count += n_parts;
        start = end;
    }
    return count;
}

static bool add_spline(TautPolygons *polygons, const Spline *spline, GError **error)
{
    size_t count = 0;
    for (size_t i = 0; i < spline->n_anchors; i++)
        count += cut_segment(spline, i, NULL);
    TautVertex *vertices = taut_polygons_add(polygons, count, 1, false, error);
    for (size_t i = 0; vertices && i < spline->n_anchors; i++)
        vertices += cut_segment(spline, i, vertices);
    return vertices != NULL;
}

bool taut_polygons_add_bezier(TautPolygons *polygons, const double *numbers, size_t n_anchors,
                              bool closed, GError **error)
{
    return add_spline(polygons, &(Spline){numbers, n_anchors, closed, .minds_centres = false},
                      error);
}

bool taut_polygons_add_bezier_to_fill(TautPolygons *polygons, const double *numbers,
                                      size_t n_anchors, bool closed, GError **error)
{
    return add_spline(polygons, &(Spline){numbers, n_anchors, closed, .minds_centres = true},
                      error);
}
