/* An estimate of the true perimeter. A minimum length polygon is too short: it is pulled tight
 * round the pixel centres on the inside of every bend, whichever way that turns, while the true
 * edge passes beyond them. So each vertex gets an allowance.
 *
 * A sharp corner lies about half a pixel out on both sides, which is one pixel of length for each
 * right angle. In a gentle bend the polygon has more centres to choose from and comes closer. The
 * power that says how much closer is fitted to discs. */
#include "measure/perimeter.h"

#include <math.h>

#define GENTLE_POWER (5.0 / 3.0)

/* Every double from 1 up is a whole number of these. */
#define UNITS_PER_PIXEL 0x1p52

static TautLength from_pixels(double pixels)
{
    return (TautLength)(pixels * UNITS_PER_PIXEL);
}

double taut_length_in_pixels(TautLength length)
{
    return (double)length / UNITS_PER_PIXEL;
}

/* Of the edges from a to b and from c to d. */
static int64_t dot(TautPoint a, TautPoint b, TautPoint c, TautPoint d)
{
    return (int64_t)(b.x - a.x) * (d.x - c.x) + (int64_t)(b.y - a.y) * (d.y - c.y);
}

static double allowance(TautPoint before, TautPoint vertex, TautPoint after)
{
    const int64_t across = taut_cross(before, vertex, after);
    const int64_t along = dot(before, vertex, vertex, after);
    const double right_angles = atan2((double)ABS(across), (double)along) / G_PI_2;
    return along <= 0 ? right_angles : pow(right_angles, GENTLE_POWER);
}

bool taut_lengths_add(TautLengths *lengths, TautRing mlp, TautPace *pace, GError **error)
{
    /* Round one pixel, the only vertex makes the whole turn. */
    if (mlp.count == 1) {
        lengths->perimeter += from_pixels(4);
        return true;
    }
    TautPoint before = mlp.vertices[mlp.count - 2];
    TautPoint vertex = mlp.vertices[mlp.count - 1];
    for (size_t i = 0; i < mlp.count; i++) {
        if (!taut_pace_item(pace, i, mlp.count, error))
            return false;
        const TautPoint after = mlp.vertices[i];
        const TautLength edge = from_pixels(sqrt((double)dot(vertex, after, vertex, after)));
        lengths->mlp += edge;
        lengths->perimeter += edge + from_pixels(allowance(before, vertex, after));
        before = vertex;
        vertex = after;
    }
    return true;
}
