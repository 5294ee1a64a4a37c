#include "paths/quadtree.h"
#include "paths/traits.h"

#include <string.h>

static int compare_places(const void *a, const void *b)
{
    return taut_point_compare(((const TautPlace *)a)->at, ((const TautPlace *)b)->at);
}

/* The sweep meets each point of the trail once, in the one leaf that it always had. */
static void assert_sweeps_trail(TautQuadtree *tree, GArray *trail)
{
    g_assert_true(taut_quadtree_finish(tree, NULL, NULL));
    g_autofree bool *taken = g_new0(bool, tree->n_visited + 1);
    g_array_sort(trail, compare_places);
    TautSweep sweep = {.tree = tree};
    size_t count = 0;
    for (size_t i = 0; i < trail->len; i++) {
        const TautPlace *place = &g_array_index(trail, TautPlace, i);
        if (i == 0 || compare_places(place - 1, place) != 0) {
            g_assert_true(taut_sweep_next(&sweep));
            g_assert_cmpuint(sweep.site, <, tree->n_visited);
            g_assert_false(taken[sweep.site]);
            taken[sweep.site] = true;
            count++;
        }
        g_assert_cmpmem(place, sizeof *place, &sweep.place, sizeof *place);
        g_assert_cmpuint(taut_quadtree_site(tree, *place), ==, sweep.site);
    }
    g_assert_false(taut_sweep_next(&sweep));
    g_assert_cmpuint(count, ==, tree->n_visited);
}

/* Near an axis or another power of two, where a step climbs the highest. */
static int32_t random_coordinate(GRand *random)
{
    const int32_t sign = g_rand_int_range(random, -1, 2);
    const int32_t power = 1 << 5 * g_rand_int_range(random, 0, 7);
    return sign * power + g_rand_int_range(random, -5, 6);
}

static void wander(TautQuadtree *tree, GRand *random, GArray *trail)
{
    TautPoint at;
    at.x = random_coordinate(random);
    at.y = random_coordinate(random);
    g_assert_true(taut_quadtree_jump(tree, at, NULL));
    g_array_append_val(trail, tree->pen);
    for (int32_t n_steps = g_rand_int_range(random, 0, 400); n_steps > 0; n_steps--) {
        const char letter = (char)g_rand_int_range(random, '0', '4');
        const TautPlace from = tree->pen;
        g_assert_true(taut_quadtree_write(tree, &letter, 1, NULL));
        at = taut_point_step(at, letter);
        g_assert_true(taut_point_equal(tree->pen.at, at));
        const TautPlace back = taut_quadtree_follow(tree, tree->pen, taut_letter_turn(letter, 2));
        g_assert_cmpmem(&back, sizeof back, &from, sizeof from);
        g_array_append_val(trail, tree->pen);
    }
}

static void test_random_walks(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int32_t round = 0; round < 200; round++) {
        g_auto(TautQuadtree) tree = {0};
        g_autoptr(GArray) trail = g_array_new(FALSE, FALSE, sizeof(TautPlace));
        for (int32_t i = 0; i < round % 50; i++)
            wander(&tree, random, trail);
        assert_sweeps_trail(&tree, trail);
    }
}

static void test_nodes_follow_steps(void)
{
    const size_t n_steps = 100000;
    static const char *const periods[] = {"0", "1", "23", "01", "0002"};
    for (size_t i = 0; i < G_N_ELEMENTS(periods); i++) {
        g_auto(TautQuadtree) tree = {0};
        g_assert_true(taut_quadtree_jump(&tree, (TautPoint){-7, 7}, NULL));
        for (size_t step = 0; step < n_steps; step += strlen(periods[i]))
            g_assert_true(taut_quadtree_write(&tree, periods[i], strlen(periods[i]), NULL));
        g_assert_cmpuint(tree.n_nodes, <, n_steps / 2);
    }
}

static void assert_traits(const GString *word, bool closed, bool simple)
{
    TautPathTraits traits;
    g_assert_true(taut_word_get_traits(word->str, word->len, &traits, NULL));
    g_assert_cmpint(traits.closed, ==, closed);
    g_assert_cmpint(traits.simple, ==, simple);
}

static void test_spiral_meets_itself(void)
{
    g_autoptr(GString) word = g_string_new(NULL);
    assert_traits(word, true, true);
    for (int32_t side = 0; side < 1000; side++) {
        for (int32_t step = 0; step <= side / 2; step++)
            g_string_append_c(word, taut_letter_turn(TAUT_RIGHT, side));
    }
    assert_traits(word, false, true);
    assert_traits(g_string_append(word, "01"), false, false);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/quadtree/random-walks", test_random_walks);
    g_test_add_func("/quadtree/nodes-follow-steps", test_nodes_follow_steps);
    g_test_add_func("/quadtree/spiral-meets-itself", test_spiral_meets_itself);
    return g_test_run();
}
