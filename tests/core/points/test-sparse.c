/* Regions whose islands lie far apart. */
#include "convex/depth.h"
#include "convex/verdict.h"
#include "definitions.h"
#include "families.h"
#include "point-lists.h"

#include <math.h>

enum {
    FAR = TAUT_MAX_COORDINATE,
};

static void check_search(const Grid *grid, int connectivity)
{
    g_autoptr(TautRegion) region = grid_trace(grid, connectivity);
    if (taut_region_count_pixels(region) == 0)
        return;
    g_auto(TautPoints) vertices = {0};
    g_auto(TautRuns) runs = {0};
    g_assert_true(taut_hull_find(taut_region_whole(region), &vertices, NULL, NULL));
    g_assert_true(taut_runs_add_shape(&runs, taut_region_whole(region), NULL, NULL));
    const TautRing hull = taut_points_as_ring(&vertices);
    double depth = -1;
    g_assert_true(taut_hull_search_depth(hull, runs.items, runs.count, &depth, NULL, NULL));

    g_autoptr(Grid) missing = NULL;
    const TautVerdict expected = slow_verdict(grid, connectivity, &missing);
    g_assert_cmpfloat_with_epsilon(depth, expected.depth, 1e-9);
    g_assert_cmpuint(taut_hull_count_pixels(hull), ==, expected.pixels + expected.missing);
    g_autoptr(TautResult) result = run_on(region, "check", NULL);
    assert_result_pixels(result, missing);
}

/* A few pixels, in a box or along its diagonal. */
static void test_scattered(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(31);
    for (int round = 0; round < 1500; round++) {
        const int width = g_rand_int_range(random, 4, round % 10 ? 60 : 400);
        const int height = g_rand_int_range(random, 4, round % 10 ? 60 : 400);
        g_autoptr(Grid) grid = grid_new((TautBox){-30, -20, width, height});
        for (int left = g_rand_int_range(random, 2, round % 4 ? 7 : 60); left > 0; left--) {
            const int y = g_rand_int_range(random, 0, height);
            const int x = round % 3 ? g_rand_int_range(random, 0, width)
                                    : y * (width - 2) / height + g_rand_int_range(random, 0, 2);
            grid_set(grid, x - 30, y - 20, true);
        }
        check_search(grid, 8);
    }
}

static void assert_judged(const GArray *list, uint64_t n_missing, double depth, bool unlisted)
{
    g_autoptr(TautRegion) region = list_to_region(list, 8);
    for (int method = TAUT_METHOD_LYNDON; method <= TAUT_METHOD_SEGMENTS; method++) {
        g_auto(TautDents) dents = {0};
        TautVerdict verdict;
        g_assert_true(
            taut_shape_judge(taut_region_whole(region), method, &verdict, &dents, NULL, NULL));
        g_assert_cmpint(verdict.convex, ==, n_missing == 0);
        g_assert_cmpuint(verdict.missing, ==, n_missing);
        g_assert_cmpfloat(fabs(verdict.depth - depth), <=, depth * 1e-12);
        g_assert_cmpint(dents.unlisted, ==, unlisted);
        g_assert_cmpuint(taut_runs_count_pixels(dents.missing.items, dents.missing.count), ==,
                         unlisted ? 0 : n_missing);
    }
}

static void test_pairs(void)
{
    static const struct {
        TautPoint other;
        uint64_t n_missing;
        bool unlisted;
    } cases[] = {
        {{500000000, 0}, 499999999, false},
        {{0, 500000000}, 499999999, true},
        {{-500000000, 300000000}, 99999999, true},
        {{500000000, 499999999}, 0, false},
        {{0, TAUT_MAX_SIDE + 7}, TAUT_MAX_SIDE + 6, false},
        {{0, TAUT_MAX_SIDE + 8}, TAUT_MAX_SIDE + 7, true},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GArray) list = list_new((TautPoint[]){{0, 0}, cases[i].other}, 2);
        assert_judged(list, cases[i].n_missing, 0, cases[i].unlisted);
    }
}

