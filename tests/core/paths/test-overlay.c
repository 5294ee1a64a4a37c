#include "definitions.h"
#include "families.h"
#include "paths/dense-overlay.h"
#include "raster/chains.h"

#include <string.h>

typedef struct {
    Grid *grids[TAUT_MAX_OPERANDS];
    TautRegion *regions[TAUT_MAX_OPERANDS];
    size_t count;
    TautBox box;
} Operands;

static void clear_operands(Operands *operands)
{
    for (size_t i = 0; i < operands->count; i++) {
        g_free(operands->grids[i]);
        taut_region_unref(operands->regions[i]);
    }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Operands, clear_operands)

/* Takes the grid over. */
static void add_operand(Operands *operands, Grid *grid, int32_t connectivity)
{
    operands->box = taut_box_union(operands->box, grid->box);
    operands->regions[operands->count] = grid_trace(grid, connectivity);
    operands->grids[operands->count++] = grid;
}

static void add_picture(Operands *operands, int32_t x, int32_t y, const char *picture)
{
    Grid *grid = grid_parse(picture);
    grid->box.x = x;
    grid->box.y = y;
    add_operand(operands, grid, 8);
}

static uint32_t covers_at(const Operands *operands, int32_t x, int32_t y)
{
    uint32_t covers = 0;
    for (size_t i = 0; i < operands->count; i++)
        covers |= (uint32_t)grid_get(operands->grids[i], x, y) << i;
    return covers;
}

static void check_combination(const Operands *operands, TautOverlayOp op, int32_t connectivity,
                              bool both_ways)
{
    g_autoptr(Grid) grid = grid_new(operands->box);
    FOR_PIXELS (x, y, grid->box) {
        const size_t count = __builtin_popcount(covers_at(operands, x, y));
        const bool selected[] = {
            [TAUT_OVERLAY_UNION] = count > 0,
            [TAUT_OVERLAY_INTERSECTION] = count == operands->count,
            [TAUT_OVERLAY_DIFFERENCE] = count == 1 && grid_get(operands->grids[0], x, y),
            [TAUT_OVERLAY_XOR] = count % 2,
        };
        grid_set(grid, x, y, selected[op]);
    }
    g_autoptr(TautRegion) expected = grid_trace(grid, connectivity);
    g_autoptr(TautRegion) actual =
        taut_overlay_combine(operands->regions, operands->count, op, connectivity, NULL, NULL);
    assert_regions_equal(actual, expected);
    if (!both_ways)
        return;
    g_autoptr(TautRegion) by_bitmaps = taut_overlay_combine_bitmaps(
        operands->regions, operands->count, operands->box, op, connectivity, NULL, NULL);
    assert_regions_equal(by_bitmaps, expected);
}

/* The pixels, as TautPoints, that can be reached from `seed` without a change of covers. */
static GArray *flood_face(const Operands *operands, Grid *seen, TautPoint seed)
{
    const uint32_t covers = covers_at(operands, seed.x, seed.y);
    GArray *pixels = g_array_new(FALSE, FALSE, sizeof(TautPoint));
    g_array_append_val(pixels, seed);
    grid_set(seen, seed.x, seed.y, true);
    for (size_t i = 0; i < pixels->len; i++) {
        for (const char *letter = "0123"; *letter; letter++) {
            const TautPoint next = taut_point_step(g_array_index(pixels, TautPoint, i), *letter);
            if (!box_holds(seen->box, next.x, next.y) || grid_get(seen, next.x, next.y) ||
                covers_at(operands, next.x, next.y) != covers)
                continue;
            grid_set(seen, next.x, next.y, true);
            g_array_append_val(pixels, next);
        }
    }
    return pixels;
}

