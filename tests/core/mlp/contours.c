#include "contours.h"

#include "families.h"

#include <math.h>
#include <string.h>

/* The families of masks and words take callbacks without data. */
static ContourCheck *current_check;

TautRegion *region_from_text(const char *text)
{
    g_autoptr(GError) error = NULL;
    TautRegion *region = taut_region_new_from_fc(text, strlen(text), &error);
    g_assert_no_error(error);
    return region;
}

Grid *disc_grid(int radius)
{
    Grid *grid = grid_new(box_grow((TautBox){0, 0, 1, 1}, radius));
    FOR_PIXELS (x, y, grid->box)
        grid_set(grid, x, y, x * x + y * y <= radius * radius);
    return grid;
}

static void check_region(const TautRegion *region, ContourCheck *check)
{
    for (size_t i = 0; i < taut_region_count_contours(region); i++)
        check(taut_region_get_contour(region, i));
}

static void check_grid(const Grid *grid, int connectivity)
{
    g_autoptr(TautRegion) region = grid_trace(grid, connectivity);
    check_region(region, current_check);
}

/* The shape in all eight positions, as islands and as holes. */
static void check_both_ways(const Grid *grid)
{
    for (int symmetry = 0; symmetry < 8; symmetry++) {
        g_autoptr(Grid) moved = grid_transform(grid, symmetry, 1);
        check_grid(moved, symmetry % 2 ? 4 : 8);
        FOR_PIXELS (x, y, moved->box)
            grid_set(moved, x, y, !grid_get(moved, x, y));
        check_grid(moved, symmetry % 2 ? 4 : 8);
    }
}

static bool is_set_on_right(const Grid *grid, TautPoint corner, char letter)
{
    return grid_get(grid, corner.x - (letter == TAUT_LEFT || letter == TAUT_DOWN),
                    corner.y - (letter == TAUT_LEFT || letter == TAUT_UP));
}

/* Appends the chain that goes right from `start`, and marks its steps to the right in `seen`. At a
 * corner contact it joins the two pixels if `joins` is set there. */
static void append_chain(GString *text, const Grid *grid, const Grid *joins, Grid *seen,
                         TautPoint start)
{
    g_string_append_printf(text, "%d %d ", start.x, -start.y);
    TautPoint at = start;
    char letter = TAUT_RIGHT;
    do {
        if (letter == TAUT_RIGHT)
            grid_set(seen, at.x, at.y, true);
        g_string_append_c(text, letter);
        at = taut_point_step(at, letter);
        const bool right = is_set_on_right(grid, at, letter);
        const bool left = is_set_on_right(grid, at, taut_letter_turn(letter, 1));
        if (left && (right || grid_get(joins, at.x, at.y)))
            letter = taut_letter_turn(letter, 1);
        else if (!right)
            letter = taut_letter_turn(letter, -1);
    } while (!taut_point_equal(at, start) || letter != TAUT_RIGHT);
    g_string_append_c(text, '\n');
}

static void test_mixed_corners(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    for (int round = 0; round < 6000; round++) {
        const TautBox box = {-3, -3, 3 + round % 12, 3 + round % 11};
        g_autoptr(Grid) grid = grid_new(box);
        g_autoptr(Grid) joins = grid_new(box);
        g_autoptr(Grid) seen = grid_new(box);
        const double noise = g_rand_double_range(random, 0.1, 0.5);
        FOR_PIXELS (x, y, box) {
            grid_set(grid, x, y, ((x + y) % 2 == 0) != (g_rand_double(random) < noise));
            grid_set(joins, x, y, g_rand_boolean(random));
        }
        g_autoptr(GString) text = g_string_new(NULL);
        FOR_PIXELS (x, y, box) {
            if (grid_get(grid, x, y) && !grid_get(grid, x, y - 1) && !grid_get(seen, x, y))
                append_chain(text, grid, joins, seen, (TautPoint){x, y});
        }
        if (text->len > 0) {
            g_autoptr(TautRegion) region = region_from_text(text->str);
            check_region(region, current_check);
        }
    }
}

static void append_row(GString *text, char letter, size_t count)
{
    for (size_t i = 0; i < count; i++)
        g_string_append_c(text, letter);
}

/* The shape under a staircase of 0 and 1, as an island and as a hole in a rectangle. */
static void check_staircase_at(const char *stairs, TautPoint foot, ContourCheck *check)
{
    size_t sides[2] = {1, 1};
    for (const char *letter = stairs; *letter; letter++)
        sides[*letter - '0']++;

    g_autoptr(GString) text = g_string_new(NULL);
    g_string_append_printf(text, "%d %d 1%s0", foot.x, -foot.y, stairs);
    append_row(text, TAUT_DOWN, sides[1]);
    append_row(text, TAUT_LEFT, sides[0]);
    g_autoptr(TautRegion) island = region_from_text(text->str);
    check_region(island, check);

    g_string_append_printf(text, "\n%d %d ", foot.x - 1, -foot.y - 1);
    for (size_t i = 0; i < 4; i++)
        append_row(text, "0123"[i], sides[i % 2] + 2);
    g_autoptr(TautRegion) frame = region_from_text(text->str);
    check(taut_region_get_contour(frame, 1));
}

