/* The certificate: each place is flipped an even number of times by the rings and the contours
 * together. It is in integers, and shares nothing with the fitting. */
#include "formats/coco-rule.h"

#include "base/ranking.h"

#include <math.h>

typedef struct {
    TautRank *items;
    size_t count, capacity;
} Flips;

static void clear_flips(Flips *flips)
{
    g_free(flips->items);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Flips, clear_flips)

static bool add_flip(Flips *flips, int32_t column, int32_t row, GError **error)
{
    TautRank *items =
        taut_grow(flips->items, &flips->capacity, flips->count + 1, sizeof *items, error);
    if (!items)
        return false;
    flips->items = items;
    items[flips->count++] = (TautRank){taut_rank_key(column, row), 0};
    return true;
}

/* Halves round up. */
static int32_t interpolate(int32_t from, int32_t to, int64_t step, int64_t n_steps)
{
    return from + (int32_t)taut_floor_divide(2 * step * (to - from) + n_steps, 2 * n_steps);
}

static bool add_edge(Flips *flips, TautPoint from, TautPoint to, GError **error)
{
    const int64_t n_steps = MAX(ABS(to.x - from.x), ABS(to.y - from.y));
    TautPoint last = from;
    for (int64_t step = 1; step <= n_steps; step++) {
        const TautPoint at = {interpolate(from.x, to.x, step, n_steps),
                              interpolate(from.y, to.y, step, n_steps)};
        const int32_t left = MIN(at.x, last.x);
        if (at.x != last.x && left % TAUT_FIFTHS == TAUT_FIFTHS / 2 &&
            !add_flip(flips, left / TAUT_FIFTHS,
                      (MIN(at.y, last.y) + TAUT_FIFTHS / 2) / TAUT_FIFTHS, error))
            return false;
        last = at;
    }
    return true;
}

static TautPoint to_grid(TautVertex vertex)
{
    return (TautPoint){(int32_t)lround(vertex.x * TAUT_FIFTHS),
                       (int32_t)lround(vertex.y * TAUT_FIFTHS)};
}

static bool add_contour(Flips *flips, TautContour contour, TautPoint origin, GError **error)
{
    TautPoint at = {contour.x - origin.x, contour.y - origin.y};
    for (size_t step = 0; step < contour.length; step++) {
        const TautPoint next = taut_point_step(at, contour.word[step]);
        if (next.y == at.y && !add_flip(flips, MIN(at.x, next.x), at.y, error))
            return false;
        at = next;
    }
    return true;
}

bool taut_coco_certify(const TautPolygons *rings, TautShape shape, TautPoint origin, bool *holds,
                       GError **error)
{
    g_auto(Flips) flips = {0};
    for (size_t i = 0; i < rings->count; i++) {
        size_t count = 0;
        const TautVertex *vertices = taut_polygons_get_vertices(rings, i, &count);
        for (size_t k = 0; k < count; k++) {
            if (!add_edge(&flips, to_grid(vertices[k]), to_grid(vertices[(k + 1) % count]), error))
                return false;
        }
    }
    for (size_t i = shape.first; i < shape.end; i++) {
        if (!add_contour(&flips, taut_region_get_contour(shape.region, i), origin, error))
            return false;
    }
    if (!taut_ranks_sort(flips.items, flips.count, NULL, error))
        return false;
    *holds = flips.count % 2 == 0;
    for (size_t i = 1; i < flips.count; i += 2)
        *holds &= flips.items[i - 1].key == flips.items[i].key;
    return true;
}