static void assert_face_is(TautShape face, const GArray *pixels)
{
    const TautPoint *items = &g_array_index(pixels, TautPoint, 0);
    TautBox box = {0};
    for (size_t i = 0; i < pixels->len; i++)
        box = taut_box_union(box, (TautBox){items[i].x, items[i].y, 1, 1});
    g_autoptr(Grid) grid = grid_new(box);
    for (size_t i = 0; i < pixels->len; i++)
        grid_set(grid, items[i].x, items[i].y, true);

    g_autoptr(TautRegion) expected = grid_trace(grid, 4);
    g_assert_cmpuint(face.end - face.first, ==, expected->n_contours);
    for (size_t i = 0; i < expected->n_contours; i++) {
        const TautContour a = taut_region_get_contour(face.region, face.first + i);
        const TautContour b = taut_region_get_contour(expected, i);
        g_assert_cmpstr(a.word, ==, b.word);
        g_assert_true(a.x == b.x && a.y == b.y && a.hole == b.hole);
    }
}

static void check_faces(const Operands *operands)
{
    g_auto(TautFaces) faces = {0};
    g_assert_true(taut_overlay_faces(operands->regions, operands->count, &faces, NULL, NULL));
    g_autoptr(Grid) seen = grid_new(box_grow(operands->box, 1));
    g_array_unref(flood_face(operands, seen, (TautPoint){seen->box.x, seen->box.y}));

    TautShape face = {.region = faces.pieces};
    uint64_t area = 0;
    FOR_PIXELS (x, y, operands->box) {
        if (grid_get(seen, x, y))
            continue;
        g_autoptr(GArray) pixels = flood_face(operands, seen, (TautPoint){x, y});
        g_assert_true(taut_shape_next_island(&face));
        assert_face_is(face, pixels);
        g_assert_cmphex(faces.covers[taut_shape_first_island(face) - 1], ==,
                        covers_at(operands, x, y));
        area += pixels->len;
    }
    g_assert_false(taut_shape_next_island(&face));
    g_assert_cmpuint(faces.pieces->n_pixels, ==, area);
}

static void check_overlay(const Operands *operands)
{
    for (TautOverlayOp op = TAUT_OVERLAY_UNION; op <= TAUT_OVERLAY_XOR; op++) {
        check_combination(operands, op, 4, true);
        check_combination(operands, op, 8, true);
    }
    check_faces(operands);
}

static Grid *grid_of_bits(uint32_t bits)
{
    Grid *grid = grid_new((TautBox){-1, -2, 3, 3});
    FOR_PIXELS (x, y, grid->box)
        grid_set(grid, x, y, bits >> box_index(grid->box, x, y) & 1);
    return grid;
}

/* Every pair for its faces, and for one of the eight combinations, drawn at random. To save time,
 * only one in 16 goes by bitmaps too. */
static void test_all_3x3_pairs(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    for (uint32_t pair = 0; pair < 1 << 18; pair++) {
        const uint32_t choice = g_rand_int(random);
        g_auto(Operands) operands = {0};
        add_operand(&operands, grid_of_bits(pair % 512), choice & 4 ? 4 : 8);
        add_operand(&operands, grid_of_bits(pair / 512), choice & 8 ? 4 : 8);
        check_combination(&operands, choice % 4, choice & 16 ? 4 : 8, choice >> 28 == 0);
        check_faces(&operands);
    }
}

/* Frames, which nest without meeting, and noise of any density. */
static Grid *random_operand(GRand *random, int32_t kind)
{
    const int32_t radius = kind == 2 ? 10 : g_rand_int_range(random, 1, 15);
    const int32_t shift = g_rand_int_range(random, -2, 3);
    Grid *grid = grid_new((TautBox){shift - radius, -radius, 2 * radius, 2 * radius});
    const TautBox inner = box_grow(grid->box, -g_rand_int_range(random, 1, 4));
    const double density = kind == 2 ? 0.98 : g_rand_double(random);
    FOR_PIXELS (x, y, grid->box)
        grid_set(grid, x, y, kind ? g_rand_double(random) < density : !box_holds(inner, x, y));
    return grid;
}

static void test_random_operands(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    for (int32_t round = 0; round < 384; round++) {
        g_auto(Operands) operands = {0};
        for (int32_t i = 0; i <= round % TAUT_MAX_OPERANDS; i++)
            add_operand(&operands, random_operand(random, round % 3), i % 2 ? 4 : 8);
        check_overlay(&operands);
    }
}

