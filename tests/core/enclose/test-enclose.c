/* Enclosing shapes and their certificate, against brute force. */
#include "enclose/certificate.h"
#include "families.h"
#include "slow-shapes.h"

#include <math.h>

#define AS_ONE "gap", "100000"

static const int64_t pixel = TAUT_SPOT_PIXEL;

/* Of the squares, by gift wrapping. */
static Ring *wrap(const Grid *grid)
{
    g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(TautSpot));
    FOR_PIXELS (x, y, box_grow(grid->box, 1)) {
        if (grid_get(grid, x, y) + grid_get(grid, x - 1, y) + grid_get(grid, x, y - 1) +
                grid_get(grid, x - 1, y - 1) ==
            1)
            g_array_append_val(corners, ((TautSpot){x * pixel, y * pixel}));
    }
    const TautSpot *spots = (const TautSpot *)corners->data;
    Ring *hull = ring_new((int)corners->len + 1);
    hull->count = 0;
    for (guint at = 0, next = 0; hull->count == 0 || at != 0; at = next) {
        hull->at[hull->count++] = spots[at];
        for (guint i = 0; i < corners->len; i++) {
            const TautWide side = twice_the_triangle(spots[at], spots[next], spots[i]);
            const int64_t gain = ABS(spots[i].x - spots[at].x) + ABS(spots[i].y - spots[at].y) -
                                 ABS(spots[next].x - spots[at].x) -
                                 ABS(spots[next].y - spots[at].y);
            next = side < 0 || (side == 0 && gain > 0) ? i : next;
        }
    }
    return hull;
}

static TautVertex vertex_at(const Ring *ring, int index)
{
    return (TautVertex){(double)ring_at(ring, index).x / 1e6, (double)ring_at(ring, index).y / 1e6};
}

static Ring *get_polygon(const TautResult *result)
{
    g_assert_cmpuint(taut_result_count_polygons(result), ==, 1);
    size_t count = 0;
    const TautVertex *vertices = taut_result_get_vertices(result, 0, &count);
    return ring_from_vertices(vertices, count);
}

static double area_of(const Ring *ring)
{
    return (double)ring_twice_the_area(ring) / 2e12;
}

/* ---- Rectangles and circles ---- */

static void measure_box(const Ring *hull, double angle, double sides[2])
{
    for (int side = 0; side < 2; side++) {
        double least = INFINITY, most = -INFINITY;
        for (int i = 0; i < hull->count; i++) {
            const TautVertex at = vertex_at(hull, i);
            const double place =
                at.x * cos(angle + side * G_PI_2) - at.y * sin(angle + side * G_PI_2);
            least = fmin(least, place);
            most = fmax(most, place);
        }
        sides[side] = most - least;
    }
}

static void check_rectangle(const Grid *grid, TautRegion *region, const Ring *hull)
{
    double least = INFINITY, sides[2];
    for (int i = 0; i < hull->count * hull->count; i++) {
        const TautVertex a = vertex_at(hull, i / hull->count), b = vertex_at(hull, i);
        measure_box(hull, atan2(a.y - b.y, b.x - a.x), sides);
        least = fmin(least, sides[0] * sides[1]);
    }
    g_autoptr(TautResult) result = run_on(region, "enclose", AS_ONE, "shape", "rectangle", NULL);
    TautRectangle found;
    g_assert_true(taut_result_get_rectangle(result, 1, &found));
    g_assert_cmpfloat_with_epsilon(taut_result_get_area(result, 0), least, 1e-8);
    g_assert_true(found.angle > -45 && found.angle <= 45);
    measure_box(hull, found.angle / 180 * G_PI, sides);
    g_assert_cmpfloat_with_epsilon(hypot(found.width - sides[0], found.height - sides[1]), 0, 1e-9);

    g_autoptr(Ring) corners = get_polygon(result);
    g_assert_true(ring_holds_pixels(corners, grid));
    for (int k = 0; k < 4; k++) {
        const TautVertex exact =
            taut_rectangle_locate(&found, k % 3 ? found.width : 0, k / 2 ? found.height : 0);
        const TautVertex printed = vertex_at(corners, k);
        g_assert_cmpfloat(hypot(exact.x - printed.x, exact.y - printed.y), <, 3e-6);
    }

    g_autoptr(TautResult) table = run_on(region, "measure", AS_ONE, NULL);
    const double angle = taut_result_get_measurement(table, 1, "rectangle_angle");
    g_assert_true(angle >= 0 && angle < 180);
    measure_box(hull, angle / 180 * G_PI, sides);
    g_assert_cmpfloat_with_epsilon(sides[0] * sides[1], least, 1e-8);
    g_assert_cmpfloat(sides[0], >, sides[1] - 1e-9);
    g_assert_cmpfloat_with_epsilon(taut_result_get_measurement(table, 1, "rectangle_length"),
                                   sides[0], 1e-9);
    g_assert_cmpfloat_with_epsilon(taut_result_get_measurement(table, 1, "rectangle_width"),
                                   sides[1], 1e-9);
}

