/* The curves of every small shape, against chords. The command's tests judge larger ones exactly.
 */
#include "chords.h"

#include "curves/curves.h"
#include "families.h"

#include <math.h>

enum {
    N_CHORDS = 200,
};

static TautCubic *read_cubics(const TautCurves *curves)
{
    TautCubic *cubics = g_new0(TautCubic, curves->points.n_vertices / 3 + 1), *next = cubics;
    for (size_t ring = 0; ring < curves->points.count; ring++) {
        size_t count = 0;
        const TautVertex *points = taut_polygons_get_vertices(&curves->points, ring, &count);
        const TautCubic *first = next;
        for (size_t i = 0; i < count; i += 3, next++) {
            for (size_t k = 0; k < 4; k++) {
                const TautVertex point = points[(i + k) % count];
                next->at[k] = (TautSpot){llround(point.x * 1e6), llround(point.y * 1e6)};
            }
        }
        g_assert_cmpint(chords_area(first, count / 3, N_CHORDS) < 0, ==,
                        curves->points.items[ring].hole);
    }
    return cubics;
}

static void check_curves(const Grid *grid, int connectivity, double tolerance)
{
    g_autoptr(TautRegion) region = grid_trace(grid, connectivity);
    g_auto(TautCurves) curves = {0};
    g_assert_true(taut_curves_fit(&curves, region, (TautCurveRule){tolerance, 1, 1}, NULL, NULL));
    g_assert_cmpuint(curves.points.count, ==, region->n_contours);
    g_assert_cmpuint(curves.n_unfinished, ==, 0);
    g_autofree TautCubic *cubics = read_cubics(&curves);
    const size_t count = curves.points.n_vertices / 3;

    size_t n_wrong = 0;
    const TautBox box = box_grow(grid->box, 1 + (int)tolerance);
    FOR_PIXELS (x, y, box) {
        const TautVertex centre = {x + 0.5, y + 0.5};
        if (chords_enclose(cubics, count, N_CHORDS, centre) == grid_get(grid, x, y))
            continue;
        g_assert_cmpuint(n_wrong, <, curves.wrong.count);
        g_assert_true(taut_point_equal(curves.wrong.items[n_wrong++], (TautPoint){x, y}));
        double least = INFINITY;
        for (size_t i = 0; i < count; i++)
            least = MIN(least, chords_distance(&cubics[i], 10 * N_CHORDS, centre));
        g_assert_cmpfloat(least, <, tolerance);
    }
    g_assert_cmpuint(n_wrong, ==, curves.wrong.count);
    for (size_t i = 0; i < count; i++) {
        for (size_t k = 0; k <= i; k++)
            g_assert_false(chords_cross(&cubics[i], &cubics[k], 30));
    }
}

static void check_lossless(const Grid *grid, int connectivity)
{
    check_curves(grid, connectivity, 0);
}

static void check_rough(const Grid *grid, int connectivity)
{
    check_curves(grid, connectivity, 0.75);
}

static void test_polyominoes(void)
{
    g_assert_cmpuint(for_all_connected(4, 7, check_lossless), >, 1000);
    g_assert_cmpuint(for_all_connected(4, 7, check_rough), >, 1000);
}

static void test_corner_contacts(void)
{
    g_assert_cmpuint(for_all_connected(8, 5, check_lossless), >, 700);
    g_assert_cmpuint(for_all_connected(8, 5, check_rough), >, 700);
}

/* Two level lines in a row, which cannot both stay level, must not be tried for ever. */
static void test_the_search_ends(void)
{
    g_autoptr(Grid) grid = grid_parse("######./..#...#/..#..../..#....");
    check_curves(grid, 4, 0);
}

static void test_a_tolerance_larger_than_the_ring(void)
{
    g_autoptr(Grid) hook = grid_parse("#../#.#/#.#/.#.");
    check_curves(hook, 8, 8);
}

/* Straightening the notch would put the speck inside, and make a hole of it. */
static void test_a_ring_does_not_leap_over_another(void)
{
    g_autoptr(Grid) grid =
        grid_parse("########.#.########/########...########/###################/"
                   "###################/###################/###################");
    g_autoptr(Grid) deeper =
        grid_parse("########...########/########.#.########/########...########/"
                   "###################/###################/###################");
    for (int tolerance = 1; tolerance <= 6; tolerance++) {
        check_curves(grid, 8, tolerance);
        g_autoptr(TautRegion) region = grid_trace(deeper, 8);
        g_auto(TautCurves) curves = {0};
        g_assert_true(
            taut_curves_fit(&curves, region, (TautCurveRule){tolerance, 1, 1}, NULL, NULL));
        g_autofree TautCubic *cubics = read_cubics(&curves);
        const TautVertex speck = {9.5, 1.5};
        g_assert_false(chords_enclose(cubics, curves.points.items[0].end / 3, N_CHORDS, speck));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/fitter/polyominoes", test_polyominoes);
    g_test_add_func("/fitter/corner-contacts", test_corner_contacts);
    g_test_add_func("/fitter/the-search-ends", test_the_search_ends);
    g_test_add_func("/fitter/large-tolerance", test_a_tolerance_larger_than_the_ring);
    g_test_add_func("/fitter/no-leap", test_a_ring_does_not_leap_over_another);
    return g_test_run();
}
