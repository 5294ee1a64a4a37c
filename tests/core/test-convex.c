#include "definitions.h"
#include "families.h"
#include "words/quadrants.h"

#include <math.h>

static void assert_verdicts_equal(const TautVerdict *actual, TautVerdict expected)
{
    g_assert_cmpint(actual->convex, ==, expected.convex);
    g_assert_cmpuint(actual->pixels, ==, expected.pixels);
    g_assert_cmpuint(actual->islands, ==, expected.islands);
    g_assert_cmpuint(actual->holes, ==, expected.holes);
    g_assert_cmpuint(actual->missing, ==, expected.missing);
    g_assert_cmpfloat_with_epsilon(actual->depth, expected.depth, 1e-9);
}

static void assert_polygon_is(const TautResult *result, size_t index, const GArray *hull)
{
    const TautPolygon polygon = taut_result_get_polygon(result, index);
    g_assert_cmpuint(polygon.n_vertices, ==, hull->len);
    g_assert_cmpuint(polygon.island, ==, index + 1);
    double length = 0;
    for (size_t i = 0; i < hull->len; i++) {
        const TautPoint pixel = g_array_index(hull, TautPoint, i);
        const TautPoint next = g_array_index(hull, TautPoint, (i + 1) % hull->len);
        const TautVertex vertex = taut_result_get_vertex(result, index, i);
        g_assert_true(vertex.x == pixel.x + 0.5 && vertex.y == pixel.y + 0.5);
        length += hypot(next.x - pixel.x, next.y - pixel.y);
    }
    g_assert_cmpfloat_with_epsilon(polygon.length, length, 1e-9);
}

static void check_verdict(const Grid *grid, int connectivity)
{
    g_autoptr(Grid) missing = NULL;
    const TautVerdict expected = slow_verdict(grid, connectivity, &missing);
    g_autoptr(TautRegion) region = grid_trace(grid, connectivity);
    g_autoptr(TautResult) result = run_on(region, "check", NULL);
    assert_verdicts_equal(taut_result_get_verdict(result, 0), expected);
    assert_result_pixels(result, missing);
    g_autoptr(TautResult) by_quickhull = run_on(region, "check", "method", "quickhull", NULL);
    assert_verdicts_equal(taut_result_get_verdict(by_quickhull, 0), expected);
    assert_result_pixels(by_quickhull, missing);
    g_autoptr(TautResult) by_segments = run_on(region, "check", "method", "segments", NULL);
    assert_verdicts_equal(taut_result_get_verdict(by_segments, 0), expected);

    /* On its own, since the verdict would survive a word test that always says no. */
    if (taut_region_count_contours(region) == 1) {
        const TautContour contour = taut_region_get_contour(region, 0);
        g_assert_cmpint(taut_word_is_convex(contour.word, contour.length), ==, expected.convex);
    }
}

static void check_hull(const Grid *grid, int connectivity)
{
    g_autoptr(GArray) hull = slow_hull(grid);
    g_autoptr(TautRegion) region = grid_trace(grid, connectivity);
    g_autoptr(TautResult) result = run_on(region, "hull", NULL);
    g_assert_cmpuint(taut_result_count_polygons(result), ==, hull->len > 0);
    if (hull->len > 0)
        assert_polygon_is(result, 0, hull);
    g_autoptr(Grid) filled = slow_fill(hull, grid->box);
    assert_result_pixels(result, filled);
}

static void add_pixels(Grid *all, const Grid *some)
{
    FOR_PIXELS (x, y, some->box)
        grid_set(all, x, y, grid_get(all, x, y) || grid_get(some, x, y));
}

static void check_each(const Grid *grid, int connectivity)
{
    g_autoptr(Labels) labels = slow_labels(grid, connectivity);
    g_autoptr(TautRegion) region = grid_trace(grid, connectivity);
    g_autoptr(TautResult) verdicts = run_on(region, "check", "each", "true", NULL);
    g_autoptr(TautResult) by_quickhull =
        run_on(region, "check", "each", "true", "method", "quickhull", NULL);
    g_autoptr(TautResult) hulls = run_on(region, "hull", "each", "true", NULL);
    g_autoptr(Grid) all_missing = grid_new(grid->box);
    g_autoptr(Grid) all_filled = grid_new(grid->box);
    TautVerdict total = {true, grid_count(grid), labels->n_islands, labels->n_holes, 0, 0};

    for (int number = 1; number <= labels->n_islands; number++) {
        g_autoptr(Grid) island = labelled_pixels(labels, number);
        g_autoptr(Grid) missing = NULL;
        const TautVerdict expected = slow_verdict(island, connectivity, &missing);
        assert_verdicts_equal(taut_result_get_verdict(verdicts, number), expected);
        assert_verdicts_equal(taut_result_get_verdict(by_quickhull, number), expected);
        total.convex &= expected.convex;
        total.missing += expected.missing;
        total.depth = fmax(total.depth, expected.depth);

        g_autoptr(GArray) hull = slow_hull(island);
        assert_polygon_is(hulls, number - 1, hull);
        add_pixels(all_missing, missing);
        add_pixels(all_filled, missing);
        add_pixels(all_filled, island);
    }
    g_assert_null(taut_result_get_verdict(verdicts, labels->n_islands + 1));
    g_assert_cmpuint(taut_result_count_polygons(hulls), ==, labels->n_islands);
    assert_verdicts_equal(taut_result_get_verdict(verdicts, 0), total);
    assert_result_pixels(verdicts, all_missing);
    assert_result_pixels(hulls, all_filled);
}

static void test_each_4x4(void)
{
    for_all_4x4(check_each);
}

static void test_each_random(void)
{
    for_random_grids(60, check_each);
}

/* Many edges and deep holes, where the search for the deepest pixel takes many rounds. */
static void test_deep_holes(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (int round = 0; round < 12; round++) {
        g_autoptr(Grid) grid = grid_new((TautBox){-150, -100, 301, 201});
        const double shear = g_rand_double_range(random, -0.5, 0.5);
        const double density = round % 3 ? g_rand_double(random) : 0;
        FOR_PIXELS (x, y, grid->box) {
            const double radius = hypot(x + shear * y, y);
            grid_set(grid, x, y, radius < 99 && (radius > 96 || g_rand_double(random) < density));
        }
        check_verdict(grid, 8);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_family_tests("/check", check_verdict);
    add_family_tests("/hull", check_hull);
    g_test_add_func("/check/deep-holes", test_deep_holes);
    g_test_add_func("/each/all-4x4", test_each_4x4);
    g_test_add_func("/each/random", test_each_random);
    return g_test_run();
}
