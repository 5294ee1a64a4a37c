/* Cubic Bézier segments in integers, on which promises are decided.
 *
 * Every test halves a segment until the boxes round the control points settle the matter. A halving
 * moves a control point by less than one unit from where it should be, so boxes are grown by more
 * than there can be halvings. A test that cannot tell refuses. */
#pragma once

#include "base/lattice.h"

#define TAUT_SPOT_PIXEL 1000000

enum {
    TAUT_MAX_HALVINGS = 60,
    TAUT_HALVING_ERROR = 64,
};

/* In millionths of a pixel. Within the limit for corners, a sum of eight fits 64 bits with ease. */
typedef struct {
    int64_t x, y;
} TautSpot;

/* Anchor, handle, handle, anchor. With the handles on the anchors, it is an edge of a polygon. */
typedef struct {
    TautSpot at[4];
} TautCubic;

typedef struct {
    TautSpot low, high;
} TautBounds;

static inline bool taut_spot_equal(TautSpot a, TautSpot b)
{
    return a.x == b.x && a.y == b.y;
}

static inline TautSpot taut_spot_of_centre(TautPoint pixel)
{
    return (TautSpot){(int64_t)pixel.x * TAUT_SPOT_PIXEL + TAUT_SPOT_PIXEL / 2,
                      (int64_t)pixel.y * TAUT_SPOT_PIXEL + TAUT_SPOT_PIXEL / 2};
}

static inline TautCubic taut_cubic_straight(TautSpot from, TautSpot to)
{
    return (TautCubic){{from, from, to, to}};
}

static inline bool taut_cubic_is_straight(const TautCubic *cubic)
{
    return taut_spot_equal(cubic->at[0], cubic->at[1]) &&
           taut_spot_equal(cubic->at[2], cubic->at[3]);
}

static inline TautCubic taut_cubic_reverse(const TautCubic *cubic)
{
    return (TautCubic){{cubic->at[3], cubic->at[2], cubic->at[1], cubic->at[0]}};
}

/* It rounds a reversed segment in the same way. */
static inline void taut_cubic_halve(const TautCubic *cubic, TautCubic halves[2])
{
    const TautSpot a = cubic->at[0], b = cubic->at[1], c = cubic->at[2], d = cubic->at[3];
    const TautSpot middle = {(a.x + 3 * (b.x + c.x) + d.x) >> 3,
                             (a.y + 3 * (b.y + c.y) + d.y) >> 3};
    halves[0] = (TautCubic){{a,
                             {(a.x + b.x) >> 1, (a.y + b.y) >> 1},
                             {(a.x + 2 * b.x + c.x) >> 2, (a.y + 2 * b.y + c.y) >> 2},
                             middle}};
    halves[1] = (TautCubic){{middle,
                             {(b.x + 2 * c.x + d.x) >> 2, (b.y + 2 * c.y + d.y) >> 2},
                             {(c.x + d.x) >> 1, (c.y + d.y) >> 1},
                             d}};
}

static inline TautWide taut_spot_cross(TautSpot a, TautSpot b)
{
    return (TautWide)a.x * b.y - (TautWide)a.y * b.x;
}

/* Twenty times the area that it sweeps, seen from the origin. Over a clockwise ring the sum is
 * positive. */
static inline TautWide taut_cubic_sweep(const TautCubic *cubic)
{
    const TautSpot a = cubic->at[0], b = cubic->at[1], c = cubic->at[2], d = cubic->at[3];
    return 6 * (taut_spot_cross(a, b) + taut_spot_cross(c, d)) + taut_spot_cross(a, d) +
           3 * (taut_spot_cross(a, c) + taut_spot_cross(b, c) + taut_spot_cross(b, d));
}

/* Holds all that is within `margin`, in x and in y, of the true segment. */
static inline TautBounds taut_cubic_bounds(const TautCubic *cubic, int64_t margin)
{
    const TautSpot a = cubic->at[0], b = cubic->at[1], c = cubic->at[2], d = cubic->at[3];
    const int64_t more = margin + TAUT_HALVING_ERROR;
    const TautSpot low[2] = {{MIN(a.x, b.x), MIN(a.y, b.y)}, {MIN(c.x, d.x), MIN(c.y, d.y)}};
    const TautSpot high[2] = {{MAX(a.x, b.x), MAX(a.y, b.y)}, {MAX(c.x, d.x), MAX(c.y, d.y)}};
    return (TautBounds){{MIN(low[0].x, low[1].x) - more, MIN(low[0].y, low[1].y) - more},
                        {MAX(high[0].x, high[1].x) + more, MAX(high[0].y, high[1].y) + more}};
}

static inline int64_t taut_bounds_size(TautBounds bounds)
{
    return MAX(bounds.high.x - bounds.low.x, bounds.high.y - bounds.low.y);
}

/* Whether so little of it is the segment's own that halving is of no more use. */
static inline bool taut_bounds_are_spent(TautBounds bounds, int64_t margin)
{
    return taut_bounds_size(bounds) < 2 * margin + (int64_t)3 * TAUT_HALVING_ERROR;
}

static inline bool taut_bounds_meet(TautBounds a, TautBounds b)
{
    return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
}
