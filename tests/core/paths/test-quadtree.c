#include "paths/quadtree.h"
#include "words/path.h"

#include <string.h>

static int compare_places(const void *a, const void *b)
{
    return taut_point_compare(((const TautPlace *)a)->at, ((const TautPlace *)b)->at);
}

/* The tree lists each point of the trail once, under the one site that it always had. */
static void assert_lists_trail(const TautQuadtree *tree, GArray *trail)
{
    TautPlaces listed = {0};
    g_assert_true(taut_quadtree_list(tree, &listed, NULL));
    g_autofree TautPlace *places = listed.items;
    g_autofree bool *taken = g_new0(bool, tree->n_sites);
    g_array_sort(trail, compare_places);
    size_t count = 0;
    for (size_t i = 0; i < trail->len; i++) {
        const TautPlace *place = &g_array_index(trail, TautPlace, i);
        if (i == 0 || compare_places(place - 1, place) != 0) {
            g_assert_false(taken[place->site]);
            taken[place->site] = true;
            count++;
        }
        g_assert_cmpuint(count, <=, listed.count);
        g_assert_cmpmem(place, sizeof *place, &places[count - 1], sizeof *place);
    }
    g_assert_cmpuint(count, ==, listed.count);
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
        g_assert_true(taut_quadtree_step(tree, letter, NULL));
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
        assert_lists_trail(&tree, trail);
    }
}

static void test_nodes_follow_steps(void)
{
    const size_t n_steps = 100000;
    static const char *const periods[] = {"0", "1", "23", "01", "0002"};
    for (size_t i = 0; i < G_N_ELEMENTS(periods); i++) {
        g_auto(TautQuadtree) tree = {0};
        g_assert_true(taut_quadtree_jump(&tree, (TautPoint){-7, 7}, NULL));
        for (size_t step = 0; step < n_steps; step++)
            g_assert_true(taut_quadtree_step(&tree, periods[i][step % strlen(periods[i])], NULL));
        g_assert_cmpuint(tree.n_nodes, <, n_steps);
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