/* The deepest pixels are taken, a square of them at a time. */
static void test_huge_square(void)
{
    const uint64_t side = 2 * (uint64_t)FAR + 1;
    for (int reach = 0; reach < 20; reach++) {
        g_autoptr(GArray) list =
            list_new((TautPoint[]){{-FAR, -FAR}, {FAR, -FAR}, {-FAR, FAR}, {FAR, FAR}}, 4);
        const TautBox core = {1 - reach, 1 - reach, 2 * reach - 1, 2 * reach - 1};
        FOR_PIXELS (x, y, core)
            list_add(list, x, y);
        assert_judged(list, side * side - list->len, FAR - reach, true);
    }
}

static void test_huge_slanted(void)
{
    g_autoptr(GArray) diamond =
        list_new((TautPoint[]){{0, -FAR}, {FAR, 0}, {0, FAR}, {-FAR, 0}, {0, 0}}, 5);
    assert_judged(diamond, 2 * (uint64_t)FAR * (FAR + 1) - 4, (FAR - 1) / sqrt(2), true);

    /* The 3-4-5 triangle has an inscribed circle of radius 1 round a lattice point. */
    const int unit = FAR / 2;
    g_autoptr(GArray) triangle =
        list_new((TautPoint[]){{-FAR, -FAR}, {3 * unit - FAR, -FAR}, {-FAR, 4 * unit - FAR}}, 3);
    assert_judged(triangle, 6 * (uint64_t)unit * unit + 4 * (uint64_t)unit - 2, unit, true);
}

static double slow_depth(const GArray *hull, TautPoint pixel)
{
    double depth = INFINITY;
    for (size_t i = 0; i < hull->len; i++) {
        const TautPoint from = list_items(hull)[i];
        const TautPoint to = list_items(hull)[(i + 1) % hull->len];
        const double length = hypot(to.x - from.x, to.y - from.y);
        depth = fmin(depth, (double)taut_cross(from, to, pixel) / length);
    }
    return depth;
}

/* Shears map the lattice onto itself, so the missing pixels of a small set go along with it. */
static void test_slivers(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(32);
    for (int round = 0; round < 1000; round++) {
        g_autoptr(Grid) grid = grid_new((TautBox){-12, -12, 25, 25});
        const double density = pow(g_rand_double(random), 4);
        FOR_PIXELS (x, y, grid->box) {
            const bool pinned = x == 0 && ABS(y) == 12;
            grid_set(grid, x, y, pinned || (hypot(x, y) < 12 && g_rand_double(random) < density));
        }
        g_autoptr(Grid) gaps = NULL;
        slow_verdict(grid, 8, &gaps);
        g_autoptr(GArray) list = list_of_grid(grid);
        g_autoptr(GArray) missing = list_of_grid(gaps);
        const int across = g_rand_int_range(random, 300, 6500) * (round % 2 ? 1 : -1);
        const int down = g_rand_int_range(random, 300, 6500) * (round % 3 ? 1 : -1);
        list_shear(list, across, down);
        list_shear(missing, across, down);

        g_autoptr(GArray) hull = slow_hull_of_points(list);
        double depth = 0;
        for (size_t i = 0; i < missing->len; i++)
            depth = fmax(depth, slow_depth(hull, list_items(missing)[i]));
        assert_judged(list, missing->len, depth, missing->len > 0);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_family_tests("/sparse/search", check_search);
    g_test_add_func("/sparse/scattered", test_scattered);
    g_test_add_func("/sparse/pairs", test_pairs);
    g_test_add_func("/sparse/huge-square", test_huge_square);
    g_test_add_func("/sparse/huge-slanted", test_huge_slanted);
    g_test_add_func("/sparse/slivers", test_slivers);
    return g_test_run();
}
