/* Welzl, "Smallest enclosing disks (balls and ellipsoids)", as three loops: linear time is
 * expected. Points differ by at most 2^30, so the test of degree four fits in a TautWide. */
#include "enclose/circle.h"

#include "enclose/dice.h"
#include "enclose/millionths.h"
#include "raster/bitmap.h"

#include <math.h>

/* It passes through `origin`, and its centre lies (x, y) / (2 * divisor) from there. */
typedef struct {
    TautPoint origin;
    TautWide x, y, divisor;
} Disc;

static Disc disc_on_two(TautPoint a, TautPoint b)
{
    return (Disc){a, b.x - a.x, b.y - a.y, 1};
}

static Disc disc_on_three(TautPoint a, TautPoint b, TautPoint c)
{
    const TautWide bx = b.x - a.x, by = b.y - a.y, cx = c.x - a.x, cy = c.y - a.y;
    const TautWide b_squared = bx * bx + by * by, c_squared = cx * cx + cy * cy;
    const int64_t cross = taut_cross(a, b, c);
    const int32_t sign = cross < 0 ? -1 : 1;
    return (Disc){a, sign * (cy * b_squared - by * c_squared),
                  sign * (bx * c_squared - cx * b_squared), ABS(cross)};
}

static bool holds(const Disc *disc, TautPoint point)
{
    const TautWide x = point.x - disc->origin.x, y = point.y - disc->origin.y;
    return (x * x + y * y) * disc->divisor <= x * disc->x + y * disc->y;
}

/* The smallest round the points before `last`, that passes through that one. */
static Disc find_disc_through(const TautPoint *points, size_t last)
{
    Disc disc = disc_on_two(points[last], points[0]);
    for (size_t second = 1; second < last; second++) {
        if (holds(&disc, points[second]))
            continue;
        disc = disc_on_two(points[last], points[second]);
        for (size_t third = 0; third < second; third++) {
            if (!holds(&disc, points[third]))
                disc = disc_on_three(points[last], points[second], points[third]);
        }
    }
    return disc;
}

static TautWide round_to_millionths(TautWide twice, TautWide divisor)
{
    return (twice * TAUT_MILLION + (twice < 0 ? -divisor : divisor)) / (2 * divisor);
}

/* Rounded down. */
static TautWide find_root(TautWide square)
{
    TautWide root = (TautWide)sqrt((double)square);
    while (root * root > square)
        root--;
    while ((root + 1) * (root + 1) <= square)
        root++;
    return root;
}

TautCircle taut_circle_find(TautPoint *points, size_t count)
{
    TautDice dice = {0};
    for (size_t i = 1; i < count; i++) {
        const size_t other = taut_dice_pick(&dice, i + 1);
        const TautPoint point = points[i];
        points[i] = points[other];
        points[other] = point;
    }
    Disc disc = disc_on_two(points[0], points[1]);
    for (size_t i = 2; i < count; i++) {
        if (!holds(&disc, points[i]))
            disc = find_disc_through(points, i);
    }

    const TautWide x = round_to_millionths(disc.x, disc.divisor);
    const TautWide y = round_to_millionths(disc.y, disc.divisor);
    TautWide farthest = 1;
    for (size_t i = 0; i < count; i++) {
        const TautWide across = (TautWide)(points[i].x - disc.origin.x) * TAUT_MILLION - x;
        const TautWide down = (TautWide)(points[i].y - disc.origin.y) * TAUT_MILLION - y;
        farthest = MAX(farthest, across * across + down * down);
    }
    return (TautCircle){taut_millionths_to_vertex(disc.origin, x, y),
                        taut_millionths_to_pixels(find_root(farthest - 1) + 1)};
}

TautBox taut_circle_get_box(TautCircle circle)
{
    const double reach = circle.radius - 0.5 / (double)TAUT_MILLION;
    TautVertex ends[] = {{circle.centre.x - reach, circle.centre.y - reach},
                         {circle.centre.x + reach, circle.centre.y + reach}};
    return taut_polygons_get_box(&(TautPolygons){.vertices = ends, .n_vertices = 2});
}

bool taut_circle_fill(TautCircle circle, TautRuns *runs, GError **error)
{
    const TautBox box = taut_circle_get_box(circle);
    if (!taut_check_sides(box.width, box.height, error) ||
        !taut_runs_reserve(runs, (size_t)box.height, error))
        return false;
    /* Shifted, so that pixel centres are whole. */
    const int64_t x = llround((circle.centre.x - 0.5) * (double)TAUT_MILLION);
    const int64_t y = llround((circle.centre.y - 0.5) * (double)TAUT_MILLION);
    const TautWide radius = llround(circle.radius * (double)TAUT_MILLION);
    for (int32_t row = box.y; row < box.y + box.height; row++) {
        const TautWide down = row * TAUT_MILLION - y;
        if (down * down > radius * radius)
            continue;
        const int64_t half = (int64_t)find_root(radius * radius - down * down);
        const TautRun run = {row, (int32_t)-taut_floor_divide(half - x, TAUT_MILLION),
                             (int32_t)taut_floor_divide(x + half, TAUT_MILLION) + 1};
        if (run.left < run.right)
            runs->items[runs->count++] = run;
    }
    return true;
}
