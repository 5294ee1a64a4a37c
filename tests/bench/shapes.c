#include "shapes.h"

#include "raster/outline.h"

#include <math.h>

static void add_run(TautRuns *runs, int32_t y, int32_t left, int32_t right)
{
    g_assert_true(taut_runs_reserve(runs, 1, NULL));
    runs->items[runs->count++] = (TautRun){y, left, right};
}

TautRegion *make_ellipse(size_t n_steps, double aspect)
{
    const double half_width = (double)n_steps / 4 / (1 + aspect);
    const double half_height = half_width * aspect;
    g_auto(TautRuns) runs = {0};
    for (int32_t y = -(int32_t)half_height; y <= (int32_t)half_height; y++) {
        /* Long doubles keep rounding from denting even the largest. */
        const long double reach = half_width * sqrtl(1 - powl((long double)y / half_height, 2));
        add_run(&runs, y, -(int32_t)reach, (int32_t)reach + 1);
    }
    return taut_runs_outline(&runs, 8, NULL);
}

TautRegion *make_disc(size_t n_steps)
{
    return make_ellipse(n_steps, 1);
}

/* The pixels of a square round the origin that pass a test. */
static TautRegion *make_pattern(double area, bool (*holds)(int32_t x, int32_t y))
{
    const int32_t radius = (int32_t)(sqrt(area) / 4) * 2;
    g_auto(TautRuns) runs = {0};
    for (int32_t y = -radius; y <= radius; y++) {
        for (int32_t x = -radius; x <= radius; x++) {
            const int32_t left = x;
            while (x <= radius && holds(x, y))
                x++;
            if (x > left)
                add_run(&runs, y, left, x);
        }
    }
    return taut_runs_outline(&runs, 8, NULL);
}

static bool on_ring(int32_t x, int32_t y)
{
    return MAX(ABS(x), ABS(y)) % 2 == 0;
}

/* Each ring is cut beside its top left corner, and bridged there to the next. */
static bool on_spiral(int32_t x, int32_t y)
{
    return on_ring(x, y) != (x < 0 && y == x + 1);
}

static bool on_comb(int32_t x, int32_t y)
{
    return x % 2 == 0 || y == 0;
}

static bool on_checkerboard(int32_t x, int32_t y)
{
    return (x + y) % 2 == 0;
}

static bool on_island(int32_t x, int32_t y)
{
    return x % 2 == 0 && y % 2 == 0;
}

TautRegion *make_spiral(size_t n_steps)
{
    return make_pattern((double)n_steps, on_spiral);
}

TautRegion *make_comb(size_t n_steps)
{
    return make_pattern((double)n_steps, on_comb);
}

TautRegion *make_checkerboard(size_t n_steps)
{
    return make_pattern((double)n_steps / 2, on_checkerboard);
}

TautRegion *make_rings(size_t n_steps)
{
    return make_pattern((double)n_steps, on_ring);
}

TautRegion *make_islands(size_t n_steps)
{
    return make_pattern((double)n_steps, on_island);
}

TautPoint *make_points(size_t count)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    TautPoint *points = g_new(TautPoint, count);
    for (size_t i = 0; i < count; i++) {
        points[i].x = g_rand_int_range(random, 0, 100000000);
        points[i].y = g_rand_int_range(random, 0, 100000000);
    }
    return points;
}

TautRegion *make_shifted(const TautRegion *region, TautPoint shift)
{
    TautRegion *shifted = taut_region_new();
    g_assert_true(taut_region_add_shape(shifted, taut_region_whole(region), false, NULL, NULL));
    shifted->n_pixels = region->n_pixels;
    for (size_t i = 0; i < shifted->n_contours; i++) {
        shifted->contours[i].start.x += shift.x;
        shifted->contours[i].start.y += shift.y;
    }
    return shifted;
}