static void test_random_shapes(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    for (int32_t round = 0; round < 75; round++) {
        g_auto(Operands) operands = {0};
        for (int32_t i = 0; i < 2 + round % 3; i++) {
            Grid *grid = random_grid(random, i ? round / 5 + i : round);
            grid->box.x /= 8;
            grid->box.y /= 8;
            add_operand(&operands, grid, i % 2 ? 4 : 8);
        }
        check_overlay(&operands);
    }
}

static TautRegion *region_of_word(int32_t x, int32_t y, const char *word)
{
    return taut_region_new_from_chains(&(TautChain){{x, y}, word, .length = strlen(word)}, 1, NULL);
}

/* Each face as "covers:area". */
static void assert_faces(TautRegion *const *regions, const char *expected)
{
    g_auto(TautFaces) faces = {0};
    g_assert_true(taut_overlay_faces(regions, 2, &faces, NULL, NULL));
    g_autoptr(GString) actual = g_string_new(NULL);
    for (TautShape face = {.region = faces.pieces}; taut_shape_next_island(&face);) {
        g_string_append_printf(actual, "%" PRIu32 ":%" PRIu64 " ",
                               faces.covers[taut_shape_first_island(face) - 1],
                               taut_shape_count_pixels(face));
    }
    g_assert_cmpstr(g_strchomp(actual->str), ==, expected);
}

static void test_examples_of_the_paper(void)
{
    g_autoptr(TautRegion) blue = region_of_word(0, 0, "00011111233332112333");
    g_autoptr(TautRegion) red = region_of_word(0, -2, "01000122212333");
    assert_faces((TautRegion *[]){blue, red}, "2:3 1:1 3:1 2:1 3:1 0:2 1:6");
}

static void check_pictures(const char *first, int32_t x, int32_t y, const char *second,
                           const char *faces)
{
    g_auto(Operands) operands = {0};
    add_picture(&operands, 0, 0, first);
    add_picture(&operands, x, y, second);
    assert_faces(operands.regions, faces);
    check_overlay(&operands);
}

static void test_faults_of_the_paper(void)
{
    check_pictures("#../#../###", 2, 0, "#", "1:5 2:1"); /* nested boxes, but not shapes */
    check_pictures("#", -1, 1, "#", "1:1 2:1");          /* a face passes a point twice */
    check_pictures("#", 0, 0, "#", "3:1");               /* an arc has two colours */
    check_pictures(".#./###/.#.", 1, 1, "#", "1:1 1:1 3:1 1:1 1:1"); /* a colour that no arc has */
    check_pictures("###/###/###", 1, 1, "#", "1:8 3:1");             /* outlines do not meet */
    check_pictures("##..", 0, 0, "..##", "1:2 2:2");                 /* the union is merged */
}

static void test_far_apart(void)
{
    const int32_t far = TAUT_MAX_COORDINATE;
    g_autoptr(TautRegion) first = region_of_word(far - 1, far - 1, "0321");
    g_autoptr(TautRegion) second = region_of_word(-far, -far, "003221");
    TautRegion *const regions[] = {first, second};
    assert_faces(regions, "2:2 1:1");
    g_autoptr(TautRegion) both = taut_overlay_combine(regions, 2, TAUT_OVERLAY_XOR, 8, NULL, NULL);
    g_autoptr(TautRegion) rest = taut_overlay_combine((TautRegion *[]){both, first}, 2,
                                                      TAUT_OVERLAY_DIFFERENCE, 8, NULL, NULL);
    assert_regions_equal(rest, second);
    g_autoptr(TautRegion) quickly =
        taut_overlay_combine_quickly(regions, 2, TAUT_OVERLAY_XOR, 8, NULL, NULL);
    assert_regions_equal(quickly, both);
}

/* From dense to sparse, and in a box that they have to find. */
static void test_choice_of_way(void)
{
    for (int32_t distance = 0; distance < 200; distance += 3) {
        g_auto(Operands) operands = {0};
        add_picture(&operands, -distance, 5, "###./#.##/###.");
        add_picture(&operands, 0, 0, "..");
        add_picture(&operands, 1, distance, ".#/##/#.");
        g_autoptr(TautRegion) expected =
            taut_overlay_combine(operands.regions, 3, TAUT_OVERLAY_XOR, 4, NULL, NULL);
        g_autoptr(TautRegion) actual =
            taut_overlay_combine_quickly(operands.regions, 3, TAUT_OVERLAY_XOR, 4, NULL, NULL);
        assert_regions_equal(actual, expected);
        g_assert_true(taut_box_is_empty(actual->canvas));
    }
}

