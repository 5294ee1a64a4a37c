/* Floating-point vectors, in which curves are sought. Nothing is promised on their word.
 *
 * The search uses only the four operations and the square root, which round alike everywhere. */
#pragma once

#include "certify/cubic.h"

#include <math.h>

typedef struct {
    double x, y;
} TautVector;

static inline TautVector taut_vector_move(TautVector from, TautVector way, double times)
{
    return (TautVector){from.x + times * way.x, from.y + times * way.y};
}

static inline TautVector taut_vector_minus(TautVector a, TautVector b)
{
    return (TautVector){a.x - b.x, a.y - b.y};
}

static inline TautVector taut_vector_scale(TautVector vector, double times)
{
    return (TautVector){times * vector.x, times * vector.y};
}

static inline double taut_vector_dot(TautVector a, TautVector b)
{
    return a.x * b.x + a.y * b.y;
}

/* Positive if b points to the right of a. */
static inline double taut_vector_cross(TautVector a, TautVector b)
{
    return a.x * b.y - a.y * b.x;
}

static inline TautVector taut_vector_right(TautVector way)
{
    return (TautVector){-way.y, way.x};
}

static inline double taut_vector_length(TautVector vector)
{
    return sqrt(taut_vector_dot(vector, vector));
}

/* Exact along an axis. Zero stays zero. */
static inline TautVector taut_vector_unit(TautVector vector)
{
    const double length = MAX(taut_vector_length(vector), 1e-12);
    return (TautVector){vector.x / length, vector.y / length};
}

static inline bool taut_vector_is_axial(TautVector way)
{
    return MIN(fabs(way.x), fabs(way.y)) <= 0;
}

/* In pixels. */
static inline TautVector taut_vector_between(TautSpot from, TautSpot to)
{
    return (TautVector){(double)(to.x - from.x) / TAUT_SPOT_PIXEL,
                        (double)(to.y - from.y) / TAUT_SPOT_PIXEL};
}

/* A cubic as start + a t + b t² + c t³. */
typedef struct {
    TautVector start, a, b, c;
} TautPowers;

static inline TautVector taut_powers_point(const TautPowers *p, double t)
{
    return taut_vector_move(p->start, taut_vector_move(p->a, taut_vector_move(p->b, p->c, t), t),
                            t);
}

static inline TautVector taut_powers_velocity(const TautPowers *p, double t)
{
    return taut_vector_move(p->a, taut_vector_move(p->b, p->c, 1.5 * t), 2 * t);
}
