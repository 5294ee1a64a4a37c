#include "families.h"
#include "point-lists.h"
#include "raster/order.h"
#include "raster/points.h"

enum {
    FAR = TAUT_MAX_COORDINATE,
};

static void check_like_bitmap(const Grid *grid, int connectivity)
{
    static GRand *random;
    random = random ? random : g_rand_new_with_seed(11);
    g_autoptr(GArray) list = list_of_grid(grid);
    for (size_t i = 0, count = list->len; i < count; i += g_rand_int_range(random, 0, 6))
        list_add(list, list_items(list)[i].x, list_items(list)[i].y);
    list_shuffle(list, random);
    g_autoptr(TautRegion) region = list_to_region(list, connectivity);
    g_autoptr(TautRegion) expected = grid_trace(grid, connectivity);
    assert_regions_equal(region, expected);
}

static int compare_points(const void *a, const void *b)
{
    return taut_point_compare(*(const TautPoint *)a, *(const TautPoint *)b);
}

static void test_sort(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(12);
    for (int round = 0; round < 900; round++) {
        const int across = 1 << round % 30;
        const int down = 1 << round / 30;
        g_autoptr(GArray) list = list_new(NULL, 0);
        for (int left = g_rand_int_range(random, 1, 400); left > 0; left--) {
            const int x = g_rand_int_range(random, -across, across + 1);
            list_add(list, x, g_rand_int_range(random, -down, down + 1));
        }
        g_autoptr(GArray) expected = g_array_copy(list);
        g_array_sort(expected, compare_points);
        g_assert_true(taut_sort_points(list_items(list), list->len, NULL, NULL));
        const size_t size = list->len * sizeof(TautPoint);
        g_assert_cmpmem(list->data, size, expected->data, size);
    }
}

static void test_corners_of_the_plane(void)
{
    const TautPoint corners[] = {{-FAR, -FAR}, {FAR, -FAR}, {-FAR, FAR}, {FAR, FAR}};
    g_autoptr(TautRegion) region = taut_region_new_from_points(corners, 4, 8, NULL);
    g_assert_cmpuint(taut_region_count_islands(region), ==, 4);
    for (size_t i = 0; i < 4; i++) {
        const TautContour contour = taut_region_get_contour(region, i);
        g_assert_true(taut_point_equal((TautPoint){contour.x, contour.y}, corners[i]));
        g_assert_cmpstr(contour.word, ==, "0321");
    }
}

static void test_refusals(void)
{
    const TautPoint too_far[] = {{FAR + 1, 0}, {0, -FAR - 1}, {INT32_MIN, 0}, {0, INT32_MAX}};
    for (size_t i = 0; i < G_N_ELEMENTS(too_far); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(taut_region_new_from_points(&too_far[i], 1, 8, &error));
        g_assert_error(error, TAUT_ERROR, TAUT_ERROR_LIMIT);
    }
    g_autoptr(GError) error = NULL;
    g_assert_null(taut_region_new_from_points(NULL, 0, 6, &error));
    g_assert_error(error, TAUT_ERROR, TAUT_ERROR_ARGUMENT);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_family_tests("/points/like-bitmap", check_like_bitmap);
    g_test_add_func("/points/sort", test_sort);
    g_test_add_func("/points/corners-of-the-plane", test_corners_of_the_plane);
    g_test_add_func("/points/refusals", test_refusals);
    return g_test_run();
}
