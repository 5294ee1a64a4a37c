#include "containment.h"
#include "jewels/fewest-edges.h"
#include "slow-jewels.h"

#define HULL(...)                                                                                  \
    hull_of((TautPoint[]){__VA_ARGS__}, sizeof((TautPoint[]){__VA_ARGS__}) / sizeof(TautPoint))

enum {
    FAR = TAUT_MAX_COORDINATE
};

static TautExactVertices polygon_of(const GArray *hull)
{
    g_auto(TautFewestEdgesScratch) scratch = {0};
    TautExactVertices polygon = {0};
    g_assert_true(taut_fewest_edges_find(ring_of(hull), &scratch, &polygon, NULL));
    return polygon;
}

static TautJewelHull jewel_hull_of(const GArray *hull)
{
    TautJewelHull jewels = {0};
    g_assert_true(taut_jewel_hull_find(ring_of(hull), &jewels, NULL));
    return jewels;
}

/* These two return the number of edges. */
static size_t check_small_polygon(const GArray *hull)
{
    g_auto(TautExactVertices) polygon = polygon_of(hull);
    assert_well_formed(&polygon);
    assert_holds_exactly_by_pixels(&polygon, hull);
    return polygon.count;
}

static size_t check_large_polygon(const GArray *hull)
{
    g_auto(TautExactVertices) polygon = polygon_of(hull);
    assert_well_formed(&polygon);
    assert_holds_exactly_by_lines(&polygon, hull);
    return polygon.count;
}

static bool is_at(const TautJewelHull *jewels, TautJewel jewel, TautPoint point)
{
    const TautLongVector position = taut_jewel_position(jewels, jewel);
    return position.x == point.x && position.y == point.y;
}

static TautJewel jewel_at(const TautJewelHull *jewels, TautPoint point)
{
    TautJewel jewel = taut_jewel_first_from(jewels, 0);
    for (int64_t i = 0; i < jewels->n_jewels && !is_at(jewels, jewel, point); i++)
        jewel = taut_jewel_next(jewels, jewel);
    g_assert_true(is_at(jewels, jewel, point));
    return jewel;
}

static size_t longest_arc(const GArray *sets, size_t n_jewels, size_t first)
{
    size_t longest = 0;
    for (size_t i = 0; i < sets->len; i++) {
        size_t length = 0;
        while (g_array_index(sets, JewelSet, i) >> ((first + length) % n_jewels) & 1)
            length++;
        longest = MAX(longest, length);
    }
    return longest;
}

/* Checks the jewels, the arc from each and the turn from each; returns the fewest edges. */
static size_t search_exhaustively(const GArray *hull)
{
    if (hull->len < 3)
        return 3;
    g_autoptr(GArray) expected = slow_jewels(hull);
    g_autoptr(GArray) sets = slow_separable_sets(hull, expected);
    const size_t fewest = slow_fewest_lines(sets, expected->len);

    g_auto(TautJewelHull) jewels = jewel_hull_of(hull);
    g_assert_cmpint(jewels.n_jewels, ==, expected->len);
    TautJewel jewel = jewel_at(&jewels, g_array_index(expected, TautPoint, 0));
    for (size_t i = 0; i < expected->len; i++) {
        g_assert_true(is_at(&jewels, jewel, g_array_index(expected, TautPoint, i)));
        g_assert_cmpint(taut_jewel_distance(&jewels, jewel, taut_turn_past_arc(&jewels, jewel)), ==,
                        longest_arc(sets, expected->len, i));
        g_assert_cmpuint(taut_turn_count_arcs(&jewels, jewel) - fewest, <=, 1);
        jewel = taut_jewel_next(&jewels, jewel);
    }
    return fewest;
}

static void check_small_hull(const GArray *hull)
{
    const size_t fewest = search_exhaustively(hull);
    for (int symmetry = 0; symmetry < 8; symmetry++) {
        g_autoptr(GArray) image = map_hull(hull, symmetry_matrix(symmetry), 8);
        g_assert_cmpuint(check_small_polygon(image), ==, fewest);
    }
}

static void test_all_small(void)
{
    g_assert_cmpuint(for_all_hulls(6, check_small_hull), ==, 178028);
}

static void test_random(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int i = 0; i < 300; i++) {
        g_autoptr(GArray) hull = random_hull(random, 4 + i / 10, g_rand_int_range(random, 3, 100));
        const size_t fewest = search_exhaustively(hull);
        g_assert_cmpuint(check_small_polygon(hull), ==, fewest);
        g_assert_cmpuint(check_large_polygon(hull), ==, fewest);
    }
}

/* Shears along x and y in turn, for as long as the hull fits the limits. */
static GArray *shear_to_the_limit(GRand *random, const GArray *hull)
{
    GArray *sheared = map_hull(hull, symmetry_matrix(0), -FAR);
    int32_t largest = 1 << g_rand_int_range(random, 1, 30);
    for (int round = 0; largest > 0; round++) {
        const int64_t shear = g_rand_int_range(random, (largest + 1) / 2, largest + 1);
        const Matrix matrix = {1, round % 2 ? 0 : shear, round % 2 ? shear : 0, 1};
        GArray *next = map_hull(sheared, matrix, -FAR);
        if (next) {
            g_array_unref(sheared);
            sheared = next;
        } else {
            largest /= 2;
        }
    }
    return sheared;
}