/* Of the circle through three points or, if the last two are one, on that diameter. */
static TautVertex find_centre(TautVertex a, TautVertex b, TautVertex c)
{
    const double bx = b.x - a.x, by = b.y - a.y, cx = c.x - a.x, cy = c.y - a.y;
    const double twice = 2 * (bx * cy - by * cx), bb = bx * bx + by * by, cc = cx * cx + cy * cy;
    return twice == 0
               ? (TautVertex){a.x + bx / 2, a.y + by / 2}
               : (TautVertex){a.x + (cy * bb - by * cc) / twice, a.y + (bx * cc - cx * bb) / twice};
}

static TautCircle find_least_circle(const Ring *hull)
{
    TautCircle least = {.radius = INFINITY};
    for (int a = 0; a < hull->count; a++) {
        for (int b = a + 1; b < hull->count; b++) {
            for (int c = b; c < hull->count; c++) {
                TautCircle circle = {
                    find_centre(vertex_at(hull, a), vertex_at(hull, b), vertex_at(hull, c)), 0};
                for (int i = 0; i < hull->count && circle.radius < least.radius; i++)
                    circle.radius =
                        fmax(circle.radius, hypot(vertex_at(hull, i).x - circle.centre.x,
                                                  vertex_at(hull, i).y - circle.centre.y));
                least = circle.radius < least.radius ? circle : least;
            }
        }
    }
    return least;
}

static bool circle_holds(TautCircle circle, TautSpot spot)
{
    const TautWide x = spot.x - llround(circle.centre.x * 1e6),
                   y = spot.y - llround(circle.centre.y * 1e6);
    const TautWide radius = llround(circle.radius * 1e6);
    return x * x + y * y <= radius * radius;
}

static void check_circle(const Grid *grid, TautRegion *region, const Ring *hull)
{
    g_autoptr(TautResult) result = run_on(region, "enclose", AS_ONE, "shape", "circle", NULL);
    TautCircle found;
    g_assert_true(taut_result_get_circle(result, 1, &found));
    const TautCircle least = find_least_circle(hull);
    g_assert_cmpfloat_with_epsilon(found.radius, least.radius, 2e-6);
    g_assert_cmpfloat(hypot(found.centre.x - least.centre.x, found.centre.y - least.centre.y), <,
                      1e-6);
    for (int i = 0; i < hull->count; i++)
        g_assert_true(circle_holds(found, hull->at[i]));

    g_autoptr(Grid) disc = grid_new(box_grow(grid->box, (int)found.radius + 1));
    FOR_PIXELS (x, y, disc->box)
        grid_set(disc, x, y, circle_holds(found, taut_spot_of_centre((TautPoint){x, y})));
    assert_result_pixels(result, disc);
}

