/* The perimeter column against the true perimeters of shapes, sampled at random sub-pixel offsets.
 */
#include "grid.h"
#include "measure/measure.h"

#include <math.h>

enum {
    N_SAMPLES = 100
};

#define ANY_ANGLE (-1.0)

/* A shape of size 1 round the origin. */
typedef struct {
    const char *name;
    bool (*holds)(double x, double y);
    double perimeter;
} Figure;

static bool in_disc(double x, double y)
{
    return x * x + y * y < 1;
}

static bool in_square(double x, double y)
{
    return fabs(x) < 1 && fabs(y) < 1;
}

static bool in_ring(double x, double y)
{
    return in_disc(x, y) && !in_disc(2 * x, 2 * y);
}

static bool in_cross(double x, double y)
{
    return in_square(x, y) && (fabs(x) < 0.3 || fabs(y) < 0.3);
}

static double flower_radius(double angle)
{
    return 1 + 0.3 * cos(5 * angle);
}

static bool in_flower(double x, double y)
{
    return sqrt(x * x + y * y) < flower_radius(atan2(y, x));
}

static double flower_perimeter(void)
{
    const int n_chords = 100000;
    const double turn = 2 * G_PI / n_chords;
    double sum = 0;
    for (int i = 0; i < n_chords; i++) {
        const double from = flower_radius(i * turn), to = flower_radius((i + 1) * turn);
        sum += hypot(to * cos(turn) - from, to * sin(turn));
    }
    return sum;
}

static TautMeasurement measure_sample(Figure figure, double size, double angle, GRand *random)
{
    const int reach = (int)(size * G_SQRT2) + 2;
    const double dx = g_rand_double(random), dy = g_rand_double(random);
    const double c = cos(angle) / size, s = sin(angle) / size;
    g_autoptr(Grid) grid = grid_new((TautBox){-reach, -reach, 2 * reach, 2 * reach});
    FOR_PIXELS (x, y, grid->box)
        if (figure.holds(c * (x + dx) + s * (y + dy), c * (y + dy) - s * (x + dx)))
            grid_set(grid, x, y, true);

    g_autoptr(TautRegion) region = grid_trace(grid, 8);
    g_assert_cmpuint(taut_region_count_islands(region), ==, 1);
    TautMeasurement row;
    g_assert_true(taut_measure_islands(region, &row, 1, NULL, NULL));
    g_assert_cmpfloat(row.circularity, <, 1);
    return row;
}

/* Bounds the mean of the signed errors, in percent. */
static void assert_error_within(Figure figure, double size, double degrees, double bound)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    const int n_samples = size < 100 ? N_SAMPLES : N_SAMPLES / 5;
    double bias = 0, error = 0, mlp_bias = 0, circularity = 0;
    for (int i = 0; i < n_samples; i++) {
        const double angle = degrees < 0 ? g_rand_double_range(random, 0, 360) : degrees;
        const TautMeasurement row = measure_sample(figure, size, angle * G_PI / 180, random);
        const double percent = 100 * (row.perimeter / (size * figure.perimeter) - 1);
        bias += percent / n_samples;
        error += fabs(percent) / n_samples;
        mlp_bias += 100 * (row.mlp_length / (size * figure.perimeter) - 1) / n_samples;
        circularity += row.circularity / n_samples;
    }
    g_test_message("%s %g at %g: mean %+.3f%%, mean size %.3f%%, MLP %+.3f%%, circularity %.3f",
                   figure.name, size, degrees, bias, error, mlp_bias, circularity);
    g_assert_cmpfloat(fabs(bias), <=, bound);
}

static void test_discs(void)
{
    const Figure disc = {"disc", in_disc, 2 * G_PI};
    assert_error_within(disc, 5, 0, 2);
    assert_error_within(disc, 10, 0, 1);
    const double radii[] = {30, 30.5, 37.3, 50, 100, 300};
    for (size_t i = 0; i < G_N_ELEMENTS(radii); i++)
        assert_error_within(disc, radii[i], 0, 0.25);
}

static void test_squares(void)
{
    const Figure square = {"square", in_square, 8};
    for (int degrees = 0; degrees <= 45; degrees++)
        assert_error_within(square, 100, degrees, 0.25);

    /* Nearly level or diagonal, and along the slopes 1/3 and 1/2. */
    const double awkward[] = {0.1, 0.3, 0.5, 18.435, 22.5, 26.565, 44.8};
    for (size_t i = 0; i < G_N_ELEMENTS(awkward); i++)
        assert_error_within(square, 100, awkward[i], 0.25);
}

static void test_concave(void)
{
    const Figure ring = {"ring", in_ring, 3 * G_PI};
    const Figure cross = {"cross", in_cross, 8};
    const Figure flower = {"flower", in_flower, flower_perimeter()};
    assert_error_within(ring, 20, 0, 0.25);
    assert_error_within(ring, 100, 0, 0.25);
    assert_error_within(cross, 20, ANY_ANGLE, 1.5);
    assert_error_within(cross, 100, ANY_ANGLE, 0.3);
    assert_error_within(flower, 20, ANY_ANGLE, 0.5);
    assert_error_within(flower, 100, ANY_ANGLE, 0.25);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/perimeter/discs", test_discs);
    g_test_add_func("/perimeter/squares", test_squares);
    g_test_add_func("/perimeter/concave", test_concave);
    return g_test_run();
}
