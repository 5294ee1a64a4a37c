#include "borders/borders.h"
#include "families.h"
#include "lossless/sight.h"
#include "mlp/mlp.h"
#include "rings.h"

#include <math.h>
#include <stdlib.h>

static void assert_within(const TautPolygons *polygons, TautBox picture)
{
    for (size_t i = 0; i < polygons->n_vertices; i++) {
        const TautVertex at = polygons->vertices[i];
        g_assert_true(at.x >= picture.x && at.x <= picture.x + picture.width && at.y >= picture.y &&
                      at.y <= picture.y + picture.height);
    }
}

static size_t count_checked_vertices(const Grid *grid, int connectivity)
{
    g_autoptr(TautRegion) region = grid_trace(grid, connectivity);
    g_auto(TautOutlines) outlines = {0};
    g_assert_true(
        taut_outlines_fit(&outlines, region, (TautOutlineRule){.picture = grid->box}, NULL, NULL));
    assert_lossless(&outlines.polygons, region, grid);
    assert_within(&outlines.polygons, grid->box);
    return outlines.polygons.n_vertices;
}

static void check_lossless(const Grid *grid, int connectivity)
{
    g_autoptr(Grid) padded = grid_transform(grid, 0, 1);
    count_checked_vertices(padded, connectivity);
}

static void check_at_edge(const Grid *grid, int connectivity)
{
    count_checked_vertices(grid, connectivity);
}

static void test_at_edge(void)
{
    for_all_connected(8, 6, check_at_edge);
    for_random_grids(100, check_at_edge);
}

static void check_tolerant(const Grid *grid, int connectivity)
{
    static const double tolerances[] = {0.2, 0.5, 1, 2, 5, 100, 0.75};
    static size_t turn;
    const TautOutlineRule rule = {tolerances[turn++ % G_N_ELEMENTS(tolerances)],
                                  .picture = grid->box};
    g_autoptr(TautRegion) region = grid_trace(grid, connectivity);
    g_auto(TautOutlines) outlines = {0};
    g_assert_true(taut_outlines_fit(&outlines, region, rule, NULL, NULL));
    assert_tolerant(&outlines, region, grid, rule.tolerance);
    assert_within(&outlines.polygons, grid->box);
}

static void test_tolerance(void)
{
    for_all_connected(8, 6, check_tolerant);
    for_random_grids(150, check_tolerant);
}

/* ---- Corners ---- */

static TautCornerUse slow_corner_use(const Grid *grid, int x, int y)
{
    const bool top_left = grid_get(grid, x - 1, y - 1), top_right = grid_get(grid, x, y - 1);
    if (top_left != grid_get(grid, x, y) || top_right != grid_get(grid, x - 1, y))
        return TAUT_CORNER_PASSED;
    return top_left == top_right ? TAUT_CORNER_FREE : TAUT_CORNER_CONTACT;
}

static void check_corners(const Grid *grid, int connectivity)
{
    g_autoptr(TautRegion) region = grid_trace(grid, connectivity);
    TautCorners corners = {0};
    g_assert_true(taut_corners_find(&corners, taut_region_whole(region), NULL, NULL));
    TautCornerFinder finder = {.corners = &corners};
    const TautBox box = box_grow(grid->box, 2);
    FOR_PIXELS (x, y, box) {
        const TautPoint corner = {x, y};
        const TautCornerUse use = slow_corner_use(grid, x, y);
        g_assert_cmpint(taut_corners_get(&finder, corner), ==, use);
        if (use != TAUT_CORNER_FREE) {
            g_assert_true(taut_corners_claim(&corners, &finder, corner));
            g_assert_cmpint(taut_corners_claim(&corners, &finder, corner), ==,
                            use == TAUT_CORNER_PASSED);
        }
    }
    taut_corners_clear(&corners);
}

static void test_corners(void)
{
    for_all_4x4(check_corners);
    for_random_grids(300, check_corners);
}

/* ---- Sights ---- */

