/* The part of a hull that lies deeper than some distance from its boundary. */
#pragma once

#include "convex/hull.h"

/* An edge moved inwards. It keeps the pixels with width * |x| <= slope * y + offset, where |x|
 * stands for x on the hull's right side and for -x on its left. */
typedef struct {
    int64_t slope, offset, width;
    int64_t first_row; /* from which it is tighter than the bound before it */
} TautBound;

/* The bounds of one side that are the tightest in some row, from the top down. */
typedef struct {
    TautBound *bounds;
    size_t count;
} TautBounds;

typedef struct {
    TautRing hull;
    double depth;
    TautBounds left, right;
    int64_t top, bottom; /* it has no pixel above the one row or below the other */
} TautShrunkHull;

/* For a hull of three vertices or more. There are no bounds until it has passed a pixel. */
bool taut_shrunk_hull_init(TautShrunkHull *shrunk, TautRing hull, GError **error);
void taut_shrunk_hull_clear(TautShrunkHull *shrunk);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautShrunkHull, taut_shrunk_hull_clear)

/* Shrinks to the depth of one of its pixels, which leaves only the deeper ones. */
void taut_shrunk_hull_pass(TautShrunkHull *shrunk, TautPoint pixel);

/* Writes what it holds of some runs in reading order to `kept`, which may be the runs themselves,
 * and sets `count` to how many runs that is. */
bool taut_shrunk_hull_clip(const TautShrunkHull *shrunk, const TautRun *runs, size_t *count,
                           TautRun *kept, TautPace *pace, GError **error);

/* The greatest |x| that the bound keeps in a row. */
static inline int64_t taut_bound_reach(const TautBound *bound, int64_t y)
{
    return taut_floor_divide(bound->slope * y + bound->offset, bound->width);
}

/* The bound that rules a row, searched for from one that rules that row or one above it. */
static inline const TautBound *taut_bounds_seek(TautBounds side, const TautBound *bound, int64_t y)
{
    while (bound + 1 < side.bounds + side.count && bound[1].first_row <= y)
        bound++;
    return bound;
}