static void test_shears(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int i = 0; i < 1000; i++) {
        g_autoptr(GArray) hull = random_hull(random, 2 + i % 12, g_rand_int_range(random, 3, 30));
        if (hull->len < 3)
            continue;
        g_autoptr(GArray) sheared = shear_to_the_limit(random, hull);
        g_autoptr(GArray) image = map_hull(sheared, symmetry_matrix(i % 8), -FAR);
        g_assert_cmpuint(check_large_polygon(image), ==, search_exhaustively(hull));
    }
}

/* Takes the hull, and returns the number of edges, the same in every symmetry. */
static size_t check_large_hull(GArray *hull)
{
    const size_t n_edges = check_large_polygon(hull);
    for (int symmetry = 0; symmetry < 8; symmetry++) {
        g_autoptr(GArray) image = map_hull(hull, symmetry_matrix(symmetry), -FAR);
        g_assert_cmpuint(check_large_polygon(image), ==, n_edges);
    }
    g_array_unref(hull);
    return n_edges;
}

static void test_extremes(void)
{
    GArray *const triangles[] = {
        HULL({FAR, FAR}),
        HULL({0, 0}, {500000000, 1}),
        HULL({-FAR, FAR}, {FAR, FAR}),
        HULL({-FAR, -FAR}, {FAR, FAR}),
        HULL({-FAR, -FAR}, {FAR, FAR - 1}),
        HULL({-FAR, -FAR}, {FAR, FAR - 1}, {FAR - 1, FAR - 2}),
        HULL({-FAR, -FAR}, {FAR, FAR}, {FAR, FAR - 1}),
        HULL({-FAR, 0}, {FAR, 0}, {-FAR, 1}),
        HULL({0, 0}, {1, 0}, {500000000, 1}),
        HULL({0, 0}, {1, 0}, {500000000, 1}, {500000001, 1}),
        HULL({-FAR, -FAR}, {FAR, 1 - FAR}, {1 - FAR, FAR}),
    };
    for (size_t i = 0; i < G_N_ELEMENTS(triangles); i++)
        g_assert_cmpuint(check_large_hull(triangles[i]), ==, 3);
    g_assert_cmpuint(check_large_hull(HULL({-FAR, -FAR}, {FAR, -FAR}, {FAR, FAR}, {-FAR, FAR})), ==,
                     4);
}

static int32_t near_a_limit(GRand *random)
{
    const int32_t size = FAR - g_rand_int_range(random, 0, 1 << g_rand_int_range(random, 0, 5));
    return g_rand_boolean(random) ? size : -size;
}

static void test_random_extremes(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (int i = 0; i < 200; i++) {
        TautPoint points[9];
        const size_t count = 2 + i % 8;
        for (size_t j = 0; j < count; j++)
            points[j] = (TautPoint){near_a_limit(random), near_a_limit(random)};
        check_large_hull(hull_of(points, count));
        if (i % 8 == 0)
            check_large_hull(random_hull(random, FAR, 3 + i / 8));
    }
}

static void test_jewel_on_a_corner(void)
{
    g_autoptr(GArray) triangle = HULL({0, 0}, {1, 0}, {0, 1});
    g_auto(TautJewelHull) jewels = jewel_hull_of(triangle);
    const TautJewel corner = jewel_at(&jewels, (TautPoint){-1, -1});
    g_assert_true(is_at(&jewels, taut_turn_past_arc(&jewels, corner), (TautPoint){1, 1}));
    check_small_hull(triangle);

    /* Starts chosen as if a corner were on one side only can all miss the triangle. */
    g_autoptr(GArray) pentagon = HULL({0, 0}, {3, 2}, {2, 3}, {1, 3}, {0, 2});
    g_assert_cmpuint(check_small_polygon(pentagon), ==, 3);
    check_small_hull(pentagon);
}

/* The tangent from (2, -1) runs along x + y = 1, and the next side along x + y = 2. */
static void test_tangent_parallel_to_next_side(void)
{
    g_autoptr(GArray) triangle = HULL({0, 0}, {1, 0}, {0, 1});
    g_auto(TautJewelHull) jewels = jewel_hull_of(triangle);
    const TautJewel first = jewel_at(&jewels, (TautPoint){2, -1});
    g_assert_true(is_at(&jewels, taut_turn_past_arc(&jewels, first), (TautPoint){-1, 2}));
}

static void test_arc_from_last_side_to_first(void)
{
    g_autoptr(GArray) triangle = HULL({0, 0}, {1, 0}, {0, 1});
    g_auto(TautJewelHull) jewels = jewel_hull_of(triangle);
    const TautJewel first = jewel_at(&jewels, (TautPoint){-1, 1});
    const TautJewel past = taut_turn_past_arc(&jewels, first);
    g_assert_cmpuint(first.side, ==, 2);
    g_assert_true(past.side == 0 && is_at(&jewels, past, (TautPoint){1, -1}));
}