/* All of the little square round each end of each gate lies on its own side. */
static bool slow_is_clear(const TautSleeve *sleeve, TautStation eye, TautStation goal)
{
    const int64_t clearance = sleeve->clearance;
    for (TautCell cell = eye.cell; cell.step < goal.cell.step;
         cell = taut_cell_next(sleeve->contour, cell)) {
        const TautFine way = taut_cell_way_out(sleeve->contour, cell);
        const TautFine middle = taut_fine_move(cell.corner, way, TAUT_FINE_HALF);
        for (int i = 0; i < 8; i++) {
            const int64_t side = i & 4 ? 1 : -1;
            const TautFine end = taut_fine_move(middle, taut_fine_turn_right(way),
                                                side * (TAUT_FINE_HALF - sleeve->inset));
            const TautFine corner =
                taut_fine_move(end, (TautFine){i & 1 ? 1 : -1, i & 2 ? 1 : -1}, clearance);
            if (side * taut_fine_turn(eye.point, goal.point, corner) <= 0)
                return false;
        }
    }
    return true;
}

static void check_sights_from(const TautSleeve *sleeve, TautStation eye)
{
    TautCell cell = eye.cell;
    for (uint64_t places = 1; places;) {
        cell = taut_cell_next(sleeve->contour, cell);
        places = taut_sight_find_places(sleeve, &eye, cell);
        for (size_t i = 0; i < TAUT_N_PLACES; i++) {
            const TautStation goal = {taut_fine_move(cell.corner, taut_place_get_shift(i), 1),
                                      .cell = cell};
            const bool arrives = taut_sight_find(sleeve, eye, &goal).arrives;
            const bool is_clear = taut_sight_is_clear(sleeve, &eye, &goal);
            g_assert_cmpint(places >> i & 1, ==, arrives);
            g_assert_cmpint(is_clear, ==, slow_is_clear(sleeve, eye, goal));
            g_assert_true(arrives || !is_clear);
        }
    }
}

static void check_sights(const Grid *grid, int connectivity)
{
    g_autoptr(TautRegion) region = grid_trace(grid, connectivity);
    for (size_t i = 0; i < MIN(taut_region_count_contours(region), 3); i++) {
        const TautContour contour = taut_region_get_contour(region, i);
        for (TautCell cell = taut_cell_first(&contour); cell.step < MIN(contour.length, 50);
             cell = taut_cell_next(&contour, cell)) {
            const TautSleeve sleeve = {&contour, .clearance = 1 + (int64_t)cell.step % 4,
                                       .inset = (int64_t)cell.step % 3 * 150};
            const TautFine shift = taut_place_get_shift(cell.step * 11 % TAUT_N_PLACES);
            check_sights_from(&sleeve,
                              (TautStation){taut_fine_move(cell.corner, shift, 1), .cell = cell});
        }
    }
}

static void test_sights(void)
{
    for_random_grids(100, check_sights);
}

/* ---- Shapes ---- */

static Grid *magnify(const Grid *grid, int factor)
{
    Grid *large = grid_new((TautBox){0, 0, grid->box.width * factor, grid->box.height * factor});
    FOR_PIXELS (x, y, large->box)
        grid_set(large, x, y, grid_get(grid, grid->box.x + x / factor, grid->box.y + y / factor));
    return large;
}

static void assert_prints_as(const TautRegion *region, const char *expected)
{
    g_auto(TautOutlines) outlines = {0};
    g_assert_true(taut_outlines_fit(&outlines, region, (TautOutlineRule){0}, NULL, NULL));
    g_autoptr(GString) text = g_string_new(NULL);
    for (size_t i = 0; i < outlines.polygons.n_vertices; i++)
        g_string_append_printf(text, "%s%.15g,%.15g", i ? " " : "", outlines.polygons.vertices[i].x,
                               outlines.polygons.vertices[i].y);
    g_assert_cmpstr(text->str, ==, expected);
}

static void assert_picture_gives(const char *picture, int factor, const char *expected)
{
    g_autoptr(Grid) small = grid_parse(picture);
    g_autoptr(Grid) grid = magnify(small, factor);
    g_autoptr(TautRegion) region = grid_trace(grid, 4);
    assert_prints_as(region, expected);
}

static void test_square_corners(void)
{
    assert_picture_gives(".", 1, "");
    assert_picture_gives("#", 1, "0,0 1,0 1,1 0,1");
    assert_picture_gives("#####", 1, "0,0 5,0 5,1 0,1");
    assert_picture_gives("###/###", 100, "0,0 300,0 300,200 0,200");
    assert_picture_gives("###/#.#/###", 2, "0,0 6,0 6,6 0,6 2,2 2,4 4,4 4,2");
    assert_picture_gives("#./##", 10, "0,0 10,0 10,10 20,10 20,20 0,20");
    assert_picture_gives("#./.#", 1, "0,0 1,0 1,1 0,1 1.002,1.002 2,1 2,2 1,2");
}

