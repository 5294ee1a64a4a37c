#include "definitions.h"
#include "families.h"
#include "measure/measure.h"
#include "mlp/mlp.h"

#include <math.h>

#define assert_close(actual, expected) g_assert_cmpfloat_with_epsilon(actual, expected, 1e-9)

static TautMeasurement *measure(const TautRegion *region)
{
    TautMeasurement *rows = g_new(TautMeasurement, taut_region_count_islands(region));
    g_assert_true(taut_measure_islands(region, rows, 1, NULL, NULL));
    return rows;
}

static TautMeasurement measure_first(const Grid *grid, int connectivity)
{
    g_autoptr(TautRegion) region = grid_trace(grid, connectivity);
    g_autofree TautMeasurement *rows = measure(region);
    return rows[0];
}

/* ---- Each column by its definition ---- */

static void check_pixels(const TautMeasurement *row, const Grid *island)
{
    TautBox box = {0};
    double sum_x = 0, sum_y = 0;
    int64_t edges = 0;
    FOR_PIXELS (x, y, island->box) {
        if (!grid_get(island, x, y))
            continue;
        box = taut_box_union(box, (TautBox){x, y, 1, 1});
        sum_x += x + 0.5;
        sum_y += y + 0.5;
        edges += !grid_get(island, x - 1, y) + !grid_get(island, x + 1, y) +
                 !grid_get(island, x, y - 1) + !grid_get(island, x, y + 1);
    }
    g_assert_cmpint(row->area, ==, grid_count(island));
    g_assert_true(row->x == box.x && row->y == box.y);
    g_assert_true(row->width == box.width && row->height == box.height);
    assert_close(row->centroid_x, sum_x / row->area);
    assert_close(row->centroid_y, sum_y / row->area);
    g_assert_cmpint(row->outline_length, ==, edges);
}

static void check_hull(const TautMeasurement *row, const Grid *island)
{
    g_autoptr(GArray) hull = slow_hull(island);
    g_autoptr(Grid) filled = slow_fill(hull, island->box);
    g_assert_cmpint(row->hull_area, ==, grid_count(filled));
    g_assert_cmpfloat(row->solidity, ==, (double)grid_count(island) / grid_count(filled));
    g_assert_cmpint(row->convex, ==, grid_count(island) == grid_count(filled));
}

static GArray *hull_of_corners(const Grid *island)
{
    g_autoptr(Grid) corners = grid_new(box_grow(island->box, 1));
    FOR_PIXELS (x, y, island->box)
        for (int i = 0; i < 4 && grid_get(island, x, y); i++)
            grid_set(corners, x + i % 2, y + i / 2, true);
    return slow_hull(corners);
}

static double width_across(const GArray *points, TautPoint a, TautPoint b)
{
    int64_t least = 0, greatest = 0;
    for (size_t i = 0; i < points->len; i++) {
        least = MIN(least, taut_cross(a, b, g_array_index(points, TautPoint, i)));
        greatest = MAX(greatest, taut_cross(a, b, g_array_index(points, TautPoint, i)));
    }
    return (double)(greatest - least) / hypot(b.x - a.x, b.y - a.y);
}

/* Every pair of corners, as a chord and as the direction of the jaws. */
static void check_feret(const TautMeasurement *row, const Grid *island)
{
    g_autoptr(GArray) corners = hull_of_corners(island);
    int longest = 0;
    double angle = 0, narrowest = INFINITY;
    for (size_t i = 0; i < corners->len; i++) {
        for (size_t j = 0; j < i; j++) {
            const TautPoint a = g_array_index(corners, TautPoint, i);
            const TautPoint b = g_array_index(corners, TautPoint, j);
            const int right = b.x - a.x, up = a.y - b.y, squared = right * right + up * up;
            const double degrees = fmod(atan2(up, right) / G_PI * 180 + 180, 180);
            if (squared > longest || (squared == longest && degrees < angle)) {
                longest = squared;
                angle = degrees;
            }
            narrowest = fmin(narrowest, width_across(corners, a, b));
        }
    }
    assert_close(row->feret_max, sqrt(longest));
    assert_close(row->feret_min, narrowest);
    assert_close(row->feret_angle, angle);
}

typedef struct {
    double length, area, allowance;
} MlpSums;