static void test_line_without_a_side(void)
{
    g_autoptr(GArray) hull = HULL({0, 0}, {1, 0}, {1, 1}, {0, 4});
    g_auto(TautJewelHull) jewels = jewel_hull_of(hull);
    g_assert_cmpuint(jewels.n_sides, ==, 3);
    check_small_hull(hull);
}

static void test_side_without_a_jewel(void)
{
    g_autoptr(GArray) hull = HULL({0, 0}, {3, 2}, {3, 3}, {0, 5});
    g_auto(TautJewelHull) jewels = jewel_hull_of(hull);
    size_t n_empty = 0;
    for (size_t i = 0; i < jewels.n_sides; i++)
        n_empty += jewels.sides[i].count == 0;
    g_assert_cmpuint(n_empty, ==, 1);
    check_small_hull(hull);
}

static void test_pictures(void)
{
    const char *const triangles[] = {"#", "##/##", "#./.#", "##./.##", "####"};
    for (size_t i = 0; i < G_N_ELEMENTS(triangles); i++) {
        g_autoptr(Grid) grid = grid_parse(triangles[i]);
        g_autoptr(GArray) hull = slow_hull(grid);
        g_assert_cmpuint(check_small_polygon(hull), ==, 3);
        check_small_hull(hull);
    }

    g_autoptr(Grid) disc = grid_new((TautBox){-100, -100, 201, 201});
    FOR_PIXELS (x, y, disc->box)
        grid_set(disc, x, y, x * x + y * y <= 100 * 100);
    g_autoptr(GArray) hull = slow_hull(disc);
    check_small_polygon(hull);
}

static void assert_vertices_are(const TautExactVertices *polygon, const char *expected)
{
    g_autoptr(GString) actual = g_string_new(NULL);
    for (size_t i = 0; i < polygon->count; i++) {
        char x[TAUT_RATIONAL_TEXT_SIZE], y[TAUT_RATIONAL_TEXT_SIZE];
        g_string_append_printf(actual, "(%s %s)", taut_rational_to_text(polygon->items[i].x, x),
                               taut_rational_to_text(polygon->items[i].y, y));
    }
    g_assert_cmpstr(actual->str, ==, expected);
}

/* A rectangle gets its outline, and a row stays within its pixels. */
static void test_appends_compact_polygons(void)
{
    const TautPoint rectangle[] = {{2, 1}, {21, 1}, {21, 10}, {2, 10}}, row[] = {{-1, 0}, {3, 0}};
    const TautRing hulls[] = {{rectangle, 4}, {NULL, 0}, {row, 2}, {rectangle, 4}};
    g_auto(TautFewestEdgesScratch) scratch = {0};
    g_auto(TautExactVertices) vertices = {0};
    for (size_t i = 0; i < G_N_ELEMENTS(hulls); i++)
        g_assert_true(taut_fewest_edges_find(hulls[i], &scratch, &vertices, NULL));
    assert_vertices_are(&vertices, "(2/1 1/1)(22/1 1/1)(22/1 11/1)(2/1 11/1)"
                                   "(-1/1 0/1)(4/1 1/2)(-1/1 1/1)"
                                   "(2/1 1/1)(22/1 1/1)(22/1 11/1)(2/1 11/1)");
}

static void test_limit(void)
{
    const TautPoint segment[] = {{0, -FAR - 1}, {0, 0}};
    g_auto(TautFewestEdgesScratch) scratch = {0};
    g_auto(TautExactVertices) vertices = {0};
    g_autoptr(GError) error = NULL;
    g_assert_false(taut_fewest_edges_find((TautRing){segment, 2}, &scratch, &vertices, &error));
    g_assert_error(error, TAUT_ERROR, TAUT_ERROR_LIMIT);
    g_assert_cmpuint(vertices.count, ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/jewels/jewel-on-a-corner", test_jewel_on_a_corner);
    g_test_add_func("/jewels/tangent-parallel-to-next-side", test_tangent_parallel_to_next_side);
    g_test_add_func("/jewels/arc-from-last-side-to-first", test_arc_from_last_side_to_first);
    g_test_add_func("/jewels/line-without-a-side", test_line_without_a_side);
    g_test_add_func("/jewels/side-without-a-jewel", test_side_without_a_jewel);
    g_test_add_func("/jewels/pictures", test_pictures);
    g_test_add_func("/jewels/appends-compact-polygons", test_appends_compact_polygons);
    g_test_add_func("/jewels/limit", test_limit);
    g_test_add_func("/jewels/extremes", test_extremes);
    g_test_add_func("/jewels/random-extremes", test_random_extremes);
    g_test_add_func("/jewels/shears", test_shears);
    g_test_add_func("/jewels/random", test_random);
    g_test_add_func("/jewels/all-small", test_all_small);
    return g_test_run();
}