static bool record(double fraction, void *data)
{
    double *last = data;
    g_assert_true(fraction >= *last && fraction <= 1);
    *last = fraction;
    return true;
}

static bool stop_past(double fraction, void *data)
{
    return fraction < *(const double *)data;
}

static void assert_reports_and_stops(const Operands *operands)
{
    double last = 0;
    g_auto(TautFaces) faces = {0};
    g_assert_true(taut_overlay_faces(operands->regions, operands->count, &faces,
                                     &(TautProgress){record, &last}, NULL));
    g_assert_cmpfloat(last, >, 0.8);
    for (int32_t fifths = 0; fifths < 5; fifths++) {
        double stop = fifths / 5.0;
        g_autoptr(GError) error = NULL;
        g_assert_false(taut_overlay_faces(operands->regions, operands->count, &faces,
                                          &(TautProgress){stop_past, &stop}, &error));
        g_assert_error(error, TAUT_ERROR, TAUT_ERROR_CANCELLED);
    }
}

static void test_many_islands(void)
{
    const int32_t side = 300;
    Grid *sheet = grid_new((TautBox){-side, -side, 2 * side + 1, 2 * side + 1});
    Grid *dots = grid_new(sheet->box);
    FOR_PIXELS (x, y, sheet->box) {
        grid_set(sheet, x, y, true);
        grid_set(dots, x, y, x & y & 1);
    }
    g_auto(Operands) operands = {0};
    add_operand(&operands, sheet, 8);
    add_operand(&operands, dots, 8);
    check_overlay(&operands);
    assert_reports_and_stops(&operands);
}

static void assert_refused(size_t n_operands, int32_t connectivity, double stop, TautError code)
{
    g_autoptr(TautRegion) pixel = region_of_word(0, 0, "0321");
    TautRegion *regions[TAUT_MAX_OPERANDS + 1];
    for (size_t i = 0; i < n_operands; i++)
        regions[i] = pixel;
    g_autoptr(GError) error = NULL;
    g_assert_null(taut_overlay_combine(regions, n_operands, TAUT_OVERLAY_UNION, connectivity,
                                       &(TautProgress){stop_past, &stop}, &error));
    g_assert_error(error, TAUT_ERROR, (gint)code);
    g_clear_error(&error);
    g_assert_null(taut_overlay_combine_quickly(regions, n_operands, TAUT_OVERLAY_UNION,
                                               connectivity, &(TautProgress){stop_past, &stop},
                                               &error));
    g_assert_error(error, TAUT_ERROR, (gint)code);
}

static void test_refusals(void)
{
    assert_refused(TAUT_MAX_OPERANDS + 1, 8, 2, TAUT_ERROR_LIMIT);
    assert_refused(2, 6, 2, TAUT_ERROR_ARGUMENT);
    assert_refused(2, 8, 0, TAUT_ERROR_CANCELLED);
}

static void test_no_operands(void)
{
    check_overlay(&(Operands){0});
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/overlay/all-3x3-pairs", test_all_3x3_pairs);
    g_test_add_func("/overlay/random-operands", test_random_operands);
    g_test_add_func("/overlay/random-shapes", test_random_shapes);
    g_test_add_func("/overlay/examples-of-the-paper", test_examples_of_the_paper);
    g_test_add_func("/overlay/faults-of-the-paper", test_faults_of_the_paper);
    g_test_add_func("/overlay/far-apart", test_far_apart);
    g_test_add_func("/overlay/choice-of-way", test_choice_of_way);
    g_test_add_func("/overlay/many-islands", test_many_islands);
    g_test_add_func("/overlay/refusals", test_refusals);
    g_test_add_func("/overlay/no-operands", test_no_operands);
    return g_test_run();
}