static void check_least_shapes(const Grid *grid, int connectivity)
{
    if (grid_count(grid) == 0)
        return;
    g_autoptr(TautRegion) region = grid_trace(grid, connectivity);
    g_autoptr(Ring) hull = wrap(grid);
    check_rectangle(grid, region, hull);
    check_circle(grid, region, hull);
}

static void test_least_shapes(void)
{
    for_all_connected(8, 6, check_least_shapes);
    for_random_grids(150, check_least_shapes);
}

/* ---- The certificate ---- */

static void test_certificate(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    int n_held = 0;
    for (int bits = 1; bits < 1 << 9; bits++) {
        g_autoptr(Grid) grid = grid_new((TautBox){-1, -1, 3, 3});
        FOR_PIXELS (x, y, grid->box)
            grid_set(grid, x, y, bits >> box_index(grid->box, x, y) & 1);
        g_autoptr(TautRegion) region = grid_trace(grid, 8);
        g_auto(TautRuns) runs = {0};
        g_assert_true(taut_runs_add_shape(&runs, taut_region_whole(region), NULL, NULL));
        TautCertificate certificate = {.pixels = &runs};
        for (int trial = 0; trial < 1000; trial++) {
            g_autoptr(Ring) ring = ring_new(3 + trial % 4);
            const int64_t step = trial % 3 ? pixel : pixel / 2;
            for (int i = 0; i < ring->count; i++)
                ring->at[i] = (TautSpot){g_rand_int_range(random, -5, 7) * step + (trial % 7 == 0),
                                         g_rand_int_range(random, -5, 7) * step};
            g_assert_true(taut_certificate_check(&certificate, ring->at, ring->count, NULL, NULL));
            g_assert_cmpint(certificate.holds, ==,
                            ring_twice_the_area(ring) > 0 && ring_is_simple(ring) &&
                                ring_holds_pixels(ring, grid));
            n_held += certificate.holds;
        }
        taut_certificate_clear(&certificate);
    }
    g_assert_cmpint(n_held, >, 1000);
}

/* ---- Polygons ---- */

static bool is_within(const Ring *ring, TautBox box)
{
    for (int i = 0; i < ring->count; i++) {
        const TautVertex at = vertex_at(ring, i);
        if (at.x < box.x || at.y < box.y || at.x > box.x + box.width || at.y > box.y + box.height)
            return false;
    }
    return true;
}

/* NULL if it says that the vertices are too few. */
static Ring *enclose(const Grid *grid, int connectivity, const char *shape, int most, bool inside)
{
    g_autoptr(TautRegion) region = grid_trace(grid, connectivity);
    g_autoptr(TautJob) job = taut_job_new("enclose", NULL);
    g_autofree char *vertices = g_strdup_printf("%d", most);
    g_assert_true(taut_job_set(job, AS_ONE, NULL) && taut_job_set(job, "shape", shape, NULL) &&
                  taut_job_set(job, "vertices", vertices, NULL) &&
                  taut_job_set(job, "pieces", "5", NULL) &&
                  taut_job_set(job, "inside", inside ? "true" : "false", NULL));
    g_autoptr(GError) error = NULL;
    g_autoptr(TautResult) result = taut_job_run(job, region, NULL, &error);
    if (!result) {
        g_assert_error(error, TAUT_ERROR, TAUT_ERROR_ARGUMENT);
        g_assert_true(most == 3 && inside);
        return NULL;
    }
    Ring *ring = get_polygon(result);
    g_assert_cmpint(ring->count, <=, most);
    g_assert_true(ring_is_simple(ring) && ring_holds_pixels(ring, grid));
    g_assert_true(!inside || is_within(ring, grid->box));
    g_assert_cmpfloat_with_epsilon(taut_result_get_area(result, 0), area_of(ring), 1e-6);
    for (int i = 0; i < ring->count; i++)
        g_assert_true(twice_the_triangle(ring->at[i], ring_at(ring, i + 1), ring_at(ring, i + 2)) !=
                      0);

    g_autoptr(GPtrArray) pieces = g_ptr_array_new_with_free_func(g_free);
    for (size_t i = 0, count = 0; i < taut_result_count_convex_pieces(result, 0); i++) {
        const TautVertex *corners = taut_result_get_convex_piece(result, 0, i, &count);
        g_ptr_array_add(pieces, ring_from_vertices(corners, count));
    }
    assert_pieces_fill(ring, pieces, 5);
    return ring;
}

