/* Small inputs of the kinds that break other tools, with answers worked out apart from any code. */
#include "grid.h"

#include <math.h>

typedef struct {
    const char *name, *picture;
    int connectivity;
    unsigned islands, holes, outline, hull_vertices, missing;
    double depth;
} Case;

static const Case cases[] = {
    {"lone-pixel-beside-a-block", "##.#/##..", 8, 2, 0, 12, 4, 1, 0},
    {"islands-on-the-canvas-edge", "#.#/#..", 8, 2, 0, 10, 3, 1, 0},
    {"pixel", "#", 8, 1, 0, 4, 1, 0, 0},
    {"block", "##/##", 8, 1, 0, 8, 4, 0, 0},
    {"ring", "###/#.#/###", 8, 1, 1, 16, 4, 1, 1},
    {"corner-contact-4", "#./.#", 4, 2, 0, 8, 2, 0, 0},
    {"corner-contact-8", "#./.#", 8, 1, 0, 8, 2, 0, 0},
    {"u", "#.#/###", 8, 1, 0, 12, 4, 1, 0},
    {"s", "##./.##", 8, 1, 0, 10, 4, 0, 0},
    {"line", "####", 8, 1, 0, 10, 2, 0, 0},
    {"l", "####/##../##..", 8, 1, 0, 14, 4, 1, 0},
    {"step", "##.../#####", 8, 1, 0, 14, 4, 0, 0},
    {"knights-move", "#../..#", 8, 2, 0, 8, 2, 0, 0},
    /* The paper's Algorithm 5 loses or invents a vertex where a contour turns back. */
    {"spur-that-turns-back", "..#/#.#/###", 8, 1, 0, 14, 4, 1, 0.44721359549995793},
    {"overhang", "###/#.#/..#/###", 4, 1, 0, 20, 4, 3, 1},
};

static void check_case(const Case *expected, const Grid *grid)
{
    g_autoptr(TautRegion) region = grid_trace(grid, expected->connectivity);
    size_t outline = 0;
    for (size_t i = 0; i < taut_region_count_contours(region); i++)
        outline += taut_region_get_contour(region, i).length;
    g_assert_cmpuint(outline, ==, expected->outline);

    g_autoptr(TautResult) check = run_on(region, "check", NULL);
    const TautVerdict *verdict = taut_result_get_verdict(check, 0);
    g_assert_cmpint(verdict->convex, ==, expected->missing == 0);
    g_assert_cmpuint(verdict->pixels, ==, grid_count(grid));
    g_assert_cmpuint(verdict->islands, ==, expected->islands);
    g_assert_cmpuint(verdict->holes, ==, expected->holes);
    g_assert_cmpuint(verdict->missing, ==, expected->missing);
    g_assert_cmpfloat_with_epsilon(verdict->depth, expected->depth, 1e-12);

    g_autoptr(TautResult) hull = run_on(region, "hull", NULL);
    g_assert_cmpuint(taut_result_get_polygon(hull, 0).n_vertices, ==, expected->hull_vertices);
    g_autoptr(TautBitmap) bitmap = taut_result_to_bitmap(hull, NULL);
    g_autoptr(Grid) filled = grid_from_bitmap(bitmap);
    g_assert_cmpuint(grid_count(filled), ==, grid_count(grid) + expected->missing);

    g_autoptr(TautRegion) hull_region = grid_trace(filled, expected->connectivity);
    g_autoptr(TautResult) hull_of_hull = run_on(hull_region, "hull", NULL);
    assert_result_pixels(hull_of_hull, filled);
}

static void test_case(const void *data)
{
    const Case *expected = data;
    g_autoptr(Grid) upright = grid_parse(expected->picture);
    for (int variant = 0; variant < 16; variant++) {
        g_autoptr(Grid) grid = grid_transform(upright, variant % 8, variant / 8 * 62);
        check_case(expected, grid);
    }
}

static void test_which_pixel_is_missing(void)
{
    g_autoptr(Grid) grid = grid_parse("####/##../##..");
    g_autoptr(Grid) missing = grid_parse("..../..#./....");
    g_autoptr(TautRegion) region = grid_trace(grid, 8);
    g_autoptr(TautResult) result = run_on(region, "check", NULL);
    assert_result_pixels(result, missing);
}

static void test_disc(void)
{
    g_autoptr(Grid) disc = grid_new((TautBox){-100, -100, 201, 201});
    FOR_PIXELS (x, y, disc->box)
        grid_set(disc, x, y, x * x + y * y <= 100 * 100);
    g_autoptr(TautRegion) region = grid_trace(disc, 8);
    g_autoptr(TautResult) check = run_on(region, "check", NULL);
    g_autoptr(TautResult) hull = run_on(region, "hull", NULL);
    g_assert_true(taut_result_get_verdict(check, 0)->convex);
    g_assert_cmpuint(taut_region_get_contour(region, 0).length, ==, 804);
    g_assert_cmpfloat_with_epsilon(taut_result_get_polygon(hull, 0).length, 627.79, 0.005);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/cases/", cases[i].name, NULL);
        g_test_add_data_func(path, &cases[i], test_case);
    }
    g_test_add_func("/cases/which-pixel-is-missing", test_which_pixel_is_missing);
    g_test_add_func("/cases/disc", test_disc);
    return g_test_run();
}
