#include "convex/quickhull.h"
#include "definitions.h"
#include "families.h"
#include "point-lists.h"
#include "raster/outline.h"

/* Also checks the hull, whenever the test gets as far as one. */
static TautQuickhullOutcome outcome_of(GArray *list)
{
    static GRand *random;
    random = random ? random : g_rand_new_with_seed(21);
    g_autoptr(GArray) expected = slow_hull_of_points(list);
    list_shuffle(list, random);
    g_auto(TautPoints) hull = {0};
    TautQuickhullOutcome outcome;
    g_assert_true(taut_quickhull_test(list_items(list), list->len, &outcome, &hull, NULL, NULL));
    const bool finished = outcome == TAUT_QUICKHULL_CONVEX || outcome == TAUT_QUICKHULL_MISSING;
    g_assert_cmpuint(hull.count, ==, finished ? expected->len : 0);
    for (size_t i = 0; i < hull.count; i++)
        g_assert_true(taut_point_equal(hull.items[i], list_items(expected)[i]));
    return outcome;
}

/* The set itself, and its hull's pixels, which are convex. */
static void check_grid(const Grid *grid, int connectivity G_GNUC_UNUSED)
{
    g_autoptr(GArray) list = list_of_grid(grid);
    g_autoptr(GArray) filled = list_fill_hull(list);
    g_assert_cmpint(outcome_of(list) == TAUT_QUICKHULL_CONVEX, ==, list->len == filled->len);
    g_assert_cmpint(outcome_of(filled), ==, TAUT_QUICKHULL_CONVEX);
}

/* Convex sets that the algorithm as printed can reject. */
static void test_ties(void)
{
    static const char *const pictures[] = {
        ".#./###/###/###/###/###/###/###/.#.",
        "###/###/###/###/###",
        "##../###./####/####/#...",
        "##/##/##/##/##",
        "#####",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(pictures); i++) {
        g_autoptr(Grid) grid = grid_parse(pictures[i]);
        for (int round = 0; round < 400; round++) {
            g_autoptr(Grid) turned = grid_transform(grid, round % 8, 0);
            g_autoptr(GArray) list = list_of_grid(turned);
            g_assert_cmpint(outcome_of(list), ==, TAUT_QUICKHULL_CONVEX);
        }
    }
}

static bool touches_left_side(const GArray *list)
{
    bool touches = false;
    for (size_t i = 0; i < list->len; i++)
        touches |= list_items(list)[i].x == 0;
    return touches;
}

/* Queues every convex set that is this one with a run in row y. */
static void queue_longer_sets(GQueue *queue, const GArray *set, int y, int side)
{
    for (int left = 0; left < side; left++) {
        g_autoptr(GArray) longer = list_new(list_items(set), set->len);
        for (int x = left; x < side; x++) {
            list_add(longer, x, y);
            g_autoptr(GArray) filled = list_fill_hull(longer);
            if (filled->len != longer->len)
                break;
            g_queue_push_head(queue, g_steal_pointer(&filled));
        }
    }
}

/* All in a box of 6 by 6, built row by row and counted up to translation. */
static void test_all_convex_sets(void)
{
    const int side = 6;
    g_autoptr(GArray) empty = list_new(NULL, 0);
    GQueue queue = G_QUEUE_INIT;
    queue_longer_sets(&queue, empty, 0, side);
    size_t n_sets = 0;
    while (!g_queue_is_empty(&queue)) {
        g_autoptr(GArray) set = g_queue_pop_head(&queue);
        for (int y = list_items(set)[set->len - 1].y + 1; y < side; y++)
            queue_longer_sets(&queue, set, y, side);
        n_sets += touches_left_side(set);
        g_assert_cmpint(outcome_of(set), ==, TAUT_QUICKHULL_CONVEX);
    }
    g_assert_cmpuint(n_sets, ==, 178028);
}

/* A shear keeps a set convex, and pulls its points far apart. */
static void test_sheared(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(22);
    for (int round = 0; round < 1500; round++) {
        g_autoptr(GArray) corners = list_new(NULL, 0);
        for (int left = g_rand_int_range(random, 2, 40); left > 0; left--) {
            const int x = g_rand_int_range(random, 0, 1 + round % 60);
            list_add(corners, x, g_rand_int_range(random, 0, 60));
        }
        g_autoptr(GArray) list = list_fill_hull(corners);
        const int across = g_rand_int_range(random, -2500, 2500) >> round % 12;
        const int down = g_rand_int_range(random, -2500, 2500) >> round % 13;
        list_shear(list, across, down);
        g_assert_cmpint(outcome_of(list), ==, TAUT_QUICKHULL_CONVEX);
    }
}

static void test_reasons(void)
{
    g_autoptr(GArray) pair = list_new((TautPoint[]){{0, 0}, {500000000, 0}}, 2);
    g_assert_cmpint(outcome_of(pair), ==, TAUT_QUICKHULL_MISSING);

    g_autoptr(GArray) parabola = list_new(NULL, 0);
    for (int x = -64; x <= 64; x++)
        list_add(parabola, x, x * x);
    g_assert_cmpint(outcome_of(parabola), ==, TAUT_QUICKHULL_SLOW_STEP);

    /* Each step adds the vertices that halve the arcs, and finds its share to discard under them.
     */
    g_autoptr(GArray) padded = list_new(NULL, 0);
    for (int x = 0; x <= 256; x++) {
        const int arc = x % 256 ? x & -x : 0;
        for (int above = 0; above < MAX(arc * arc / 2, 1); above++)
            list_add(padded, x, x * x + above);
    }
    g_assert_cmpint(outcome_of(padded), ==, TAUT_QUICKHULL_MANY_VERTICES);
}

static void test_limit(void)
{
    const int side = 8193;
    g_auto(TautRuns) runs = {0};
    g_assert_true(taut_runs_reserve(&runs, side, NULL));
    for (int y = 0; y < side; y++)
        runs.items[runs.count++] = (TautRun){y, 0, side};
    g_autoptr(TautRegion) region = taut_runs_outline(&runs, 8, NULL);
    g_autoptr(TautJob) job = taut_job_new("check", NULL);
    g_assert_true(taut_job_set(job, "method", "quickhull", NULL));
    g_autoptr(GError) error = NULL;
    g_assert_null(taut_job_run(job, region, NULL, &error));
    g_assert_error(error, TAUT_ERROR, TAUT_ERROR_LIMIT);
    g_assert_true(g_pattern_match_simple("*2^26*default method*", error->message));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_family_tests("/quickhull", check_grid);
    g_test_add_func("/quickhull/ties", test_ties);
    g_test_add_func("/quickhull/all-convex-sets", test_all_convex_sets);
    g_test_add_func("/quickhull/sheared", test_sheared);
    g_test_add_func("/quickhull/reasons", test_reasons);
    g_test_add_func("/quickhull/limit", test_limit);
    return g_test_run();
}
