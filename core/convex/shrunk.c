/* Moves the edges of a hull inwards, and clips runs to what is left. */
#include "convex/shrunk.h"

#include <math.h>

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

static TautBound move_inwards(TautPoint from, TautPoint to, double depth)
{
    /* The margin outweighs rounding, so that the measured pixel and its equals never stay. */
    const int64_t least_cross = (int64_t)(depth * edge_length(from, to) * (1 + 1e-14)) + 1;
    const int64_t dx = to.x - from.x;
    const int64_t dy = to.y - from.y;
    return (TautBound){dx, dy * from.x - dx * from.y - least_cross, ABS(dy), INT32_MIN};
}

static int64_t first_tighter_row(TautBound before, TautBound after)
{
    const TautWide gap =
        (TautWide)after.offset * before.width - (TautWide)before.offset * after.width;
    const int64_t closing = before.slope * after.width - after.slope * before.width;
    const TautWide row = gap / closing + (gap % closing > 0);
    return (int64_t)CLAMP(row, INT32_MIN, INT32_MAX);
}

static void add_bound(TautBounds *side, TautBound bound)
{
    for (; side->count > 0; side->count--) {
        const TautBound last = side->bounds[side->count - 1];
        bound.first_row = first_tighter_row(last, bound);
        if (bound.first_row > last.first_row)
            break;
    }
    side->bounds[side->count++] = bound;
}

static void add_level_bound(TautShrunkHull *shrunk, TautBound level)
{
    if (level.slope > 0)
        shrunk->top = -taut_floor_divide(level.offset, level.slope);
    if (level.slope < 0)
        shrunk->bottom = taut_floor_divide(level.offset, -level.slope);
}

static void shrink(TautShrunkHull *shrunk, double depth)
{
    const TautRing hull = shrunk->hull;
    shrunk->depth = depth;
    shrunk->left.count = shrunk->right.count = 0;
    for (size_t i = 0; i < hull.count; i++) {
        const TautPoint from = hull.vertices[i];
        const TautPoint to = edge_end(hull, i);
        if (to.y > from.y)
            add_bound(&shrunk->right, move_inwards(from, to, depth));
        if (to.y == from.y)
            add_level_bound(shrunk, move_inwards(from, to, depth));
    }
    /* The left side runs upwards. */
    for (size_t i = hull.count; i-- > 0;) {
        if (edge_end(hull, i).y < hull.vertices[i].y)
            add_bound(&shrunk->left, move_inwards(hull.vertices[i], edge_end(hull, i), depth));
    }
}

bool taut_shrunk_hull_init(TautShrunkHull *shrunk, TautRing hull, GError **error)
{
    TautBound *bounds = taut_allocate(2 * hull.count, sizeof *bounds, error);
    if (!bounds)
        return false;
    *shrunk = (TautShrunkHull){
        .hull = hull,
        .left.bounds = bounds,
        .right.bounds = bounds + hull.count,
        .top = hull.vertices[0].y,
        .bottom = hull.vertices[0].y,
    };
    for (size_t i = 1; i < hull.count; i++)
        shrunk->bottom = MAX(shrunk->bottom, hull.vertices[i].y);
    return true;
}

void taut_shrunk_hull_clear(TautShrunkHull *shrunk)
{
    g_free(shrunk->left.bounds);
}

void taut_shrunk_hull_pass(TautShrunkHull *shrunk, TautPoint pixel)
{
    shrink(shrunk, fmax(shrunk->depth, depth_of(shrunk->hull, pixel)));
}

bool taut_shrunk_hull_clip(const TautShrunkHull *shrunk, const TautRun *runs, size_t *count,
                           TautRun *kept, TautPace *pace, GError **error)
{
    const size_t n_runs = *count;
    const TautBound *left_bound = shrunk->left.bounds;
    const TautBound *right_bound = shrunk->right.bounds;
    size_t n_kept = 0;
    for (size_t i = 0; i < n_runs;) {
        const int32_t y = runs[i].y;
        left_bound = taut_bounds_seek(shrunk->left, left_bound, y);
        right_bound = taut_bounds_seek(shrunk->right, right_bound, y);
        const int64_t row_left = -taut_bound_reach(left_bound, y);
        const int64_t row_right = taut_bound_reach(right_bound, y) + 1;
        for (; i < n_runs && runs[i].y == y; i++) {
            if (!taut_pace_item(pace, i, n_runs, error))
                return false;
            const int64_t left = MAX(runs[i].left, row_left);
            const int64_t right = MIN(runs[i].right, row_right);
            if (left < right && y >= shrunk->top && y <= shrunk->bottom)
                kept[n_kept++] = (TautRun){y, (int32_t)left, (int32_t)right};
        }
    }
    *count = n_kept;
    return true;
}