static MlpSums sum_mlp(TautContour contour)
{
    g_auto(TautMlpScratch) scratch = {0};
    g_auto(TautPoints) mlp = {0};
    g_assert_true(taut_mlp_by_words(contour, &scratch, &mlp, NULL, NULL));
    MlpSums sums = {0};
    for (size_t i = 0; i < mlp.count; i++) {
        const TautPoint a = mlp.items[i], b = mlp.items[(i + 1) % mlp.count];
        const TautPoint c = mlp.items[(i + 2) % mlp.count];
        const double turn = atan2(c.y - b.y, c.x - b.x) - atan2(b.y - a.y, b.x - a.x);
        const double t = mlp.count == 1 ? 4 : fabs(remainder(turn, 2 * G_PI)) / G_PI_2;
        sums.length += hypot(b.x - a.x, b.y - a.y);
        sums.area += (double)taut_cross((TautPoint){0}, a, b) / 2;
        sums.allowance += fmin(t, pow(t, 5.0 / 3));
    }
    return sums;
}

static void check_contours(const TautMeasurement *row, const Grid *island, int connectivity)
{
    g_autoptr(Labels) labels = slow_labels(island, connectivity);
    g_assert_cmpint(row->holes, ==, labels->n_holes);
    double filled = 0;
    FOR_PIXELS (x, y, island->box)
        filled += label_at(labels, (TautPoint){x, y}) != 0;

    g_autoptr(TautRegion) region = grid_trace(island, connectivity);
    double length = 0, allowance = 0;
    for (size_t i = 0; i < taut_region_count_contours(region); i++) {
        const MlpSums sums = sum_mlp(taut_region_get_contour(region, i));
        length += sums.length;
        allowance += sums.allowance;
    }
    assert_close(row->mlp_length, length);
    assert_close(row->perimeter, length + allowance);

    const MlpSums outer = sum_mlp(taut_region_get_contour(region, 0));
    const double area = (outer.area + outer.length / 2 + G_PI / 4) * (double)row->area / filled;
    assert_close(row->circularity, 4 * G_PI * area / pow(length + G_PI * (row->holes + 1), 2));
    g_assert_true(row->circularity > 0 && row->circularity <= 1);
}

/* In a box of its own, or a mask of many islands would cost the square of its size. */
static Grid *cut_out(const Labels *labels, int number)
{
    TautBox box = {0};
    FOR_PIXELS (x, y, labels->box)
        if (labels->labels[box_index(labels->box, x, y)] == number)
            box = taut_box_union(box, (TautBox){x, y, 1, 1});
    Grid *island = grid_new(box);
    FOR_PIXELS (x, y, box)
        grid_set(island, x, y, label_at(labels, (TautPoint){x, y}) == number);
    return island;
}

static void check_columns(const Grid *grid, int connectivity)
{
    g_autoptr(Labels) labels = slow_labels(grid, connectivity);
    g_autoptr(TautRegion) region = grid_trace(grid, connectivity);
    g_autofree TautMeasurement *rows = measure(region);
    for (int number = 1; number <= labels->n_islands; number++) {
        g_autoptr(Grid) island = cut_out(labels, number);
        const TautMeasurement *row = &rows[number - 1];
        g_assert_cmpint(row->island, ==, number);
        check_pixels(row, island);
        check_hull(row, island);
        check_feret(row, island);
        check_contours(row, island, connectivity);
    }
}

/* ---- Symmetry ---- */

static void check_island_symmetry(const Grid *island, int connectivity)
{
    const TautMeasurement row = measure_first(island, connectivity);
    for (int symmetry = 1; symmetry < 8; symmetry++) {
        g_autoptr(Grid) turned = grid_transform(island, symmetry, 0);
        const TautMeasurement other = measure_first(turned, connectivity);
        g_assert_true(other.area == row.area && other.hull_area == row.hull_area);
        g_assert_true(other.outline_length == row.outline_length);
        g_assert_true(other.mlp_length == row.mlp_length && other.perimeter == row.perimeter);
        g_assert_true(other.solidity == row.solidity && other.circularity == row.circularity);
        g_assert_true(other.feret_max == row.feret_max && other.feret_min == row.feret_min);
    }
}

static void check_symmetry(const Grid *grid, int connectivity)
{
    g_autoptr(Labels) labels = slow_labels(grid, connectivity);
    for (int number = 1; number <= labels->n_islands; number++) {
        g_autoptr(Grid) island = cut_out(labels, number);
        check_island_symmetry(island, connectivity);
    }
}

