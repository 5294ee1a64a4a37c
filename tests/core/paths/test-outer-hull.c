#include "definitions.h"
#include "families.h"
#include "paths/outer-hull.h"

#include <string.h>

static TautChain chain_at(int32_t x, int32_t y, const char *word)
{
    return (TautChain){{x, y}, word, .length = strlen(word)};
}

static GArray *visited_points(const TautChain *chains, size_t n_chains)
{
    GArray *points = g_array_new(FALSE, FALSE, sizeof(TautPoint));
    for (size_t i = 0; i < n_chains; i++) {
        TautPoint at = chains[i].start;
        g_array_append_val(points, at);
        for (size_t step = 0; step < chains[i].length; step++) {
            at = taut_point_step(at, chains[i].word[step]);
            g_array_append_val(points, at);
        }
    }
    return points;
}

/* At twice the size: a pixel for each point, each edge and each square of the lattice. */
static Grid *draw_doubled(const TautChain *chains, size_t n_chains, const GArray *points)
{
    TautBox box = {0};
    for (size_t i = 0; i < points->len; i++) {
        const TautPoint point = g_array_index(points, TautPoint, i);
        box = taut_box_union(box, (TautBox){2 * point.x, 2 * point.y, 1, 1});
    }
    Grid *grid = grid_new(box);
    for (size_t i = 0; i < n_chains; i++) {
        TautPoint at = {2 * chains[i].start.x, 2 * chains[i].start.y};
        grid_set(grid, at.x, at.y, true);
        for (size_t half = 0; half < 2 * chains[i].length; half++) {
            at = taut_point_step(at, chains[i].word[half / 2]);
            grid_set(grid, at.x, at.y, true);
        }
    }
    return grid;
}

static Grid *fill_holes(const Grid *grid, int connectivity)
{
    g_autoptr(Labels) labels = slow_labels(grid, connectivity);
    Grid *filled = grid_new(grid->box);
    FOR_PIXELS (x, y, grid->box)
        grid_set(filled, x, y, label_at(labels, (TautPoint){x, y}) != 0);
    return filled;
}

/* The outline of the doubled picture has a step along the pixel of each edge of the hull. */
static void assert_hull_is_halved(TautContour hull, TautContour doubled)
{
    g_autoptr(GString) word = g_string_new(NULL);
    TautPoint at = {doubled.x, doubled.y};
    for (size_t i = 0; i < doubled.length; i++) {
        const TautPoint next = taut_point_step(at, doubled.word[i]);
        if ((at.y == next.y ? MIN(at.x, next.x) : MIN(at.y, next.y)) & 1)
            g_string_append_c(word, doubled.word[i]);
        at = next;
    }
    g_assert_cmpstr(hull.word, ==, word->str);
    g_assert_true(2 * hull.x == doubled.x && 2 * hull.y == doubled.y);
    g_assert_true(hull.island == doubled.island && !hull.hole);
}

static void check_chains(const TautChain *chains, size_t n_chains)
{
    g_autoptr(GArray) points = visited_points(chains, n_chains);
    g_autoptr(Grid) doubled = draw_doubled(chains, n_chains, points);
    g_autoptr(Grid) filled = fill_holes(doubled, 8);
    g_autoptr(TautRegion) expected = grid_trace(filled, 8);
    g_autoptr(TautRegion) hulls = taut_chains_outer_hull(chains, n_chains, NULL, NULL);
    g_assert_cmpuint(hulls->n_contours, ==, expected->n_contours);
    for (size_t i = 0; i < hulls->n_contours; i++) {
        assert_hull_is_halved(taut_region_get_contour(hulls, i),
                              taut_region_get_contour(expected, i));
    }
    uint64_t area = 0;
    FOR_PIXELS (x, y, filled->box)
        area += (x & y & 1) && grid_get(filled, x, y);
    g_assert_cmpuint(hulls->n_pixels, ==, area);

    g_autoptr(GArray) wrapped = slow_hull_of_points(points);
    g_auto(TautPoints) convex = {0};
    g_assert_true(taut_chains_convex_hull(chains, n_chains, &convex, NULL, NULL));
    g_assert_cmpmem(convex.items, convex.count * sizeof(TautPoint), wrapped->data,
                    wrapped->len * sizeof(TautPoint));
}

