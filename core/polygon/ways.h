/* Vertices as vectors, in floating point. */
#pragma once

#include "taut.h"

static inline TautVertex taut_way(TautVertex from, TautVertex to)
{
    return (TautVertex){to.x - from.x, to.y - from.y};
}

static inline TautVertex taut_go(TautVertex from, TautVertex way, double times)
{
    return (TautVertex){from.x + times * way.x, from.y + times * way.y};
}

static inline double taut_ways_dot(TautVertex a, TautVertex b)
{
    return a.x * b.x + a.y * b.y;
}

/* Positive if b points to the right of a: for an edge, to the inside. */
static inline double taut_ways_cross(TautVertex a, TautVertex b)
{
    return a.x * b.y - a.y * b.x;
}
