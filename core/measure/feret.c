/* Rotating calipers round the hull of the pixel corners. */
#include "measure/feret.h"

#include <math.h>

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

void taut_feret_measure(TautRing corners, TautMeasurement *row)
{
    const size_t count = corners.count;
    const TautPoint *vertices = corners.vertices;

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
}