/* With or without room beyond the frame. */
static void test_thin_holes(void)
{
    for (int length = 1; length <= 40; length++) {
        for (int frame = 1; frame <= 2; frame++) {
            const TautBox hole = {0, 0, length, 1};
            g_autoptr(Grid) grid = grid_new(box_grow(hole, frame));
            FOR_PIXELS (x, y, grid->box)
                grid_set(grid, x, y, !box_holds(hole, x, y));
            for (int symmetry = 0; symmetry < 8; symmetry++) {
                g_autoptr(Grid) turned = grid_transform(grid, symmetry, 0);
                g_assert_cmpuint(count_checked_vertices(turned, 8), ==, 8);
            }
        }
    }
}

/* Square corners in contact, with each other and with ragged ones. */
static void test_blocks(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int round = 0; round < 300; round++) {
        g_autoptr(Grid) blocks = grid_new((TautBox){0, 0, 5, 5});
        FOR_PIXELS (x, y, blocks->box)
            grid_set(blocks, x, y, g_rand_boolean(random));
        g_autoptr(Grid) grid = magnify(blocks, g_rand_int_range(random, 2, 13));
        FOR_PIXELS (x, y, grid->box)
            if (g_rand_int_range(random, 0, 200) < round % 4)
                grid_set(grid, x, y, !grid_get(grid, x, y));
        check_lossless(grid, 4);
        check_lossless(grid, 8);
    }
}

/* Bars at any slope, from dotted lines up. Their long sides must not crumble into many edges. */
static void test_slopes(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int round = 0; round < 200; round++) {
        const double angle = round < 16 ? round * G_PI / 16 : g_rand_double_range(random, 0, G_PI);
        const double c = cos(angle), s = sin(angle);
        const double half_width = round % 2 ? g_rand_double_range(random, 0.3, 1.2) : 20.3;
        g_autoptr(Grid) grid = grid_new((TautBox){-105, -105, 210, 210});
        FOR_PIXELS (x, y, grid->box)
            grid_set(grid, x, y, fabs(c * x + s * y) < 100.2 && fabs(c * y - s * x) < half_width);
        const size_t n_vertices = count_checked_vertices(grid, round % 4 < 2 ? 8 : 4);
        if (round % 2 == 0)
            g_assert_cmpuint(n_vertices, <=, 20);
    }
}

static void test_far_from_origin(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (int kind = 0; kind < 20; kind++) {
        g_autoptr(Grid) grid = random_grid(random, kind);
        grid->box.x = TAUT_MAX_COORDINATE - grid->box.width;
        grid->box.y = -TAUT_MAX_COORDINATE;
        check_lossless(grid, 8);
    }
}

/* Longer than one edge can be searched for. */
static void test_long_rectangle(void)
{
    g_autofree char *there = g_strnfill(3000000, TAUT_RIGHT);
    g_autofree char *back = g_strnfill(3000000, TAUT_LEFT);
    g_autofree char *text = g_strdup_printf("0 0 %s3%s1\n", there, back);
    g_autoptr(TautRegion) region = taut_region_new_from_fc(text, strlen(text), NULL);
    assert_prints_as(region, "0,0 3000000,0 3000000,1 0,1");
}

/* A diagonal of that length is cut, so that products keep to 64 bits. Its level sides keep their
 * ends. */
static void test_long_diagonal(void)
{
    const size_t side = 1500000;
    g_autoptr(GString) text = g_string_new("0 0 ");
    for (size_t i = 0; i < 4 * side; i++)
        g_string_append_c(text, i < 2 * side ? "03"[i % 2] : i < 3 * side ? TAUT_LEFT : TAUT_UP);
    g_autoptr(TautRegion) region = taut_region_new_from_fc(text->str, text->len, NULL);
    g_auto(TautOutlines) outlines = {0};
    g_assert_true(taut_outlines_fit(&outlines, region, (TautOutlineRule){0}, NULL, NULL));
    g_assert_cmpuint(outlines.polygons.n_vertices, <=, 8);
}

