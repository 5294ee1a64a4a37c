/* Four numbers at a time, in single precision, and the sums of a curve that are made of them. */
#pragma once

#include "curves/misfit.h"

#include <string.h>

enum {
    N_LANES = 4,
    RESIDUAL = TAUT_ROW_SIZE, /* the place after the slopes */
    N_PRODUCTS = (TAUT_ROW_SIZE + 1) * (TAUT_ROW_SIZE + 2) / 2,
};

typedef float TautLanes __attribute__((vector_size(N_LANES * sizeof(float))));
typedef int32_t TautLaneMask __attribute__((vector_size(N_LANES * sizeof(int32_t))));

typedef struct {
    TautLanes x, y;
} TautLaneVector;

/* One curve in every lane. */
typedef struct {
    TautLaneVector start, a, b, c; /* as in TautPowers */
    TautLaneVector out, in;
    TautLanes out_length, in_length;
} TautLaneCurve;

static const TautLanes LANE_NUMBERS = {0, 1, 2, 3};

static inline TautLanes spread(double value)
{
    const float single = (float)value;
    return (TautLanes){single, single, single, single};
}

static inline TautLaneVector spread_vector(TautVector vector)
{
    return (TautLaneVector){spread(vector.x), spread(vector.y)};
}

static inline TautLanes load(const float *from)
{
    TautLanes lanes;
    memcpy(&lanes, from, sizeof lanes);
    return lanes;
}

static inline TautLanes keep(TautLanes lanes, TautLaneMask where)
{
    return (TautLanes)((TautLaneMask)lanes & where);
}

static inline TautLanes magnitude(TautLanes lanes)
{
    return (TautLanes)((TautLaneMask)lanes & INT32_MAX);
}

static inline TautLanes root(TautLanes lanes)
{
#ifdef __SSE__
    return __builtin_ia32_sqrtps(lanes);
#else
    return (TautLanes){sqrtf(lanes[0]), sqrtf(lanes[1]), sqrtf(lanes[2]), sqrtf(lanes[3])};
#endif
}

static inline double add_lanes(TautLanes lanes)
{
    return (lanes[0] + lanes[2]) + (lanes[1] + lanes[3]);
}

static inline TautLanes dot(TautLaneVector a, TautLaneVector b)
{
    return a.x * b.x + a.y * b.y;
}

static inline TautLanes cross(TautLaneVector a, TautLaneVector b)
{
    return a.x * b.y - a.y * b.x;
}

/* From the curve at t to the middles of the gates. */
static inline TautLaneVector find_offset(const TautLaneCurve *p, TautLanes t,
                                         const TautGates *gates, int32_t gate)
{
    return (TautLaneVector){
        load(gates->x + gate) - p->start.x - t * (p->a.x + t * (p->b.x + t * p->c.x)),
        load(gates->y + gate) - p->start.y - t * (p->a.y + t * (p->b.y + t * p->c.y))};
}

static inline TautLaneVector find_velocity(const TautLaneCurve *p, TautLanes t)
{
    const TautLanes twice = t + t, more = 1.5F * t;
    return (TautLaneVector){p->a.x + twice * (p->b.x + more * p->c.x),
                            p->a.y + twice * (p->b.y + more * p->c.y)};
}

static inline void add_products(TautLanes *products, const TautLanes *row, TautLanes weight)
{
    size_t place = 0;
#pragma GCC unroll 9
    for (size_t i = 0; i <= RESIDUAL; i++) {
        const TautLanes weighted = weight * row[i];
#pragma GCC unroll 9
        for (size_t k = 0; k <= i; k++)
            products[place++] += weighted * row[k];
    }
}