static void check_word(const char *word)
{
    const TautChain chain = chain_at(0, 0, word);
    check_chains(&chain, 1);
}

static void test_all_words(void)
{
    check_chains(NULL, 0);
    check_word("");
    for_all_words(4, 8, check_word);
}

static char *random_word(GRand *random, int32_t max_length, int32_t stride)
{
    const int32_t length = g_rand_int_range(random, 0, max_length + 1);
    char *word = g_malloc0(length + 1);
    for (int32_t i = 0; i < length; i++)
        word[i] = (char)(i % stride ? word[i - 1] : g_rand_int_range(random, '0', '4'));
    return word;
}

/* Long strides make large loops, for the short chains to lie in. */
static void test_random_walks(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int32_t round = 0; round < 1500; round++) {
        g_autoptr(GPtrArray) words = g_ptr_array_new_with_free_func(g_free);
        TautChain chains[24];
        const size_t n_chains = 1 + round % G_N_ELEMENTS(chains);
        for (size_t i = 0; i < n_chains; i++) {
            g_ptr_array_add(words, i ? random_word(random, 10, 1)
                                     : random_word(random, 400, 1 + round % 7));
            const int32_t x = g_rand_int_range(random, -12, 13);
            chains[i] = chain_at(x, g_rand_int_range(random, -12, 13), words->pdata[i]);
        }
        check_chains(chains, n_chains);
    }
}

static void assert_outer_hull(const char *word, const char *expected)
{
    const TautChain chain = chain_at(0, 0, word);
    g_autoptr(TautRegion) hulls = taut_chains_outer_hull(&chain, 1, NULL, NULL);
    g_assert_cmpuint(hulls->n_contours, ==, 1);
    g_assert_cmpstr(taut_region_get_contour(hulls, 0).word, ==, expected);
}

/* The paper's hulls run the other way, from the lowest of the leftmost points. */
static void assert_hull_of_paper(const char *word, const char *printed)
{
    const TautChain chain = chain_at(0, 0, word);
    g_autoptr(TautRegion) hulls = taut_chains_outer_hull(&chain, 1, NULL, NULL);
    g_autofree char *reversed = g_strreverse(g_strdup(taut_region_get_contour(hulls, 0).word));
    for (char *letter = reversed; *letter; letter++)
        *letter = taut_letter_turn(*letter, 2);
    g_autofree char *twice = g_strconcat(reversed, reversed, NULL);
    g_assert_cmpuint(strlen(reversed), ==, strlen(printed));
    g_assert_nonnull(strstr(twice, printed));
}

static void test_examples_of_the_paper(void)
{
    assert_hull_of_paper("0", "02");
    assert_hull_of_paper("021", "0213");
    assert_hull_of_paper("001233", "03101232");
    assert_hull_of_paper("001100322223", "001001223223");
}

static void test_faults_of_the_paper(void)
{
    assert_hull_of_paper("011", "011332"); /* links are not arcs */
    assert_outer_hull("00", "0022");       /* the hull is not simple */
    assert_outer_hull("", "");
    check_word("3011"); /* the Spitzer stack loses a vertex of this outer hull */
}

static void check_mask(const Grid *grid, int connectivity)
{
    g_autoptr(Grid) filled = fill_holes(grid, connectivity);
    g_autoptr(TautRegion) expected = grid_trace(filled, connectivity);
    g_autoptr(TautRegion) region = grid_trace(grid, connectivity);
    g_autoptr(TautRegion) hulls = taut_region_outer_hull(region, NULL, NULL);
    assert_regions_equal(hulls, expected);
}