static void test_symmetry(void)
{
    for_all_connected(8, 6, check_symmetry);
    for_random_grids(100, check_symmetry);
}

/* ---- Known answers ---- */

static void test_rectangles(void)
{
    FOR_PIXELS (width, height, ((TautBox){1, 1, 12, 12})) {
        g_autoptr(Grid) grid = grid_new((TautBox){-3, 5, width, height});
        FOR_PIXELS (x, y, grid->box)
            grid_set(grid, x, y, true);
        const TautMeasurement row = measure_first(grid, 8);
        g_assert_cmpfloat(row.perimeter, ==, 2 * (width + height));
        g_assert_cmpfloat(row.mlp_length, ==, 2 * (width + height) - 4);
        g_assert_cmpfloat(row.feret_min, ==, MIN(width, height));
        g_assert_cmpfloat(row.solidity, ==, 1);
        g_assert_cmpint(row.circularity == 1, ==, row.area == 1);
        assert_close(row.feret_max, hypot(width, height));
        assert_close(row.feret_angle, atan2(height, width) / G_PI * 180);
    }
}

static void test_diagonals(void)
{
    g_autoptr(Grid) rising = grid_parse("..#/.#./#..");
    g_autoptr(Grid) falling = grid_parse("#../.#./..#");
    assert_close(measure_first(rising, 8).feret_angle, 45);
    assert_close(measure_first(falling, 8).feret_angle, 135);
    assert_close(measure_first(falling, 8).feret_min, G_SQRT2);
}

static void test_far_from_origin(void)
{
    g_autoptr(Grid) grid = grid_parse("####/#.##/###./#...");
    const TautMeasurement near = measure_first(grid, 8);
    grid->box.x = TAUT_MAX_COORDINATE - 4;
    grid->box.y = -TAUT_MAX_COORDINATE;
    const TautMeasurement far = measure_first(grid, 8);
    g_assert_cmpfloat_with_epsilon(far.centroid_x - far.x, near.centroid_x, 1e-6);
    g_assert_cmpfloat_with_epsilon(far.centroid_y - far.y, near.centroid_y, 1e-6);
    g_assert_true(far.hull_area == near.hull_area && far.circularity == near.circularity);
    g_assert_true(far.feret_max == near.feret_max && far.feret_min == near.feret_min);
}

static bool stop(G_GNUC_UNUSED double fraction, G_GNUC_UNUSED void *data)
{
    return false;
}

static void test_cancel(void)
{
    g_autoptr(Grid) grid = grid_parse("#");
    g_autoptr(TautRegion) region = grid_trace(grid, 8);
    g_autoptr(GError) error = NULL;
    TautMeasurement row;
    g_assert_false(taut_measure_islands(region, &row, 1, &(TautProgress){stop, NULL}, &error));
    g_assert_error(error, TAUT_ERROR, TAUT_ERROR_CANCELLED);
}

static bool go_on_in_own_thread(G_GNUC_UNUSED double fraction, void *thread)
{
    g_assert_true(g_thread_self() == thread);
    return true;
}

static void test_threads(void)
{
    g_autoptr(Grid) grid = grid_new((TautBox){0, 0, 600, 600});
    FOR_PIXELS (x, y, grid->box)
        grid_set(grid, x, y, y % 2 == 0 && (x + y) % 47 != 0);
    g_autoptr(TautRegion) region = grid_trace(grid, 8);
    const size_t count = taut_region_count_islands(region);
    g_autofree TautMeasurement *rows = g_new0(TautMeasurement, count);
    g_assert_true(taut_measure_islands(
        region, rows, 4, &(TautProgress){go_on_in_own_thread, g_thread_self()}, NULL));
    for (size_t i = 0; i < count; i++) {
        g_assert_cmpint(rows[i].island, ==, i + 1);
        g_assert_cmpint(rows[i].area, ==, taut_region_count_island_pixels(region, i + 1));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_family_tests("/measure", check_columns);
    g_test_add_func("/measure/symmetry", test_symmetry);
    g_test_add_func("/measure/rectangles", test_rectangles);
    g_test_add_func("/measure/diagonals", test_diagonals);
    g_test_add_func("/measure/far-from-origin", test_far_from_origin);
    g_test_add_func("/measure/cancel", test_cancel);
    g_test_add_func("/measure/threads", test_threads);
    return g_test_run();
}