static bool refuse(G_GNUC_UNUSED double fraction, G_GNUC_UNUSED void *data)
{
    return false;
}

static void test_cancel(void)
{
    g_autoptr(Grid) grid = grid_parse("##/#.");
    g_autoptr(TautRegion) region = grid_trace(grid, 8);
    g_auto(TautOutlines) outlines = {0};
    g_autoptr(GError) error = NULL;
    g_assert_false(taut_outlines_fit(&outlines, region, (TautOutlineRule){0},
                                     &(TautProgress){refuse, NULL}, &error));
    g_assert_error(error, TAUT_ERROR, TAUT_ERROR_CANCELLED);
}

/* ---- Real masks ---- */

static Grid *read_mask(const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autofree char *pgm = NULL;
    char *command[] = {"gzip", "-dc", path, NULL};
    int status;
    g_assert_true(g_spawn_sync(NULL, command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &pgm, NULL,
                               &status, NULL));
    g_assert_true(g_spawn_check_wait_status(status, NULL));

    char *end;
    const int width = (int)strtol(pgm + strlen("P5"), &end, 10);
    const int height = (int)strtol(end, &end, 10);
    const char *samples = end + strlen("\n255\n");
    Grid *grid = grid_new((TautBox){0, 0, width, height});
    FOR_PIXELS (x, y, grid->box)
        grid_set(grid, x, y, *samples++ != 0);
    return grid;
}

/* A ring of fewer than four vertices counts as four. */
static size_t count_mlp_vertices(const Grid *grid)
{
    g_autoptr(TautRegion) region = grid_trace(grid, 8);
    g_auto(TautMlpScratch) scratch = {0};
    g_auto(TautPoints) mlp = {0};
    size_t count = 0;
    for (size_t i = 0; i < taut_region_count_contours(region); i++) {
        g_assert_true(
            taut_mlp_by_words(taut_region_get_contour(region, i), &scratch, &mlp, NULL, NULL));
        count += MAX(mlp.count, 4);
    }
    return count;
}

static void test_data(void)
{
    const char *data = g_getenv("TAUT_TEST_DATA");
    if (!data || !*data) {
        g_test_skip("TAUT_TEST_DATA is not set");
        return;
    }
    g_autofree char *folder = g_build_filename(data, "masks", NULL);
    g_autoptr(GDir) masks = g_dir_open(folder, 0, NULL);
    g_assert_nonnull(masks);
    size_t total = 0, mlp_total = 0;
    for (const char *name; (name = g_dir_read_name(masks));) {
        g_autoptr(Grid) grid = read_mask(folder, name);
        check_lossless(grid, 4);
        const size_t n_vertices = count_checked_vertices(grid, 8);
        const size_t n_mlp_vertices = count_mlp_vertices(grid);
        g_test_message("%s: %zu vertices, MLP %zu", name, n_vertices, n_mlp_vertices);
        if (g_str_has_prefix(name, "sk_horse"))
            g_assert_cmpuint(n_vertices, <=, 185);
        if (!strstr(name, "noisy")) {
            total += n_vertices;
            mlp_total += n_mlp_vertices;
        }
    }
    g_test_message("without noise: %zu vertices, MLP %zu", total, mlp_total);
    g_assert_cmpuint(total, <, mlp_total);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lossless/data", test_data);
    add_family_tests("/lossless", check_lossless);
    g_test_add_func("/lossless/tolerance", test_tolerance);
    g_test_add_func("/lossless/at-edge", test_at_edge);
    g_test_add_func("/lossless/corners", test_corners);
    g_test_add_func("/lossless/sights", test_sights);
    g_test_add_func("/lossless/square-corners", test_square_corners);
    g_test_add_func("/lossless/thin-holes", test_thin_holes);
    g_test_add_func("/lossless/blocks", test_blocks);
    g_test_add_func("/lossless/slopes", test_slopes);
    g_test_add_func("/lossless/far-from-origin", test_far_from_origin);
    g_test_add_func("/lossless/long-rectangle", test_long_rectangle);
    g_test_add_func("/lossless/long-diagonal", test_long_diagonal);
    g_test_add_func("/lossless/cancel", test_cancel);
    return g_test_run();
}
