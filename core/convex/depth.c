/* Measuring every pixel against every edge would be quadratic. Instead, as in quickselect: measure
 * one pixel at random, shrink the hull by its depth, and keep only the pixels still inside. Each
 * round is linear in the edges and runs, and is expected to halve the pixels. */
#include "convex/hull.h"

#include <math.h>
#include <string.h>

/* An edge moved inwards. It keeps the pixels with width * |x| <= slope * y + offset, where |x|
 * stands for x on the hull's right side and for -x on its left. */
typedef struct {
    int64_t slope, offset, width;
    int64_t first_row; /* from which it is tighter than the bound before it */
} Bound;

/* The bounds of one side that are the tightest in some row, from the top down. */
typedef struct {
    Bound *bounds;
    size_t count, current;
} Side;

typedef struct {
    Side left, right;
    int64_t top, bottom;
} ShrunkHull;

static TautPoint edge_end(TautRing hull, size_t edge)
{
    return hull.vertices[edge + 1 < hull.count ? edge + 1 : 0];
}

static double edge_length(TautPoint from, TautPoint to)
{
    return hypot(to.x - from.x, to.y - from.y);
}

static double depth_of(TautRing hull, TautPoint pixel)
{
    double depth = INFINITY;
    for (size_t i = 0; i < hull.count; i++) {
        const TautPoint from = hull.vertices[i];
        const TautPoint to = edge_end(hull, i);
        depth = fmin(depth, (double)taut_cross(from, to, pixel) / edge_length(from, to));
    }
    return depth;
}

static Bound move_inwards(TautPoint from, TautPoint to, double depth)
{
    /* The margin outweighs rounding, so that the measured pixel and its equals never stay. */
    const int64_t least_cross = (int64_t)(depth * edge_length(from, to) * (1 + 1e-14)) + 1;
    const int64_t dx = to.x - from.x;
    const int64_t dy = to.y - from.y;
    return (Bound){dx, dy * from.x - dx * from.y - least_cross, ABS(dy), INT32_MIN};
}

static int64_t first_tighter_row(Bound before, Bound after)
{
    const TautWide gap =
        (TautWide)after.offset * before.width - (TautWide)before.offset * after.width;
    const int64_t closing = before.slope * after.width - after.slope * before.width;
    const TautWide row = gap / closing + (gap % closing > 0);
    return (int64_t)CLAMP(row, INT32_MIN, INT32_MAX);
}

static void add_bound(Side *side, Bound bound)
{
    for (; side->count > 0; side->count--) {
        const Bound last = side->bounds[side->count - 1];
        bound.first_row = first_tighter_row(last, bound);
        if (bound.first_row > last.first_row)
            break;
    }
    side->bounds[side->count++] = bound;
}

static void shrink(TautRing hull, double depth, ShrunkHull *shrunk)
{
    *shrunk = (ShrunkHull){
        .left.bounds = shrunk->left.bounds,
        .right.bounds = shrunk->right.bounds,
        .top = INT32_MIN,
        .bottom = INT32_MAX,
    };
    for (size_t i = 0; i < hull.count; i++) {
        const TautPoint from = hull.vertices[i];
        const TautPoint to = edge_end(hull, i);
        if (to.y > from.y)
            add_bound(&shrunk->right, move_inwards(from, to, depth));
        if (to.y == from.y) {
            const Bound level = move_inwards(from, to, depth);
            const int64_t reach = taut_floor_divide(level.offset, ABS(level.slope));
            *(level.slope > 0 ? &shrunk->top : &shrunk->bottom) = level.slope > 0 ? -reach : reach;
        }
    }
    /* The left side runs upwards. */
    for (size_t i = hull.count; i-- > 0;) {
        if (edge_end(hull, i).y < hull.vertices[i].y)
            add_bound(&shrunk->left, move_inwards(hull.vertices[i], edge_end(hull, i), depth));
    }
}

/* Rows must be asked for from the top down. */
static int64_t reach_in_row(Side *side, int32_t y)
{
    while (side->current + 1 < side->count && side->bounds[side->current + 1].first_row <= y)
        side->current++;
    const Bound bound = side->bounds[side->current];
    return taut_floor_divide(bound.slope * y + bound.offset, bound.width);
}

static size_t keep_inside(ShrunkHull *shrunk, TautRun *runs, size_t n_runs)
{
    size_t kept = 0;
    for (size_t i = 0; i < n_runs;) {
        const int32_t y = runs[i].y;
        const int64_t row_left = -reach_in_row(&shrunk->left, y);
        const int64_t row_right = reach_in_row(&shrunk->right, y) + 1;
        for (; i < n_runs && runs[i].y == y; i++) {
            const int64_t left = MAX(runs[i].left, row_left);
            const int64_t right = MIN(runs[i].right, row_right);
            if (left < right && y >= shrunk->top && y <= shrunk->bottom)
                runs[kept++] = (TautRun){y, (int32_t)left, (int32_t)right};
        }
    }
    return kept;
}

/* `state` is a linear congruential generator's, with Knuth's constants. */
static TautPoint pick_pixel(const TautRun *runs, size_t n_runs, uint64_t *state)
{
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    int64_t skip = (int64_t)((TautWide)*state * taut_runs_count_pixels(runs, n_runs) >> 64);
    for (; skip >= runs->right - runs->left; runs++)
        skip -= runs->right - runs->left;
    return (TautPoint){runs->left + (int32_t)skip, runs->y};
}

bool taut_hull_measure_depth(TautRing hull, const TautRun *runs, size_t n_runs, double *depth,
                             GError **error)
{
    *depth = 0;
    if (hull.count < 3 || n_runs == 0)
        return true;
    g_autofree Bound *bounds = taut_allocate(2 * hull.count, sizeof *bounds, error);
    g_autofree TautRun *deeper = bounds ? taut_allocate(n_runs, sizeof *deeper, error) : NULL;
    if (!deeper)
        return false;
    memcpy(deeper, runs, n_runs * sizeof *deeper);

    ShrunkHull shrunk = {.left.bounds = bounds, .right.bounds = bounds + hull.count};
    for (uint64_t state = 0; n_runs > 0;) {
        *depth = fmax(*depth, depth_of(hull, pick_pixel(deeper, n_runs, &state)));
        shrink(hull, *depth, &shrunk);
        n_runs = keep_inside(&shrunk, deeper, n_runs);
    }
    return true;
}
