/* What lies between the algorithms and their users: fills, digitised lines, factors and numbers. */
#include "definitions.h"
#include "families.h"
#include "formats/writer.h"
#include "polygon/bezier.h"
#include "polygon/fill.h"
#include "raster/bitmap.h"
#include "reading/input.h"
#include "taut-host.h"

#include <math.h>
#include <stdlib.h>

/* In quarters of a pixel, where many centres fall on edges and vertices. */
static bool slow_holds(const TautPoint *ring, size_t count, TautPoint point)
{
    bool inside = false;
    for (size_t i = 0; i < count; i++) {
        const TautPoint a = ring[i];
        const TautPoint b = ring[(i + 1) % count];
        const int64_t side = taut_cross(a, b, point);
        if (side == 0 && (a.x - point.x) * (b.x - point.x) + (a.y - point.y) * (b.y - point.y) <= 0)
            return true;
        inside ^= (a.y > point.y) != (b.y > point.y) && (side > 0) == (b.y > a.y);
    }
    return inside;
}

static void check_fill(const TautPoint *ring, size_t count)
{
    g_auto(TautPolygons) polygons = {0};
    TautVertex *vertices = taut_polygons_add(&polygons, count, 1, false, NULL);
    for (size_t i = 0; i < count; i++)
        vertices[i] = (TautVertex){ring[i].x / 4.0, ring[i].y / 4.0};
    g_auto(TautRuns) runs = {0};
    g_assert_true(taut_polygons_fill(&polygons, &runs, NULL));
    g_autoptr(TautBitmap) bitmap = taut_runs_to_bitmap(&runs, NULL);
    g_autoptr(Grid) actual = grid_from_bitmap(bitmap);

    g_autoptr(Grid) expected = grid_new(box_grow(taut_polygons_get_box(&polygons), 1));
    FOR_PIXELS (x, y, expected->box)
        grid_set(expected, x, y, slow_holds(ring, count, (TautPoint){4 * x + 2, 4 * y + 2}));
    assert_grids_equal(actual, expected);
}

static void test_fill(void)
{
    for (int code = 0; code < 1 << 16; code++) {
        TautPoint ring[4];
        for (int i = 0; i < 4; i++)
            ring[i] = (TautPoint){2 * (code >> 4 * i & 3) - 2, 2 * (code >> (4 * i + 2) & 3) - 2};
        check_fill(ring, 4);
    }
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    for (int round = 0; round < 5000; round++) {
        TautPoint ring[9];
        for (size_t i = 0; i < G_N_ELEMENTS(ring); i++) {
            ring[i].x = g_rand_int_range(random, -30, 30);
            ring[i].y = g_rand_int_range(random, -30, 30);
        }
        check_fill(ring, 1 + round % 9);
    }
}

/* The chain joins the nearest corners, and strays from the line by at most half a diagonal step. */
static void test_polyline(void)
{
    FOR_PIXELS (x, y, ((TautBox){-20, -20, 41, 41})) {
        const double u = x - 0.3, v = y + 0.2;
        const double ends[] = {0.4, -0.4, 0.4, -0.4, 0.4, -0.4, u, v, u, v, u, v};
        g_autoptr(TautInput) input =
            taut_input_new_from_strokes(&(TautStroke){ends, .n_anchors = 2}, 1, 8, NULL);
        const TautChain chain = input->paths.items[0];
        g_assert_true(taut_point_equal(chain.start, (TautPoint){0, 0}));
        g_assert_cmpuint(chain.length, ==, ABS(x) + ABS(y));
        g_autoptr(GArray) points = points_of(chain.word);
        for (size_t i = 0; i < points->len; i++) {
            const int64_t off =
                taut_cross(chain.start, (TautPoint){x, y}, g_array_index(points, TautPoint, i));
            g_assert_cmpint(2 * ABS(off), <=, ABS(x) + ABS(y));
        }
        g_assert_true(
            taut_point_equal(g_array_index(points, TautPoint, chain.length), (TautPoint){x, y}));
    }
}

/* These handles make the parabola y = x * x / 90, followed by a straight side. */
static void test_bezier(void)
{
    static const double numbers[] = {0, 0, 0, 0, 30, 0, 60, 30, 90, 90, 90, 90};
    g_auto(TautPolygons) polygons = {0};
    g_assert_true(taut_polygons_add_bezier(&polygons, numbers, 2, true, NULL));
    const TautVertex *vertices = polygons.vertices;
    g_assert_true(vertices[0].x == 0 && vertices[polygons.n_vertices - 1].x == 90);
    for (size_t i = 1; i < polygons.n_vertices; i++) {
        const double x = (vertices[i - 1].x + vertices[i].x) / 2;
        g_assert_cmpfloat_with_epsilon((vertices[i - 1].y + vertices[i].y) / 2, x * x / 90, 0.001);
    }
}