/* Of the polygons on the lines of some of the hull's edges, from `edge` on round to `first`. */
/* NOLINTNEXTLINE(misc-no-recursion): as deep as there are vertices. */
static double find_least_flush_area(const Ring *hull, int first, int edge, int n_left)
{
    if (edge == first + hull->count)
        return 0;
    double least = INFINITY;
    const TautVertex a = vertex_at(hull, edge), b = vertex_at(hull, edge + 1);
    for (int next = edge + 1; n_left > 0 && next <= first + hull->count; next++) {
        const TautVertex c = vertex_at(hull, next), d = vertex_at(hull, next + 1);
        const double sine = (b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x);
        if (sine <= 0)
            break;
        const double t = ((c.x - a.x) * (d.y - c.y) - (c.y - a.y) * (d.x - c.x)) / sine;
        const TautVertex turn = {a.x + t * (b.x - a.x), a.y + t * (b.y - a.y)};
        least = fmin(least, (turn.y * (a.x - c.x) - turn.x * (a.y - c.y)) / 2 +
                                find_least_flush_area(hull, first, next, n_left - 1));
    }
    return least;
}

static void check_polygons(const Grid *grid, int connectivity, int most)
{
    if (grid_count(grid) == 0)
        return;
    g_autoptr(Ring) hull = wrap(grid);
    for (int inside = 0; inside < 2; inside++) {
        g_autoptr(Ring) convex = enclose(grid, connectivity, "convex", most, inside);
        g_autoptr(Ring) polygon = enclose(grid, connectivity, "polygon", most, inside);
        g_assert_true(!convex == !polygon);
        if (!convex)
            continue;
        g_assert_true(ring_is_strictly_convex(convex));
        g_assert_true(ring_twice_the_area(polygon) <= ring_twice_the_area(convex));
        g_assert_true(most < hull->count ||
                      ring_twice_the_area(convex) == ring_twice_the_area(hull));
        /* Each edge may have moved out by a step of the grid. */
        double margin = 0.1;
        for (int i = 0; i < convex->count; i++) {
            const TautVertex a = vertex_at(convex, i), b = vertex_at(convex, i + 1);
            margin += hypot(b.x - a.x, b.y - a.y) / 64;
        }
        for (int first = 0; !inside && most <= 5 && first < hull->count; first++)
            g_assert_cmpfloat(area_of(convex), <=,
                              1.005 * find_least_flush_area(hull, first, first, most) + margin);
    }
}

static void check_random(const Grid *grid, int connectivity)
{
    static const int counts[] = {3, 4, 5, 8, 13, 32, 90};
    static size_t turn;
    check_polygons(grid, connectivity, counts[turn++ % G_N_ELEMENTS(counts)]);
}

static void test_small_polygons(void)
{
    for (int bits = 1; bits < 1 << 9; bits++) {
        g_autoptr(Grid) grid = grid_new((TautBox){-1, -2, 4, 5});
        FOR_PIXELS (x, y, ((TautBox){0, 0, 3, 3}))
            grid_set(grid, x - 1, y - 1, bits >> (3 * y + x) & 1);
        check_polygons(grid, bits % 2 ? 4 : 8, 3 + bits % 5);
    }
}

static void test_random_polygons(void)
{
    for_random_grids(70, check_random);
}

