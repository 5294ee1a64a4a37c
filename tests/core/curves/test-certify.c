/* The certificates of curves, and the tiles that say whom to ask, against chords. */
#include "chords.h"

#include "certify/contact.h"
#include "certify/crossings.h"
#include "curves/tiles.h"
#include "grid.h"

#include <math.h>

static const int64_t PIXEL = TAUT_SPOT_PIXEL;

static TautSpot spot(double x, double y)
{
    return (TautSpot){llround(x * TAUT_SPOT_PIXEL), llround(y * TAUT_SPOT_PIXEL)};
}

static TautVertex vertex(TautSpot at)
{
    return (TautVertex){(double)at.x / TAUT_SPOT_PIXEL, (double)at.y / TAUT_SPOT_PIXEL};
}

static TautSpot random_spot(GRand *random, double reach)
{
    const double x = g_rand_double_range(random, -reach, reach);
    return spot(x, g_rand_double_range(random, -reach, reach));
}

static TautCubic random_cubic(GRand *random, double reach)
{
    TautCubic cubic;
    for (int i = 0; i < 4; i++)
        cubic.at[i] = random_spot(random, reach);
    return g_rand_int_range(random, 0, 4) ? cubic : taut_cubic_straight(cubic.at[0], cubic.at[3]);
}

static TautCubic moved(TautCubic cubic, int64_t x, int64_t y)
{
    for (int i = 0; i < 4; i++)
        cubic.at[i] = (TautSpot){cubic.at[i].x + x, cubic.at[i].y + y};
    return cubic;
}

/* ---- Centres ---- */

/* The path is certified `far` pixels away, and must fill the same there. It may be refused only if
 * it is within `nearness` of a centre. Returns whether it was certified. */
static bool check_fill(const TautCubic *path, size_t count, TautBox box, int far, int n_chords,
                       double nearness)
{
    g_auto(TautPoints) crossings = {0};
    g_auto(TautRuns) runs = {0};
    for (size_t i = 0; i < count; i++) {
        const TautCubic there = moved(path[i], far * PIXEL, -far * PIXEL);
        const TautCrossingsOutcome outcome = taut_crossings_add(&crossings, &there, NULL);
        double least = INFINITY;
        FOR_PIXELS (x, y, box)
            least = MIN(least, chords_distance(&path[i], n_chords, (TautVertex){x + 0.5, y + 0.5}));
        g_assert_cmpint(outcome, !=, TAUT_CROSSINGS_FAILED);
        g_assert_true(outcome == TAUT_CROSSINGS_ADDED ? least > 1e-9 : least < nearness);
        if (outcome != TAUT_CROSSINGS_ADDED)
            return false;
    }
    g_assert_true(taut_crossings_to_runs(&crossings, &runs, NULL));
    g_autoptr(Grid) actual = grid_new(box), expected = grid_new(box);
    for (size_t i = 0; i < runs.count; i++) {
        for (int x = runs.items[i].left; x < runs.items[i].right; x++)
            grid_set(actual, x - far, runs.items[i].y + far, true);
    }
    FOR_PIXELS (x, y, box)
        grid_set(expected, x, y,
                 chords_enclose(path, count, n_chords, (TautVertex){x + 0.5, y + 0.5}));
    assert_grids_equal(actual, expected);
    return true;
}

/* On half pixels, edges run along rows and through centres. */
static void test_all_small_triangles(void)
{
    const int side = 6, n_places = side * side;
    int n_certified = 0;
    for (int code = 0; code < n_places * n_places * n_places; code++) {
        TautSpot at[3];
        for (int i = 0, rest = code; i < 3; i++, rest /= n_places)
            at[i] = (TautSpot){(rest % side - 2) * PIXEL / 2, (rest / side % side - 2) * PIXEL / 2};
        const TautCubic path[] = {taut_cubic_straight(at[0], at[1]),
                                  taut_cubic_straight(at[1], at[2]),
                                  taut_cubic_straight(at[2], at[0])};
        n_certified += check_fill(path, 3, (TautBox){-1, -1, 3, 3}, 0, 1, 1e-9);
    }
    g_assert_cmpint(n_certified, >, 5000);
}

static void test_random_rings(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    int n_certified = 0;
    for (int round = 0; round < 150; round++) {
        TautCubic path[3] = {random_cubic(random, 3), random_cubic(random, 3)};
        path[1].at[0] = path[0].at[3];
        path[2] = taut_cubic_straight(path[1].at[3], path[0].at[0]);
        const int far = round % 2 ? TAUT_MAX_COORDINATE - 4 : 0;
        n_certified += check_fill(path, 3, (TautBox){-3, -3, 6, 6}, far, 1000, 3e-4);

        TautWide sweep = 0;
        for (int i = 0; i < 3; i++) {
            const TautCubic there = moved(path[i], far * PIXEL, -far * PIXEL);
            sweep += taut_cubic_sweep(&there);
        }
        g_assert_cmpfloat_with_epsilon((double)sweep / 20e12, chords_area(path, 3, 1000), 1e-3);
    }
    g_assert_cmpint(n_certified, >, 140);
}