/* The parabola y = x * x / side and its chord, from the centre of the first pixel. Both run through
 * many centres, until they are moved a hair up or down. */
static void check_parabola(int32_t side, double shift)
{
    const double x = 0.5, y = 0.5 + shift, third = side / 3.0;
    const TautVertex points[] = {{x, y},
                                 {x, y},
                                 {x + third, y},
                                 {x + 2 * third, y + third},
                                 {x + side, y + side},
                                 {x + side, y + side}};
    g_autoptr(TautBitmap) bitmap = taut_bitmap_new_from_strokes(
        &(TautStroke){(const double *)points, .n_anchors = 2, .closed = true}, 1, NULL);
    for (int32_t row = 0; row <= side; row++) {
        for (int32_t column = 0; column <= side; column++) {
            const bool inside = shift > 0 ? row * side > column * column && row <= column
                                          : row * side >= column * column && row < column;
            g_assert_cmpint(taut_bitmap_has_pixel_in(bitmap, (TautBox){column, row, 1, 1}), ==,
                            inside);
        }
    }
}

static void test_bezier_near_centres(void)
{
    for (int32_t side = 4; side <= 150; side++) {
        check_parabola(side, 0.000005);
        check_parabola(side, -0.000005);
    }
}

typedef struct {
    TautContour rest;
    bool all_christoffel;
} Reading;

static void read_factor(TautContour factor, bool christoffel, void *data)
{
    Reading *reading = data;
    g_assert_true(factor.word == reading->rest.word && factor.x == reading->rest.x &&
                  factor.y == reading->rest.y);
    reading->rest = taut_stretch_advance(factor);
    reading->all_christoffel &= christoffel;
}

/* The factors tile the contour, and show a fault exactly when there is one. */
static void check_factors(const Grid *grid, int connectivity)
{
    g_autoptr(TautRegion) region = grid_trace(grid, connectivity);
    if (taut_region_count_contours(region) != 1)
        return;
    Reading reading = {taut_region_get_contour(region, 0), true};
    taut_contour_visit_factors(reading.rest, read_factor, &reading);
    g_assert_cmpstr(reading.rest.word, ==, "");
    g_autoptr(Grid) missing = NULL;
    g_assert_cmpint(reading.all_christoffel, ==, slow_verdict(grid, connectivity, &missing).convex);
}

static void test_pixel_in_box(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(8);
    for (int round = 0; round < 200; round++) {
        g_autoptr(Grid) grid = random_grid(random, 1);
        g_autoptr(TautBitmap) bitmap = grid_to_bitmap(grid);
        for (int i = 0; i < 50; i++) {
            TautBox box = grid->box;
            box.x += g_rand_int_range(random, -9, box.width);
            box.y += g_rand_int_range(random, -9, box.height);
            box.width = g_rand_int_range(random, 0, 150);
            bool any = false;
            FOR_PIXELS (x, y, box)
                any |= grid_get(grid, x, y);
            g_assert_cmpint(taut_bitmap_has_pixel_in(bitmap, box), ==, any);
        }
    }
}

static void check_number(double number)
{
    char actual[64] = "";
    char expected[64];
    FILE *stream = fmemopen(actual, sizeof actual, "w");
    taut_write_real(stream, number);
    fclose(stream);
    g_assert_cmpstr(actual, ==, g_ascii_formatd(expected, sizeof expected, "%.15g", number));
}

static void test_numbers(void)
{
    for (int thousandths = -12000; thousandths <= 12000; thousandths++)
        check_number(thousandths / 1000.0);
    g_autoptr(GRand) random = g_rand_new_with_seed(9);
    for (int round = 0; round < 20000; round++) {
        const double number = ldexp(g_rand_double_range(random, -1, 1), round % 70 - 5);
        check_number(number);
        check_number(1 + floor(number * 1000) / 1000);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/shapes/fill", test_fill);
    g_test_add_func("/shapes/polyline", test_polyline);
    g_test_add_func("/shapes/bezier", test_bezier);
    g_test_add_func("/shapes/bezier-near-centres", test_bezier_near_centres);
    add_family_tests("/shapes/factors", check_factors);
    g_test_add_func("/shapes/pixel-in-box", test_pixel_in_box);
    g_test_add_func("/shapes/numbers", test_numbers);
    return g_test_run();
}
