/* The pixels of a hull, counted without visiting them. */
#include "convex/hull.h"

/* The formula holds for a point too, and for a segment taken there and back. */
uint64_t taut_hull_count_pixels(TautRing hull)
{
    uint64_t on_boundary = 0;
    for (size_t i = 0; i < hull.count; i++) {
        const TautPoint from = hull.vertices[i ? i - 1 : hull.count - 1];
        const TautPoint to = hull.vertices[i];
        on_boundary += taut_greatest_common_divisor((uint64_t)ABS(to.x - from.x),
                                                    (uint64_t)ABS(to.y - from.y));
    }
    return ((uint64_t)taut_ring_twice_the_area(hull) + on_boundary) / 2 + 1;
}
