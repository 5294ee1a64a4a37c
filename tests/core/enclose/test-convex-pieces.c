/* Convex pieces, against every way to cut a polygon along its diagonals. */
#include "enclose/pieces.h"
#include "slow-shapes.h"

#include <math.h>

static GPtrArray *cut(const Ring *ring, int most_vertices)
{
    g_autofree TautVertex *vertices = g_new(TautVertex, ring->count);
    for (int i = 0; i < ring->count; i++)
        vertices[i] = (TautVertex){(double)ring->at[i].x / 1e6, (double)ring->at[i].y / 1e6};
    g_auto(TautPolygons) pieces = {0};
    g_assert_true(taut_pieces_cut(&pieces, vertices, ring->count, most_vertices, 1, NULL, NULL));
    GPtrArray *rings = g_ptr_array_new_with_free_func(g_free);
    for (size_t i = 0; i < pieces.count; i++) {
        size_t count = 0;
        const TautVertex *corners = taut_polygons_get_vertices(&pieces, i, &count);
        g_ptr_array_add(rings, ring_from_vertices(corners, count));
    }
    assert_pieces_fill(ring, rings, most_vertices);
    return rings;
}

/* As one piece: 1, and a little for each sharp corner. */
static double price(const Ring *ring, int most_vertices)
{
    if (most_vertices == 3 && ring->count > 3)
        return INFINITY;
    double cost = 1;
    for (int i = 0; i < ring->count; i++) {
        const TautSpot a = ring->at[i], b = ring_at(ring, i + 1), c = ring_at(ring, i + 2);
        const TautWide turn = twice_the_triangle(a, b, c);
        const double angle = atan2((double)turn, (double)(a.x - b.x) * (double)(c.x - b.x) +
                                                     (double)(a.y - b.y) * (double)(c.y - b.y));
        most_vertices -= turn > 0;
        if (turn < 0 || most_vertices < 0)
            return INFINITY;
        cost += angle < G_PI / 2 ? pow(fmin(1 / tan(angle), 100), 2) / 820 : 0;
    }
    return cost;
}

static Ring *copy_stretch(const Ring *ring, int first, int last)
{
    Ring *part = ring_new(last - first + 1);
    for (int i = first; i <= last; i++)
        part->at[i - first] = ring_at(ring, i);
    return part;
}

static bool is_clockwise_and_simple(const Ring *ring)
{
    return ring_is_simple(ring) && ring_twice_the_area(ring) > 0;
}

/* NOLINTNEXTLINE(misc-no-recursion): both parts are smaller. */
static double find_least_price(const Ring *ring, int most_vertices)
{
    double least = price(ring, most_vertices);
    for (int from = 0; from < ring->count; from++) {
        for (int to = from + 2; to < ring->count - (from == 0); to++) {
            g_autoptr(Ring) one = copy_stretch(ring, from, to);
            g_autoptr(Ring) other = copy_stretch(ring, to, from + ring->count);
            if (is_clockwise_and_simple(one) && is_clockwise_and_simple(other))
                least = fmin(least, find_least_price(one, most_vertices) +
                                        find_least_price(other, most_vertices));
        }
    }
    return least;
}

static void check_is_cheapest(const Ring *ring)
{
    for (int most = 3; most <= 6; most++) {
        g_autoptr(GPtrArray) pieces = cut(ring, most);
        double cost = 0;
        for (guint i = 0; i < pieces->len; i++)
            cost += price(pieces->pdata[i], most);
        g_assert_cmpfloat_with_epsilon(cost, find_least_price(ring, most), 1e-4 * cost);
    }
}

static void test_all_small(void)
{
    int n_checked = 0;
    for (int count = 3, n_rings = 9 * 9 * 9; count <= 6; count++, n_rings *= 9) {
        g_autoptr(Ring) ring = ring_new(count);
        for (int code = 0; code < n_rings; code++) {
            for (int i = 0, rest = code; i < count; i++, rest /= 9)
                ring->at[i] =
                    (TautSpot){rest % 3 * INT64_C(1000000), rest % 9 / 3 * INT64_C(1000000)};
            if (is_clockwise_and_simple(ring)) {
                check_is_cheapest(ring);
                n_checked++;
            }
        }
    }
    g_assert_cmpint(n_checked, >, 3000);
}

static void test_random(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int n_checked = 0; n_checked < 300;) {
        g_autoptr(Ring) ring = ring_new(7 + n_checked % 2);
        const int side = n_checked % 3 ? 5 : 1000;
        for (int i = 0; i < ring->count; i++)
            ring->at[i] = (TautSpot){g_rand_int_range(random, 0, side) * INT64_C(15625),
                                     g_rand_int_range(random, 0, side) * INT64_C(15625)};
        if (is_clockwise_and_simple(ring)) {
            check_is_cheapest(ring);
            n_checked++;
        }
    }
}

static Ring *make_star(GRand *random, int count, double roughness)
{
    Ring *ring = ring_new(count);
    for (int i = 0; i < count; i++) {
        const double radius = 1e9 * (1 - roughness * g_rand_double(random));
        ring->at[i] = (TautSpot){llround(radius * cos(2 * G_PI * i / count)),
                                 llround(radius * sin(2 * G_PI * i / count))};
    }
    return ring;
}

/* Past the size at which they are cut in two first. */
static void test_large(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    static const int counts[] = {63, 64, 65, 130, 400};
    for (size_t i = 0; i < 3 * G_N_ELEMENTS(counts); i++) {
        g_autoptr(Ring) ring = make_star(random, counts[i / 3], 0.3 * (double)(i % 3));
        g_autoptr(GPtrArray) pieces = cut(ring, 8);
        g_assert_cmpint(pieces->len, <, i % 3 ? ring->count * 3 / 4 : ring->count / 4);
    }
}

static void test_convex_stays_whole(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_autoptr(Ring) ring = make_star(random, 200, 0);
    g_autoptr(GPtrArray) pieces = cut(ring, 200);
    g_assert_cmpint(pieces->len, ==, 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/convex-pieces/all-small", test_all_small);
    g_test_add_func("/convex-pieces/random", test_random);
    g_test_add_func("/convex-pieces/large", test_large);
    g_test_add_func("/convex-pieces/convex-stays-whole", test_convex_stays_whole);
    return g_test_run();
}
