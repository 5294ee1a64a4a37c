#include "definitions.h"
#include "families.h"
#include "raster/region.h"
#include "raster/spans.h"

#include <string.h>

static TautPoint pixel_right_of(TautPoint corner, char letter)
{
    return (TautPoint){corner.x - (letter == '2' || letter == '3'),
                       corner.y - (letter == '1' || letter == '2')};
}

static TautPoint pixel_left_of(TautPoint corner, char letter)
{
    return pixel_right_of(corner, taut_letter_turn(letter, 1));
}

static bool is_corner_contact(const Grid *grid, TautPoint corner)
{
    const bool below_right = grid_get(grid, corner.x, corner.y);
    return grid_get(grid, corner.x - 1, corner.y - 1) == below_right &&
           grid_get(grid, corner.x - 1, corner.y) != below_right &&
           grid_get(grid, corner.x, corner.y - 1) != below_right;
}

static size_t count_boundary_edges(const Grid *grid)
{
    size_t count = 0;
    FOR_PIXELS (x, y, box_grow(grid->box, 1)) {
        count += grid_get(grid, x, y) != grid_get(grid, x + 1, y);
        count += grid_get(grid, x, y) != grid_get(grid, x, y + 1);
    }
    return count;
}

static void assert_first_with_label(const Labels *labels, TautPoint pixel)
{
    const int label = label_at(labels, pixel);
    for (size_t i = 0; i < box_index(labels->box, pixel.x, pixel.y); i++)
        g_assert_true(labels->labels[i] != label);
}

/* A contour is a closed walk between one island and one part of the background. `sides` has a bit
 * for each side of a pixel that some contour has taken. */
static void check_contour(const Grid *grid, const Labels *labels, int connectivity,
                          TautContour contour, uint8_t *sides)
{
    const TautPoint start = {contour.x, contour.y};
    const int background = label_at(labels, pixel_left_of(start, contour.word[0]));
    g_assert_cmpuint(strlen(contour.word), ==, contour.length);
    g_assert_cmpint(background, <=, 0);
    g_assert_cmpint(label_at(labels, start), ==, contour.hole ? background : (int)contour.island);
    assert_first_with_label(labels, start);

    TautPoint at = start;
    for (size_t i = 0; i < contour.length; i++) {
        const char letter = contour.word[i];
        const TautPoint pixel = pixel_right_of(at, letter);
        g_assert_cmpint(label_at(labels, pixel), ==, contour.island);
        g_assert_cmpint(label_at(labels, pixel_left_of(at, letter)), ==, background);
        uint8_t *taken = &sides[box_index(grid->box, pixel.x, pixel.y)];
        g_assert_false(*taken >> (letter - '0') & 1);
        *taken |= 1 << (letter - '0');

        at = taut_point_step(at, letter);
        if (is_corner_contact(grid, at)) {
            g_assert_cmpint(contour.word[(i + 1) % contour.length], ==,
                            taut_letter_turn(letter, connectivity == 8 ? 1 : -1));
        }
    }
    g_assert_true(taut_point_equal(at, start));
}

static void check_order(TautContour before, TautContour contour)
{
    g_assert_cmpuint(contour.island, ==, before.island + !contour.hole);
    if (contour.hole)
        g_assert_true(before.y < contour.y || (before.y == contour.y && before.x < contour.x));
}

static void check_tracing(const Grid *grid, int connectivity)
{
    g_autoptr(Labels) labels = slow_labels(grid, connectivity);
    g_autoptr(TautRegion) region = grid_trace(grid, connectivity);
    g_assert_cmpuint(taut_region_count_pixels(region), ==, grid_count(grid));
    g_assert_cmpuint(taut_region_count_islands(region), ==, labels->n_islands);
    g_assert_cmpuint(taut_region_count_contours(region), ==, labels->n_islands + labels->n_holes);

    g_autofree uint8_t *sides = g_malloc0((size_t)grid->box.width * grid->box.height);
    size_t n_steps = 0;
    TautContour before = {0};
    for (size_t i = 0; i < taut_region_count_contours(region); i++) {
        const TautContour contour = taut_region_get_contour(region, i);
        check_contour(grid, labels, connectivity, contour, sides);
        check_order(before, contour);
        n_steps += contour.length;
        before = contour;
    }
    g_assert_cmpuint(n_steps, ==, count_boundary_edges(grid));

    g_autoptr(TautResult) result = run_on(region, "trace", NULL);
    assert_result_pixels(result, grid);
}

static void check_min_area(const Grid *grid, int connectivity)
{
    g_autoptr(Labels) labels = slow_labels(grid, connectivity);
    g_autofree int *areas = g_new0(int, labels->n_islands + 1);
    FOR_PIXELS (x, y, grid->box)
        areas[MAX(label_at(labels, (TautPoint){x, y}), 0)] += grid_get(grid, x, y);
    g_autoptr(Grid) large = grid_new(grid->box);
    FOR_PIXELS (x, y, grid->box)
        grid_set(large, x, y, areas[MAX(label_at(labels, (TautPoint){x, y}), 0)] >= 5);

    g_autoptr(TautRegion) region = grid_trace(grid, connectivity);
    g_autoptr(TautResult) result = run_on(region, "trace", "min-area", "5", NULL);
    g_autoptr(TautRegion) expected = grid_trace(large, connectivity);
    assert_regions_equal(taut_result_get_contours(result), expected);
}

static void test_min_area(void)
{
    for_random_grids(100, check_min_area);
}

