/* Shapes are printed in millionths of a pixel, and certified in them. Within the limits, a product
 * of two differences fits in a TautWide with ease. */
#pragma once

#include "certify/cubic.h"

#include <math.h>

#define TAUT_MILLION ((int64_t)TAUT_SPOT_PIXEL)

static inline double taut_millionths_to_pixels(TautWide millionths)
{
    return (double)millionths / (double)TAUT_MILLION;
}

/* For an offset from a corner. */
static inline TautVertex taut_millionths_to_vertex(TautPoint origin, TautWide x, TautWide y)
{
    return (TautVertex){taut_millionths_to_pixels(x + (TautWide)origin.x * TAUT_MILLION),
                        taut_millionths_to_pixels(y + (TautWide)origin.y * TAUT_MILLION)};
}

static inline TautSpot taut_spot_of_vertex(TautVertex vertex)
{
    return (TautSpot){llround(vertex.x * (double)TAUT_MILLION),
                      llround(vertex.y * (double)TAUT_MILLION)};
}

/* 1 if a, b, c turn clockwise, -1 if the other way, and 0 if they lie on a line. */
static inline int32_t taut_spots_turn(TautSpot a, TautSpot b, TautSpot c)
{
    const TautWide cross =
        (TautWide)(b.x - a.x) * (c.y - a.y) - (TautWide)(b.y - a.y) * (c.x - a.x);
    return (cross > 0) - (cross < 0);
}

/* For three on a line: whether b lies strictly between the others. */
static inline bool taut_spots_go_on(TautSpot a, TautSpot b, TautSpot c)
{
    return (TautWide)(b.x - a.x) * (c.x - b.x) + (TautWide)(b.y - a.y) * (c.y - b.y) > 0;
}

/* Whether the segments from a to b and from c to d have any point in common. */
static inline bool taut_segments_meet(TautSpot a, TautSpot b, TautSpot c, TautSpot d)
{
    return MAX(a.x, b.x) >= MIN(c.x, d.x) && MAX(c.x, d.x) >= MIN(a.x, b.x) &&
           MAX(a.y, b.y) >= MIN(c.y, d.y) && MAX(c.y, d.y) >= MIN(a.y, b.y) &&
           taut_spots_turn(a, b, c) * taut_spots_turn(a, b, d) <= 0 &&
           taut_spots_turn(c, d, a) * taut_spots_turn(c, d, b) <= 0;
}

/* In reading order. */
static inline size_t taut_spots_find_first(const TautSpot *spots, size_t count)
{
    size_t first = 0;
    for (size_t i = 1; i < count; i++) {
        if (spots[i].y != spots[first].y ? spots[i].y < spots[first].y
                                         : spots[i].x < spots[first].x)
            first = i;
    }
    return first;
}
