/* A triangle that fits can grow until its vertices are on the frame, each as far on as the hull
 * lets it see from the last: see Aggarwal, Booth, O'Rourke, Suri and Yap, "Finding minimal convex
 * nested polygons". So it is enough to try where to start, and one such side holds a vertex of any
 * triangle. */
#include "enclose/triangle.h"

#include <math.h>

enum {
    MOST_STARTS = 1 << 14,
};

/* Places count pixels clockwise round the frame, from its top left corner. */
typedef struct {
    const TautRim *hull;
    TautExtent frame;
    double length;
} Track;

static TautVertex locate(const Track *track, double place)
{
    const TautVertex size = taut_way(track->frame.low, track->frame.high);
    place = fmod(place, track->length);
    return (TautVertex){track->frame.low.x + MIN(place, size.x) -
                            CLAMP(place - size.x - size.y, 0, size.x),
                        track->frame.low.y + CLAMP(place - size.x, 0, size.y) -
                            MAX(place - 2 * size.x - size.y, 0)};
}

/* Twice round, since from the hull's own edge the way back looks like the way on. */
static TautVertex find_tangent(const TautRim *hull, TautVertex from)
{
    TautVertex tangent = {0};
    for (size_t round = 0; round < 2; round++) {
        for (size_t i = 0; i < hull->count; i++) {
            const TautVertex way = taut_way(from, hull->corners[i]);
            if (taut_ways_cross(tangent, way) < 0 || taut_ways_dot(tangent, tangent) <= 0)
                tangent = way;
        }
    }
    return tangent;
}

static double see_on(const Track *track, double place)
{
    const TautVertex from = locate(track, place);
    const TautVertex tangent = find_tangent(track->hull, from);
    double seen = place, hidden = place + track->length;
    while (hidden - seen > TAUT_GRID_STEP) {
        const double middle = floor((seen + hidden) / 2 / TAUT_GRID_STEP) * TAUT_GRID_STEP;
        const TautVertex way = taut_way(from, locate(track, middle));
        const double side = taut_ways_cross(way, tangent);
        *(side > 0 || (side >= 0 && taut_ways_dot(way, tangent) > 0) ? &seen : &hidden) = middle;
    }
    return seen;
}

bool taut_triangle_fit(const TautRim *hull, TautExtent frame, TautVertex corners[static 3])
{
    const TautVertex size = taut_way(frame.low, frame.high);
    const Track track = {hull, frame, 2 * (size.x + size.y)};
    const double last_start = see_on(&track, 0);
    double step = TAUT_GRID_STEP;
    while (last_start / step > (double)MOST_STARTS)
        step *= 2;
    for (int32_t i = 0; i * step <= last_start; i++) {
        double place = i * step;
        for (size_t k = 0; k < 3; k++) {
            corners[k] = locate(&track, place);
            place = see_on(&track, place);
        }
        if (place >= i * step + track.length)
            return true;
    }
    return false;
}
