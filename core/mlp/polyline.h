/* Collects a closed path's vertices, less those that are repeated or straight-through. */
#pragma once

#include "polygon/polygons.h"

static inline bool taut_goes_straight_on(TautPoint a, TautPoint b, TautPoint c)
{
    return taut_cross(a, b, c) == 0 &&
           (int64_t)(b.x - a.x) * (c.x - b.x) + (int64_t)(b.y - a.y) * (c.y - b.y) > 0;
}

static inline bool taut_polyline_add(TautPoints *line, TautPoint point, GError **error)
{
    const size_t count = line->count;
    if (count >= 1 && taut_point_equal(line->items[count - 1], point))
        return true;
    if (count >= 2 && taut_goes_straight_on(line->items[count - 2], line->items[count - 1], point))
        line->count--;
    else if (count == line->capacity && !taut_points_reserve(line, 1, error))
        return false;
    line->items[line->count++] = point;
    return true;
}

/* For a line that has come back to its first point, and turns there. */
static inline void taut_polyline_close(TautPoints *line)
{
    if (line->count > 1)
        line->count--;
}