/* With vertices to spare only holes are left, and a hair at corner contacts. */
static void check_is_outline(const Grid *grid, int connectivity)
{
    g_autoptr(Ring) ring = enclose(grid, connectivity, "polygon", 40, false);
    g_autoptr(TautRegion) region = grid_trace(grid, 8);
    g_autoptr(TautResult) filled = run_on(region, "trace", "fill-holes", "all", NULL);
    const double area = (double)taut_region_count_pixels(taut_result_get_contours(filled));
    g_assert_cmpfloat(area_of(ring), <=, area + (connectivity == 8 || area > 6 ? 0.25 : 0));
}

static void test_outlines(void)
{
    for_all_connected(4, 8, check_is_outline);
    for_all_connected(8, 6, check_is_outline);
}

/* A triangle that fits can grow until its vertices are on the picture's edge. */
static bool has_whole_triangle_inside(const Grid *grid)
{
    g_autoptr(Ring) hull = wrap(grid);
    g_autoptr(Ring) edge = ring_new(2 * (grid->box.width + grid->box.height));
    const int width = grid->box.width, height = grid->box.height;
    for (int i = 0; i < edge->count; i++)
        edge->at[i] =
            (TautSpot){(MIN(i, width) - CLAMP(i - width - height, 0, width)) * pixel,
                       (CLAMP(i - width, 0, height) - MAX(i - 2 * width - height, 0)) * pixel};
    for (int first = 0; first < edge->count; first++) {
        int at = first;
        for (int side = 0; side < 3; side++) {
            const TautSpot from = ring_at(edge, at);
            for (bool clear = true; clear; at += clear) {
                clear = !taut_spot_equal(from, ring_at(edge, at + 1));
                for (int i = 0; i < hull->count; i++)
                    clear &= twice_the_triangle(from, ring_at(edge, at + 1), hull->at[i]) >= 0;
            }
        }
        if (at >= first + edge->count)
            return true;
    }
    return false;
}

static void test_triangles_inside(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    int n_refused = 0, n_found = 0;
    for (int trial = 0; trial < 400; trial++) {
        const int side = 4 + trial % 30;
        g_autoptr(Grid) grid = grid_new((TautBox){0, 0, side, side + trial % 4});
        for (int i = 0; i < 2 + trial % 7; i++)
            grid_set(grid, g_rand_int_range(random, 0, side), g_rand_int_range(random, 0, side),
                     true);
        g_autoptr(Ring) triangle = enclose(grid, 8, "convex", 3, true);
        g_assert_true(triangle || !has_whole_triangle_inside(grid));
        *(triangle ? &n_found : &n_refused) += 1;
    }
    g_assert_cmpint(MIN(n_found, n_refused), >, 80);
}

static void test_far_from_origin(void)
{
    g_autoptr(Grid) grid = grid_parse("####..#/#.##.##/###..#./#...###");
    g_autoptr(Ring) near = enclose(grid, 8, "polygon", 7, false);
    grid->box.x = TAUT_MAX_COORDINATE - 7;
    grid->box.y = -TAUT_MAX_COORDINATE;
    g_autoptr(Ring) far = enclose(grid, 8, "polygon", 7, false);
    g_assert_cmpint(far->count, ==, near->count);
    for (int i = 0; i < near->count; i++)
        g_assert_true(taut_spot_equal(far->at[i], (TautSpot){near->at[i].x + grid->box.x * pixel,
                                                             near->at[i].y + grid->box.y * pixel}));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/enclose/least-shapes", test_least_shapes);
    g_test_add_func("/enclose/certificate", test_certificate);
    g_test_add_func("/enclose/small-polygons", test_small_polygons);
    g_test_add_func("/enclose/random-polygons", test_random_polygons);
    g_test_add_func("/enclose/outlines", test_outlines);
    g_test_add_func("/enclose/triangles-inside", test_triangles_inside);
    g_test_add_func("/enclose/far-from-origin", test_far_from_origin);
    return g_test_run();
}
