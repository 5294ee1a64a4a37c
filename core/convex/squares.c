/* From the hull of pixel centres to that of their squares. */
#include "convex/hull.h"
#include "words/spitzer.h"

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

/* Slides a pixel round the hull. */
bool taut_hull_widen(TautRing hull, TautPoints *corners, GError **error)
{
    corners->count = 0;
    if (!taut_points_reserve(corners, hull.count + N_CORNERS + 1, error))
        return false;
    TautPoint *stack = corners->items;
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
    corners->count = height - 1;
    return true;
}
