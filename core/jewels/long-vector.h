/* Lattice points and steps too large for a TautPoint. */
#pragma once

#include "base/lattice.h"

typedef struct {
    int64_t x, y;
} TautLongVector;

static inline TautLongVector taut_long_vector(TautPoint point)
{
    return (TautLongVector){point.x, point.y};
}

static inline TautLongVector taut_long_between(TautLongVector from, TautLongVector to)
{
    return (TautLongVector){to.x - from.x, to.y - from.y};
}

static inline TautLongVector taut_long_advance(TautLongVector from, TautLongVector step,
                                               int64_t times)
{
    return (TautLongVector){from.x + times * step.x, from.y + times * step.y};
}

/* Positive if b points to the right of a on the screen: inwards, if a runs along a hull. */
static inline TautWide taut_long_cross(TautLongVector a, TautLongVector b)
{
    return (TautWide)a.x * b.y - (TautWide)a.y * b.x;
}

/* The shortest lattice step in some direction, and a step from there to the next lattice line on
 * the left: cross(along, outward) = -1. Neither has a coordinate larger than the direction's
 * largest. */
typedef struct {
    TautLongVector along, outward;
} TautLongBasis;

/* The extended algorithm of Euclid, for a direction that is not zero. */
static inline TautLongBasis taut_long_basis(TautLongVector direction)
{
    /* Throughout, cross(direction, u) = a and cross(direction, v) = b. */
    TautLongVector u = {0, 1}, v = {-1, 0};
    int64_t a = direction.x, b = direction.y;
    while (b != 0) {
        const TautLongVector next = taut_long_advance(u, v, -(a / b));
        const int64_t rest = a % b;
        u = v;
        v = next;
        a = b;
        b = rest;
    }
    const int64_t divisor = ABS(a);
    return (TautLongBasis){{direction.x / divisor, direction.y / divisor},
                           a < 0 ? u : (TautLongVector){-u.x, -u.y}};
}