static void check_staircase(const char *stairs)
{
    check_staircase_at(stairs, (TautPoint){0, 0}, current_check);
}

static void test_all_staircases(void)
{
    for_all_words(2, 14, check_staircase);
}

/* Pieces of lines whose slopes differ by little, so that maximal segments overlap by much. */
static char *nearly_straight_stairs(GRand *random, int n_pieces, int longest)
{
    GString *stairs = g_string_new(NULL);
    const double slope = g_rand_double(random);
    double height = 0;
    for (int piece = 0; piece < n_pieces; piece++) {
        const double rate = slope + g_rand_double_range(random, -2, 2) / longest;
        for (int i = g_rand_int_range(random, 1, longest); i > 0; i--) {
            height += CLAMP(rate, 0, 1);
            g_string_append_c(stairs, height >= 1 ? TAUT_UP : TAUT_RIGHT);
            height -= floor(height);
        }
    }
    return g_string_free(stairs, false);
}

static void test_nearly_straight(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    for (int round = 0; round < 600; round++) {
        g_autofree char *stairs = nearly_straight_stairs(random, 6, 10 + round % 50);
        check_staircase(stairs);
    }
}

static void test_wavy(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    for (int round = 0; round < 24; round++) {
        g_autoptr(Grid) grid = grid_new((TautBox){-45, -45, 91, 91});
        const double depth = g_rand_double_range(random, 0.5, 20);
        const double phase = g_rand_double_range(random, 0, 2 * G_PI);
        FOR_PIXELS (x, y, grid->box)
            grid_set(grid, x, y,
                     hypot(x, y) < 24 + depth * sin((2 + round % 7) * atan2(y, x) + phase));
        check_both_ways(grid);
    }
}

static Grid *spiral_grid(int radius, double pitch, bool square)
{
    Grid *grid = grid_new(box_grow((TautBox){0, 0, 1, 1}, radius));
    FOR_PIXELS (x, y, grid->box) {
        const double distance = square ? fmax(fabs((double)x), fabs((double)y)) : hypot(x, y);
        const double angle = square ? (x > y) * G_PI : atan2(y, x);
        grid_set(grid, x, y, fmod(distance / pitch + angle / (2 * G_PI) + 1, 1) < 0.5);
    }
    return grid;
}

/* Teeth of uneven length that lean by `shear` half pixels a row. */
static Grid *comb_grid(int side, int tooth, int shear)
{
    Grid *grid = grid_new((TautBox){0, 0, side, side});
    FOR_PIXELS (x, y, grid->box) {
        const int column = (x + y * shear / 2) / tooth;
        grid_set(grid, x, y, y == 0 || (column % 2 == 0 && y < side - column * column % 11));
    }
    return grid;
}

static void test_spirals_and_combs(void)
{
    for (int i = 0; i < 9; i++) {
        g_autoptr(Grid) spiral = spiral_grid(16, 2 + 0.5 * i, i % 4 == 0);
        g_autoptr(Grid) comb = comb_grid(24, 1 + i / 3, i % 3);
        check_both_ways(spiral);
        check_both_ways(comb);
    }
}

void for_long_contours(ContourCheck *check)
{
    Grid *grids[] = {spiral_grid(700, 5, false), comb_grid(1000, 1, 0), comb_grid(1000, 3, 1)};
    for (size_t i = 0; i < G_N_ELEMENTS(grids); i++) {
        g_autoptr(Grid) grid = grids[i];
        g_autoptr(TautRegion) region = grid_trace(grid, 8);
        check_region(region, check);
    }
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    const TautPoint foot = {1 - (int32_t)TAUT_MAX_COORDINATE, (int32_t)TAUT_MAX_COORDINATE - 1};
    for (int longest = 100; longest <= 100000; longest *= 10) {
        g_autofree char *stairs = nearly_straight_stairs(random, 600000 / longest, longest);
        check_staircase_at(stairs, foot, check);
    }
}

void add_contour_tests(const char *path, ContourCheck *check)
{
    static const struct {
        const char *name;
        GTestFunc run;
    } families[] = {
        {"mixed-corners", test_mixed_corners},         {"all-staircases", test_all_staircases},
        {"nearly-straight", test_nearly_straight},     {"wavy", test_wavy},
        {"spirals-and-combs", test_spirals_and_combs},
    };
    current_check = check;
    add_family_tests(path, check_grid);
    for (size_t i = 0; i < G_N_ELEMENTS(families); i++) {
        g_autofree char *name = g_strjoin("/", path, families[i].name, NULL);
        g_test_add_func(name, families[i].run);
    }
}
