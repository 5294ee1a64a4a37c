#include "convex/hull.h"

static int32_t greatest_common_divisor(int32_t a, int32_t b)
{
    while (b != 0) {
        const int32_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* The formula holds for a point too, and for a segment taken there and back. */
uint64_t taut_hull_count_pixels(TautRing hull)
{
    int64_t twice_area = 0;
    int64_t on_boundary = 0;
    for (size_t i = 0; i < hull.count; i++) {
        const TautPoint from = hull.vertices[i ? i - 1 : hull.count - 1];
        const TautPoint to = hull.vertices[i];
        twice_area += taut_cross(hull.vertices[0], from, to);
        on_boundary += greatest_common_divisor(ABS(to.x - from.x), ABS(to.y - from.y));
    }
    return (uint64_t)(twice_area + on_boundary) / 2 + 1;
}