static void test_nested_rings(void)
{
    g_autoptr(Grid) grid = grid_new((TautBox){-70, -70, 141, 141});
    FOR_PIXELS (x, y, grid->box)
        grid_set(grid, x, y, MAX(ABS(x), ABS(y)) % 2 == 0);
    check_tracing(grid, 4);
    check_tracing(grid, 8);
}

static void test_checkerboard(void)
{
    g_autoptr(Grid) grid = grid_new((TautBox){0, 0, 128, 9});
    FOR_PIXELS (x, y, grid->box)
        grid_set(grid, x, y, (x + y) % 2);
    check_tracing(grid, 4);
    check_tracing(grid, 8);
}

/* Slopes with every shift from row to row, up to more than a walker sees at once, and at every
 * place in a byte. Each row's spare bit is the last of its word, so the windows reach into the
 * next. */
static void test_slopes(void)
{
    for (int32_t shift = 0; shift < 40; shift++) {
        for (int32_t left = 0; left < 8; left++) {
            g_autoptr(Grid) grid = grid_new((TautBox){0, 0, 191, 6});
            FOR_PIXELS (x, y, grid->box) {
                const int32_t inset = shift * MIN(y, 5 - y);
                grid_set(grid, x, y, (x >= left + inset && x < 191 - inset) != (shift + left) % 2);
            }
            check_tracing(grid, 4);
            check_tracing(grid, 8);
        }
    }
}

/* A slope goes east, then by `shift`, and then touches a short run at a corner. That puts the
 * contact at every place in a window that lags behind. */
static void check_contact_after_shift(int32_t start, int32_t shift, bool upside_down, bool inverted)
{
    const int32_t contact = start + shift;
    const int32_t runs[][2] = {
        {0, start - 8}, {0, start - 8}, {0, start}, {0, contact}, {contact, contact + 5},
    };
    g_autoptr(Grid) grid = grid_new((TautBox){0, 0, 100, 5});
    FOR_PIXELS (x, y, grid->box)
        grid_set(grid, x, upside_down ? 4 - y : y, (x >= runs[y][0] && x < runs[y][1]) != inverted);
    check_tracing(grid, 4);
    check_tracing(grid, 8);
}

static void test_contacts(void)
{
    for (int32_t start = 40; start < 48; start++) {
        for (int32_t shift = -22; shift <= 22; shift++) {
            for (int32_t form = 0; form < 4; form++)
                check_contact_after_shift(start, shift, form & 1, form & 2);
        }
    }
}

/* Runs of up to `longest` pixels put corner contacts and turns at the ends of long stretches. */
static void check_random_runs(GRand *random, TautBox box, int32_t longest)
{
    g_autoptr(Grid) grid = grid_new(box);
    bool set = false;
    int32_t rest = 0;
    FOR_PIXELS (x, y, box) {
        if (rest-- == 0) {
            set = !set;
            rest = g_rand_int_range(random, 0, longest);
        }
        grid_set(grid, x, y, set);
    }
    check_tracing(grid, 4);
    check_tracing(grid, 8);
}

static void test_long_runs(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int32_t longest = 10; longest < 90; longest++)
        check_random_runs(random, (TautBox){0, 0, 100 + longest, 40}, longest);
    /* The survey takes 64 words of a row at a time. */
    for (int32_t width = 4094; width < 4098; width++)
        check_random_runs(random, (TautBox){0, 0, width, 4}, 1000);
    check_random_runs(random, (TautBox){0, 0, 9000, 3}, 200);
}

/* Every place for one crack or two, from the last pixel before the span to the last in it. */
static void test_spans(void)
{
    enum {
        N_BITS = 64 * (1 + TAUT_SPAN_WORDS)
    };
    for (size_t first = 63; first < N_BITS; first++) {
        uint64_t words[1 + TAUT_SPAN_WORDS] = {0};
        for (size_t end = first + 1; end <= N_BITS; end++) {
            words[(end - 1) / 64] |= UINT64_C(1) << (end - 1) % 64;
            const uint64_t expected = (uint8_t)((1U << first / 64 | 1U << end / 64) >> 1);
            g_assert_cmphex(taut_flag_span(words + 1), ==, expected);
            g_assert_cmphex(taut_flag_span_portably(words + 1), ==, expected);
        }
    }
}

/* Long contours that stay near the edges of the box, or far from them. */
static void test_box(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int32_t round = 0; round < 100; round++) {
        g_autoptr(Grid) grid = grid_new((TautBox){-90, -70, 200, 200});
        TautBox expected = {0};
        for (int32_t i = 0; i < 12; i++) {
            const TautBox bar = {g_rand_int_range(random, -90, 30),
                                 g_rand_int_range(random, -70, 50),
                                 g_rand_int_range(random, 1, i % 2 ? 80 : 5),
                                 g_rand_int_range(random, 1, i % 2 ? 5 : 80)};
            FOR_PIXELS (x, y, bar)
                grid_set(grid, x, y, true);
            expected = taut_box_union(expected, bar);
        }
        g_autoptr(TautRegion) region = grid_trace(grid, 8);
        const TautBox box = taut_region_get_box(region);
        g_assert_cmpmem(&box, sizeof box, &expected, sizeof expected);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_family_tests("/trace", check_tracing);
    g_test_add_func("/trace/nested-rings", test_nested_rings);
    g_test_add_func("/trace/checkerboard", test_checkerboard);
    g_test_add_func("/trace/slopes", test_slopes);
    g_test_add_func("/trace/contacts", test_contacts);
    g_test_add_func("/trace/long-runs", test_long_runs);
    g_test_add_func("/trace/spans", test_spans);
    g_test_add_func("/trace/box", test_box);
    g_test_add_func("/trace/min-area", test_min_area);
    return g_test_run();
}
