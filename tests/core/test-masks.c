/* Masks and the outlines of results, against bitmaps. */
#include "families.h"
#include "raster/mask.h"
#include "result/result.h"

static void assert_mask_is(const TautMask *mask, const Grid *expected)
{
    const TautBox box = box_grow(expected->box, 1);
    g_autoptr(Grid) actual = grid_new(box);
    for (int y = box.y; y < box.y + box.height; y++) {
        size_t count = 0;
        const TautRun *runs = taut_mask_get_row(mask, y, &count);
        for (size_t i = 0; i < count; i++) {
            g_assert_true(runs[i].y == y && runs[i].left < runs[i].right);
            g_assert_true(i == 0 || runs[i - 1].right < runs[i].left);
            for (int x = runs[i].left; x < runs[i].right; x++)
                grid_set(actual, x, y, true);
        }
    }
    assert_grids_equal(actual, expected);
}

static void check_runs(const TautRun *items, size_t count, TautBox box)
{
    g_autoptr(Grid) expected = grid_new(box);
    g_auto(TautRuns) runs = {0};
    g_assert_true(taut_runs_append(&runs, &(TautRuns){(TautRun *)items, count, count}, NULL));
    for (size_t i = 0; i < count; i++) {
        for (int x = items[i].left; x < items[i].right; x++)
            grid_set(expected, x, items[i].y, true);
    }
    g_autoptr(TautMask) mask = taut_mask_new(&runs, NULL);
    assert_mask_is(mask, expected);
}

static void test_all_triples_of_runs(void)
{
    for (int code = 0; code < 32 * 32 * 32; code++) {
        TautRun runs[3];
        for (int i = 0, rest = code; i < 3; i++, rest /= 32)
            runs[i] = (TautRun){rest % 2, rest / 2 % 4, rest / 2 % 4 + rest / 8 % 4};
        check_runs(runs, 3, (TautBox){0, 0, 6, 2});
    }
}

static void test_random_runs(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(12);
    for (size_t count = 0; count < 400; count++) {
        TautRun runs[400];
        for (size_t i = 0; i < count; i++) {
            const int left = g_rand_int_range(random, -40, 40);
            runs[i] = (TautRun){g_rand_int_range(random, -9, 9), left,
                                left + g_rand_int_range(random, 0, 9)};
        }
        check_runs(runs, count, (TautBox){-40, -9, 90, 18});
    }
}

/* The outline is what tracing the result's bitmap gives, at the input's connectivity. */
static void check_outlines(const Grid *grid, int connectivity)
{
    g_autoptr(TautRegion) region = grid_trace(grid, connectivity);
    static const char *const operations[] = {"check", "hull"};
    for (size_t i = 0; i < G_N_ELEMENTS(operations); i++) {
        g_autoptr(TautResult) result =
            run_on(region, operations[i], "each", i ? "true" : "false", NULL);
        g_autoptr(TautBitmap) bitmap = taut_result_to_bitmap(result, NULL);
        g_autoptr(TautRegion) expected =
            taut_region_new_from_bitmap(bitmap, connectivity, NULL, NULL);
        g_autoptr(TautRegion) outline = taut_result_to_region(result, NULL);
        assert_regions_equal(outline, expected);
    }
    g_autoptr(TautResult) check = run_on(region, "check", NULL);
    bool convex = false;
    g_assert_true(taut_region_test_convex(region, &convex, NULL, NULL));
    g_assert_cmpint(convex, ==, taut_result_get_verdict(check, 0)->convex);

    size_t first = 0;
    for (size_t island = 1; island <= taut_region_count_islands(region) + 1; island++) {
        while (first < region->n_contours && region->contours[first].island < island)
            first++;
        g_assert_cmpuint(taut_region_find_island(region, island), ==, first);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/masks/all-triples-of-runs", test_all_triples_of_runs);
    g_test_add_func("/masks/random-runs", test_random_runs);
    add_family_tests("/masks/outlines", check_outlines);
    return g_test_run();
}