/* The top of the arch is at y = 0.5 + lift, over the centre (0.5, 0.5). */
static void test_an_arch_at_a_centre(void)
{
    const double lifts[] = {-3e-4, -1e-5, 0, 1e-5, 3e-4};
    for (size_t i = 0; i < G_N_ELEMENTS(lifts); i++) {
        const double y = 0.5 + lifts[i];
        const TautCubic arch = {
            {spot(0.1, y + 0.6), spot(0.2, y - 0.2), spot(0.8, y - 0.2), spot(0.9, y + 0.6)}};
        const TautCubic path[] = {arch, taut_cubic_straight(arch.at[3], arch.at[0])};
        g_assert_cmpint(check_fill(path, 2, (TautBox){0, 0, 1, 2}, 0, 2000, 3e-4), ==,
                        fabs(lifts[i]) > 1e-4);
    }
}

static void test_distances(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int round = 0; round < 1000; round++) {
        const TautCubic cubic = random_cubic(random, 8);
        const TautSpot point = random_spot(random, 8);
        const int64_t distance =
            llround(chords_distance(&cubic, 4000, vertex(point)) * TAUT_SPOT_PIXEL);
        g_assert_false(taut_cubic_comes_within(&cubic, point, MAX(distance - 5, 0)));
        g_assert_true(taut_cubic_comes_within(&cubic, point, distance + 400));
    }
}

/* ---- Contacts ---- */

static void test_random_pairs(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    int n_apart = 0, n_refused = 0, n_crossing = 0;
    for (int round = 0; round < 3000; round++) {
        const TautCubic first = random_cubic(random, 8);
        TautCubic second = random_cubic(random, 8);
        const TautJoints joints = {round % 3 > 0, round % 3 > 1};
        second.at[0] = joints.first_leads ? first.at[3] : second.at[0];
        second.at[3] = joints.second_leads ? first.at[0] : second.at[3];
        const bool are_apart = taut_cubics_are_apart(&first, &second, joints);
        const bool cross = chords_cross(&first, &second, 200);
        g_assert_false(are_apart && cross);
        n_apart += are_apart;
        n_crossing += cross;
        n_refused += !are_apart && !cross;
    }
    g_assert_cmpint(MIN(n_apart, n_crossing), >, 500);
    g_assert_cmpint(n_refused, <, 60);
}

static void test_touching(void)
{
    const TautCubic arch = {{spot(0, 3), spot(1, -1), spot(5, -1), spot(6, 3)}};
    const TautCubic tangent = taut_cubic_straight(spot(-1, 0), spot(8, 0));
    const TautCubic above = moved(tangent, 0, -1000), back = taut_cubic_reverse(&arch);
    const TautCubic onward = taut_cubic_straight(arch.at[3], spot(7, 7));
    g_assert_false(taut_cubics_are_apart(&arch, &tangent, (TautJoints){0}));
    g_assert_true(taut_cubics_are_apart(&arch, &above, (TautJoints){0}));
    g_assert_false(taut_cubics_are_apart(&arch, &back, (TautJoints){true, true}));
    g_assert_false(taut_cubics_are_apart(&arch, &onward, (TautJoints){0}));
    g_assert_true(taut_cubics_are_apart(&arch, &onward, (TautJoints){.first_leads = true}));
}

static void test_loops(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    int n_loops = 0, n_refused = 0;
    for (int round = 0; round < 2000; round++) {
        const TautCubic cubic = random_cubic(random, 8);
        const bool is_simple = taut_cubic_is_simple(&cubic),
                   loops = chords_cross(&cubic, &cubic, 200);
        g_assert_false(is_simple && loops);
        n_loops += loops;
        n_refused += !is_simple && !loops;
    }
    g_assert_cmpint(n_loops, >, 50);
    g_assert_cmpint(n_refused, <, 60);
}

static void test_tiles(void)
{
    enum {
        COUNT = 300
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    TautCubic cubics[COUNT];
    TautTiles tiles = {0};
    TautNumbers found = {0};
    for (uint32_t i = 0; i < COUNT; i++) {
        const TautSpot place = random_spot(random, 100);
        cubics[i] = moved(random_cubic(random, i % 5 ? 8 : 150), place.x, place.y);
        g_assert_true(taut_tiles_add(&tiles, i % 2, &cubics[i], i, NULL));
    }
    size_t n_found = 0;
    for (uint32_t i = 0; i < COUNT; i++) {
        int times[COUNT] = {0};
        g_assert_true(taut_tiles_find(&tiles, i % 2, &cubics[i], &found, NULL));
        for (size_t k = 0; k < found.count; k++)
            times[found.items[k]]++;
        n_found += found.count;
        for (uint32_t k = 0; k < COUNT; k++) {
            g_assert_cmpint(times[k], <=, i % 2 == k % 2);
            if (i % 2 == k % 2 && !times[k])
                g_assert_true(taut_cubics_are_apart(&cubics[i], &cubics[k], (TautJoints){0}));
        }
    }
    g_assert_cmpuint(n_found, <, COUNT * COUNT / 8);
    g_free(found.items);
    taut_tiles_clear(&tiles);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/certify/centres/all-small-triangles", test_all_small_triangles);
    g_test_add_func("/certify/centres/random-rings", test_random_rings);
    g_test_add_func("/certify/centres/arch", test_an_arch_at_a_centre);
    g_test_add_func("/certify/distances", test_distances);
    g_test_add_func("/certify/contacts/random-pairs", test_random_pairs);
    g_test_add_func("/certify/contacts/touching", test_touching);
    g_test_add_func("/certify/contacts/loops", test_loops);
    g_test_add_func("/certify/tiles", test_tiles);
    return g_test_run();
}
