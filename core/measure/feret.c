/* Rotating calipers round the hull of the pixel corners. */
#include "measure/feret.h"

#include "words/spitzer.h"

#include <math.h>

enum {
    N_CORNERS = 4
};

/* Clockwise from the top left, which is both 0 and 4. */
static TautPoint corner_of(TautPoint pixel, int32_t corner)
{
    return (TautPoint){pixel.x + (corner == 1 || corner == 2),
                       pixel.y + (corner == 2 || corner == 3)};
}

/* The corner that sticks out farthest along an edge of a clockwise hull, from 1 to 4. */
static int32_t outer_corner(TautPoint from, TautPoint to)
{
    if (to.x > from.x && to.y >= from.y)
        return 1;
    if (to.y > from.y)
        return 2;
    return to.x < from.x ? 3 : 4;
}

/* Slides a pixel round the hull of the centres. Returns how many vertices the hull of the corners
 * has, and repeats the first after the last. */
static size_t find_corner_hull(TautRing hull, TautPoint *stack)
{
    int32_t corner = 0;
    size_t height = 1;
    stack[0] = hull.vertices[0];
    for (size_t i = 0; i <= hull.count; i++) {
        const TautPoint pixel = hull.vertices[i % hull.count];
        const TautPoint next = hull.vertices[(i + 1) % hull.count];
        if (i > 0 && hull.count > 1)
            height = taut_spitzer_push(stack, height, corner_of(pixel, corner));
        const int32_t last = i < hull.count ? outer_corner(pixel, next) : N_CORNERS;
        while (corner < last)
            height = taut_spitzer_push(stack, height, corner_of(pixel, ++corner));
    }
    return height - 1;
}

/* From one point to the other, whichever way has an angle below 180 degrees. */
static TautPoint chord_between(TautPoint a, TautPoint b)
{
    return a.y > b.y || (a.y == b.y && a.x < b.x) ? (TautPoint){b.x - a.x, b.y - a.y}
                                                  : (TautPoint){a.x - b.x, a.y - b.y};
}

static int64_t squared_length(TautPoint chord)
{
    return (int64_t)chord.x * chord.x + (int64_t)chord.y * chord.y;
}

/* Longer, or as long and at a smaller angle. */
static bool beats(TautPoint chord, TautPoint best)
{
    const int64_t gain = squared_length(chord) - squared_length(best);
    return gain > 0 || (gain == 0 && taut_cross((TautPoint){0}, best, chord) > 0);
}

bool taut_feret_measure(TautRing hull, TautPoints *corners, TautMeasurement *row, GError **error)
{
    corners->count = 0;
    if (!taut_points_reserve(corners, hull.count + N_CORNERS + 1, error))
        return false;
    const size_t count = find_corner_hull(hull, corners->items);
    const TautPoint *vertices = corners->items;

    /* One jaw lies on each edge in turn, and the other follows on the far side. */
    TautPoint longest = {0};
    row->feret_min = INFINITY;
    for (size_t edge = 0, far = 1; edge < count; edge++) {
        const TautPoint from = vertices[edge];
        const TautPoint to = vertices[edge + 1];
        while (taut_cross(from, to, vertices[far + 1]) > taut_cross(from, to, vertices[far]))
            far = far + 1 < count ? far + 1 : 0;

        const double base = sqrt((double)squared_length(chord_between(from, to)));
        row->feret_min = fmin(row->feret_min, (double)taut_cross(from, to, vertices[far]) / base);
        const TautPoint chord = chord_between(from, vertices[far]);
        if (beats(chord, longest))
            longest = chord;
    }
    row->feret_max = sqrt((double)squared_length(longest));
    row->feret_angle = atan2(-longest.y, longest.x) / G_PI * 180;
    return true;
}
