#include "contours.h"
#include "mlp/mlp.h"
#include "slow-mlp.h"

#include <math.h>

/* Shared by all contours, as in real use. */
static TautMlpScratch scratch;

static void assert_vertices_are(const TautPoints *actual, const void *expected, size_t count)
{
    g_assert_cmpmem(actual->items, actual->count * sizeof(TautPoint), expected,
                    count * sizeof(TautPoint));
}

/* The polygon, on which both methods must agree. */
static TautPoints find_mlp(TautContour contour)
{
    TautPoints by_words = {0};
    g_auto(TautPoints) by_segments = {0};
    g_assert_true(taut_mlp_by_words(contour, &scratch, &by_words, NULL, NULL));
    g_assert_true(taut_mlp_by_segments(contour, &scratch, &by_segments, NULL, NULL));
    assert_vertices_are(&by_segments, by_words.items, by_words.count);
    return by_words;
}

static double length_of(const TautPoints *vertices)
{
    double length = 0;
    for (size_t i = 0; i < vertices->count; i++) {
        const TautPoint from = vertices->items[i];
        const TautPoint to = vertices->items[(i + 1) % vertices->count];
        length += hypot(to.x - from.x, to.y - from.y);
    }
    return length;
}

static void check_contour(TautContour contour)
{
    g_auto(TautPoints) vertices = find_mlp(contour);
    g_autoptr(GArray) expected = slow_mlp(contour);
    assert_vertices_are(&vertices, expected->data, expected->len);
}

static void check_agreement(TautContour contour)
{
    g_auto(TautPoints) vertices = find_mlp(contour);
    g_assert_cmpfloat(length_of(&vertices), <, (double)contour.length);
}

static void test_long(void)
{
    for_long_contours(check_agreement);
}

static char *print_polygons(const TautRegion *region)
{
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < taut_region_count_contours(region); i++) {
        g_auto(TautPoints) vertices = find_mlp(taut_region_get_contour(region, i));
        for (size_t j = 0; j < vertices.count; j++) {
            g_string_append(text, j ? " " : i ? "; " : "");
            g_string_append_printf(text, "%d,%d", vertices.items[j].x, vertices.items[j].y);
        }
    }
    return g_string_free(text, false);
}

static void test_cases(void)
{
    static const struct {
        const char *picture;
        int connectivity;
        const char *polygons;
    } cases[] = {
        {"##.#/##..", 8, "0,0 1,0 1,1 0,1; 3,0"},
        {"#.#/#..", 8, "0,0 0,1; 2,0"},
        {"#", 8, "0,0"},
        {"##/##", 8, "0,0 1,0 1,1 0,1"},
        {"###/#.#/###", 8, "0,0 2,0 2,2 0,2; 1,1"},
        {"#./.#", 4, "0,0; 1,1"},
        {"#./.#", 8, "0,0 1,1"},
        {"##./.##", 8, "0,0 1,0 2,1 1,1"},
        {"####", 8, "0,0 3,0"},
        {"####/##../##..", 8, "0,0 3,0 1,2 0,2"},
        {"##.../#####", 8, "0,0 1,0 4,1 0,1"},
        {"####/#..#/#.##/####", 8, "0,0 3,0 3,3 0,3; 1,1 1,2 2,1"},
        {"#.#/#.#/###", 8, "0,0 1,1 2,0 2,2 0,2"},
        /* A convex polygon, of a shape that is not. */
        {"#.#/###", 8, "0,0 2,0 2,1 0,1"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Grid) grid = grid_parse(cases[i].picture);
        g_autoptr(TautRegion) region = grid_trace(grid, cases[i].connectivity);
        g_autofree char *polygons = print_polygons(region);
        g_assert_cmpstr(polygons, ==, cases[i].polygons);
    }
}

/* Algorithms 2 and 3 go wrong on these if they are off by a letter at either end of the word. */
static void test_ends_of_the_word(void)
{
    static const char *const chains[] = {"0 0 1032", "0 0 100033321122", "0 0 111003230322"};
    for (size_t i = 0; i < G_N_ELEMENTS(chains); i++) {
        g_autoptr(TautRegion) region = region_from_text(chains[i]);
        check_contour(taut_region_get_contour(region, 0));
    }
}

static void test_disc(void)
{
    g_autoptr(Grid) disc = disc_grid(100);
    g_autoptr(TautRegion) region = grid_trace(disc, 8);
    g_auto(TautPoints) vertices = find_mlp(taut_region_get_contour(region, 0));
    g_assert_cmpfloat_with_epsilon(length_of(&vertices), 627.79, 0.005);
}

static char **read_lines(const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(g_getenv("TAUT_TEST_DATA"), folder, name, NULL);
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return g_strsplit(g_strchomp(text), "\n", -1);
}

static void check_dgtal_row(const char *row)
{
    enum {
        NAME = 0,
        LINE = 1,
        LENGTH = 5,
        STRICT_VERTICES = 7
    };
    g_auto(GStrv) fields = g_strsplit(row, "\t", -1);
    g_auto(GStrv) chains = read_lines("fc", fields[NAME]);
    g_autoptr(TautRegion) region =
        region_from_text(chains[g_ascii_strtoull(fields[LINE], NULL, 10) - 1]);
    g_auto(TautPoints) vertices = find_mlp(taut_region_get_contour(region, 0));
    g_assert_cmpfloat_with_epsilon(length_of(&vertices), g_ascii_strtod(fields[LENGTH], NULL),
                                   1e-7);

    /* The table gives a lone pixel no vertex. */
    const size_t n_vertices = g_ascii_strtoull(fields[STRICT_VERTICES], NULL, 10);
    g_assert_cmpuint(vertices.count, ==, MAX(n_vertices, 1));
}

static void test_dgtal(void)
{
    const char *data = g_getenv("TAUT_TEST_DATA");
    if (!data || !*data) {
        g_test_skip("TAUT_TEST_DATA is not set");
        return;
    }
    g_auto(GStrv) rows = read_lines(".", "dgtal_mlp.tsv");
    g_assert_cmpuint(g_strv_length(rows), >, 1);
    for (size_t i = 1; rows[i]; i++)
        check_dgtal_row(rows[i]);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_contour_tests("/mlp", check_contour);
    g_test_add_func("/mlp/long", test_long);
    g_test_add_func("/mlp/cases", test_cases);
    g_test_add_func("/mlp/ends-of-the-word", test_ends_of_the_word);
    g_test_add_func("/mlp/disc", test_disc);
    g_test_add_func("/mlp/dgtal", test_dgtal);
    const int status = g_test_run();
    taut_mlp_scratch_clear(&scratch);
    return status;
}
