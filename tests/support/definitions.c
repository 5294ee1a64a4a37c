#include "definitions.h"

#include <limits.h>
#include <math.h>

enum {
    UNLABELLED = INT_MAX,
};

static void flood(Labels *labels, const Grid *grid, TautPoint seed, int connectivity, int label)
{
    const bool value = grid_get(grid, seed.x, seed.y);
    g_autofree TautPoint *stack = g_new(TautPoint, (size_t)labels->box.width * labels->box.height);
    size_t height = 0;
    stack[height++] = seed;
    labels->labels[box_index(labels->box, seed.x, seed.y)] = label;
    while (height > 0) {
        const TautPoint at = stack[--height];
        FOR_PIXELS (x, y, ((TautBox){at.x - 1, at.y - 1, 3, 3})) {
            if ((connectivity == 8 || x == at.x || y == at.y) && grid_get(grid, x, y) == value &&
                label_at(labels, (TautPoint){x, y}) == UNLABELLED) {
                labels->labels[box_index(labels->box, x, y)] = label;
                stack[height++] = (TautPoint){x, y};
            }
        }
    }
}

Labels *slow_labels(const Grid *grid, int connectivity)
{
    const TautBox box = box_grow(grid->box, 1);
    Labels *labels = g_malloc0(sizeof *labels + sizeof(int) * box.width * box.height);
    labels->box = box;
    FOR_PIXELS (x, y, box)
        labels->labels[box_index(box, x, y)] = UNLABELLED;

    flood(labels, grid, (TautPoint){box.x, box.y}, 12 - connectivity, 0);
    FOR_PIXELS (x, y, box) {
        const TautPoint pixel = {x, y};
        if (label_at(labels, pixel) != UNLABELLED)
            continue;
        if (grid_get(grid, x, y))
            flood(labels, grid, pixel, connectivity, ++labels->n_islands);
        else
            flood(labels, grid, pixel, 12 - connectivity, -++labels->n_holes);
    }
    return labels;
}

int label_at(const Labels *labels, TautPoint pixel)
{
    const bool inside = box_holds(labels->box, pixel.x, pixel.y);
    return inside ? labels->labels[box_index(labels->box, pixel.x, pixel.y)] : 0;
}

Grid *labelled_pixels(const Labels *labels, int label)
{
    TautBox box = {0};
    FOR_PIXELS (x, y, labels->box) {
        if (label_at(labels, (TautPoint){x, y}) == label)
            box = taut_box_union(box, (TautBox){x, y, 1, 1});
    }
    Grid *grid = grid_new(box);
    FOR_PIXELS (x, y, box)
        grid_set(grid, x, y, label_at(labels, (TautPoint){x, y}) == label);
    return grid;
}

static int64_t turn(TautPoint a, TautPoint b, TautPoint c)
{
    return (int64_t)(b.x - a.x) * (c.y - b.y) - (int64_t)(b.y - a.y) * (c.x - b.x);
}

static int64_t dot(TautPoint origin, TautPoint a, TautPoint b)
{
    return (int64_t)(a.x - origin.x) * (b.x - origin.x) +
           (int64_t)(a.y - origin.y) * (b.y - origin.y);
}

static TautPoint point_at(const GArray *points, size_t index)
{
    return g_array_index(points, TautPoint, index % points->len);
}

GArray *slow_hull_of_points(const GArray *points)
{
    GArray *hull = g_array_new(FALSE, FALSE, sizeof(TautPoint));
    if (points->len == 0)
        return hull;
    TautPoint first = point_at(points, 0);
    for (size_t i = 0; i < points->len; i++) {
        if (taut_point_compare(point_at(points, i), first) < 0)
            first = point_at(points, i);
    }
    TautPoint at = first;
    do {
        g_array_append_val(hull, at);
        TautPoint next = at;
        for (size_t i = 0; i < points->len; i++) {
            const TautPoint other = point_at(points, i);
            const int64_t side = turn(at, next, other);
            if (side < 0 || (side == 0 && dot(at, other, other) > dot(at, next, next)))
                next = other;
        }
        at = next;
    } while (!taut_point_equal(at, first));
    return hull;
}

GArray *slow_hull(const Grid *grid)
{
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(TautPoint));
    FOR_PIXELS (x, y, grid->box) {
        if (grid_get(grid, x, y))
            g_array_append_val(points, ((TautPoint){x, y}));
    }
    return slow_hull_of_points(points);
}

static bool hull_holds(const GArray *hull, TautPoint point)
{
    if (hull->len == 0)
        return false;
    if (hull->len <= 2 && dot(point, point_at(hull, 0), point_at(hull, 1)) > 0)
        return false;
    for (size_t i = 0; i < hull->len; i++) {
        if (turn(point_at(hull, i), point_at(hull, i + 1), point) < 0)
            return false;
    }
    return true;
}

Grid *slow_fill(const GArray *hull, TautBox box)
{
    Grid *grid = grid_new(box);
    FOR_PIXELS (x, y, box)
        grid_set(grid, x, y, hull_holds(hull, (TautPoint){x, y}));
    return grid;
}

static double distance_to_boundary(const GArray *hull, TautPoint point)
{
    double distance = INFINITY;
    for (size_t i = 0; i < hull->len; i++) {
        const TautPoint a = point_at(hull, i);
        const TautPoint b = point_at(hull, i + 1);
        const double along = CLAMP((double)dot(a, b, point) / (double)dot(a, b, b), 0, 1);
        distance = fmin(distance, hypot(a.x + along * (b.x - a.x) - point.x,
                                        a.y + along * (b.y - a.y) - point.y));
    }
    return distance;
}

TautVerdict slow_verdict(const Grid *grid, int connectivity, Grid **missing)
{
    g_autoptr(Labels) labels = slow_labels(grid, connectivity);
    g_autoptr(GArray) hull = slow_hull(grid);
    TautVerdict verdict = {
        .pixels = grid_count(grid),
        .islands = labels->n_islands,
        .holes = labels->n_holes,
    };
    *missing = grid_new(grid->box);
    FOR_PIXELS (x, y, grid->box) {
        if (grid_get(grid, x, y) || !hull_holds(hull, (TautPoint){x, y}))
            continue;
        grid_set(*missing, x, y, true);
        verdict.missing++;
        verdict.depth = fmax(verdict.depth, distance_to_boundary(hull, (TautPoint){x, y}));
    }
    verdict.convex = verdict.missing == 0;
    return verdict;
}

GArray *points_of(const char *word)
{
    GArray *points = g_array_new(FALSE, FALSE, sizeof(TautPoint));
    TautPoint at = {0, 0};
    g_array_append_val(points, at);
    for (const char *letter = word; *letter; letter++) {
        at = taut_point_step(at, *letter);
        g_array_append_val(points, at);
    }
    return points;
}