static void test_islands_in_holes_and_bays(void)
{
    static const char *const pictures[] = {
        "#####/#...#/#.#.#/#...#/#####",
        "####./#...#/#.#.#/#...#/#####",
        "#####/##..#/#.#.#/#...#/#####",
        ".###./#...#/#.#.#/#...#/.###.",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(pictures); i++) {
        g_autoptr(Grid) grid = grid_parse(pictures[i]);
        for (int32_t symmetry = 0; symmetry < 8; symmetry++) {
            g_autoptr(Grid) turned = grid_transform(grid, symmetry, 0);
            check_mask(turned, 4);
            check_mask(turned, 8);
        }
    }
}

/* Three pixels on a diagonal: the first two are joined, and the third is apart. */
static void test_mixed_contacts(void)
{
    const TautChain chains[] = {chain_at(0, 0, "03032121"), chain_at(2, 2, "0321")};
    g_autoptr(TautRegion) region = taut_region_new_from_chains(chains, 2, NULL);
    g_autoptr(TautRegion) hulls = taut_region_outer_hull(region, NULL, NULL);
    assert_regions_equal(hulls, region);
}

static void test_far_apart(void)
{
    const int32_t far = TAUT_MAX_COORDINATE;
    const TautChain chains[] = {chain_at(far, far, "2103"), chain_at(-far, far, ""),
                                chain_at(far, -far, "3"), chain_at(-far, -far, "0")};
    g_autoptr(TautRegion) hulls = taut_chains_outer_hull(chains, 4, NULL, NULL);
    const char *const words[] = {"02", "31", "0321", ""};
    g_assert_cmpuint(hulls->n_contours, ==, 4);
    g_assert_cmpuint(hulls->n_pixels, ==, 1);
    for (size_t i = 0; i < 4; i++)
        g_assert_cmpstr(taut_region_get_contour(hulls, i).word, ==, words[i]);

    const TautPoint corners[] = {{-far, -far}, {far, -far}, {far, far}, {-far, far}};
    g_auto(TautPoints) convex = {0};
    g_assert_true(taut_chains_convex_hull(chains, 4, &convex, NULL, NULL));
    g_assert_cmpmem(convex.items, convex.count * sizeof(TautPoint), corners, sizeof corners);
}

static bool refuse(double fraction G_GNUC_UNUSED, void *data G_GNUC_UNUSED)
{
    return false;
}

static void assert_refused(TautChain chain, const TautProgress *progress, TautError code)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(taut_chains_outer_hull(&chain, 1, progress, &error));
    g_assert_error(error, TAUT_ERROR, (gint)code);
}

static void test_refusals(void)
{
    assert_refused(chain_at(0, 0, "014"), NULL, TAUT_ERROR_INPUT);
    assert_refused(chain_at(TAUT_MAX_CORNER, 0, "02"), NULL, TAUT_ERROR_LIMIT);
    assert_refused(chain_at(0, INT32_MIN, ""), NULL, TAUT_ERROR_LIMIT);
    assert_refused((TautChain){.word = "", .length = TAUT_MAX_STEPS + 1}, NULL, TAUT_ERROR_LIMIT);
    assert_refused(chain_at(0, 0, "0"), &(TautProgress){refuse, NULL}, TAUT_ERROR_CANCELLED);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/outer-hull/all-words", test_all_words);
    g_test_add_func("/outer-hull/random-walks", test_random_walks);
    g_test_add_func("/outer-hull/examples-of-the-paper", test_examples_of_the_paper);
    g_test_add_func("/outer-hull/faults-of-the-paper", test_faults_of_the_paper);
    add_family_tests("/outer-hull/masks", check_mask);
    g_test_add_func("/outer-hull/islands-in-holes-and-bays", test_islands_in_holes_and_bays);
    g_test_add_func("/outer-hull/mixed-contacts", test_mixed_contacts);
    g_test_add_func("/outer-hull/far-apart", test_far_apart);
    g_test_add_func("/outer-hull/refusals", test_refusals);
    return g_test_run();
}
