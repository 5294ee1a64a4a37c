#include "families.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

static const Grid *current_grid;
static int current_connectivity;

static void print_current(int signal_number G_GNUC_UNUSED)
{
    /* NOLINTBEGIN(bugprone-signal-handler): abort() raises this, at a known place. */
    if (current_grid) {
        fprintf(stderr, "in the %d-connected mask at (%d, %d): %s\n", current_connectivity,
                current_grid->box.x, current_grid->box.y, grid_print(current_grid));
    }
    /* NOLINTEND(bugprone-signal-handler) */
}

static void visit(const Grid *grid, int connectivity, GridCheck *check)
{
    if (!current_connectivity)
        signal(SIGABRT, print_current);
    current_grid = grid;
    current_connectivity = connectivity;
    check(grid, connectivity);
    current_grid = NULL;
}

void for_all_4x4(GridCheck *check)
{
    g_autoptr(Grid) grid = grid_new((TautBox){0, 0, 4, 4});
    for (int bits = 0; bits < 1 << 16; bits++) {
        FOR_PIXELS (x, y, grid->box)
            grid_set(grid, x, y, bits >> (4 * y + x) & 1);
        visit(grid, 4, check);
        visit(grid, 8, check);
    }
}

static bool touches(const Grid *grid, int x, int y, int connectivity)
{
    FOR_PIXELS (dx, dy, ((TautBox){-1, -1, 3, 3})) {
        if ((connectivity == 8 || !dx || !dy) && grid_get(grid, x + dx, y + dy))
            return true;
    }
    return false;
}

static void add_extensions(GHashTable *pictures, const Grid *grid, int connectivity)
{
    const TautBox around = box_grow(grid->box, 1);
    FOR_PIXELS (x, y, around) {
        if (grid_get(grid, x, y) || !touches(grid, x, y, connectivity))
            continue;
        g_autoptr(Grid) larger = grid_new(taut_box_union(grid->box, (TautBox){x, y, 1, 1}));
        FOR_PIXELS (u, v, larger->box)
            grid_set(larger, u, v, grid_get(grid, u, v) || (u == x && v == y));
        g_hash_table_add(pictures, grid_print(larger));
    }
}

size_t for_all_connected(int connectivity, int max_cells, GridCheck *check)
{
    g_autoptr(GHashTable) pictures = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_hash_table_add(pictures, g_strdup("#"));
    size_t count = 0;
    for (int n_cells = 1; n_cells <= max_cells; n_cells++) {
        GHashTable *larger = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
        GHashTableIter iterator;
        g_hash_table_iter_init(&iterator, pictures);
        for (void *picture; g_hash_table_iter_next(&iterator, &picture, NULL); count++) {
            g_autoptr(Grid) grid = grid_parse(picture);
            visit(grid, connectivity, check);
            if (n_cells < max_cells)
                add_extensions(larger, grid, connectivity);
        }
        g_hash_table_unref(pictures);
        pictures = larger;
    }
    return count;
}

/* Flips the pixels of a random ellipse. */
static void flip_ellipse(Grid *grid, GRand *random, double size)
{
    const TautBox box = grid->box;
    const double centre_x = box.x + g_rand_double(random) * box.width;
    const double centre_y = box.y + g_rand_double(random) * box.height;
    const double major = g_rand_double_range(random, 1, size);
    const double minor = g_rand_double_range(random, 0.3, major);
    const double angle = g_rand_double(random) * G_PI;
    const double cosine = cos(angle);
    const double sine = sin(angle);
    FOR_PIXELS (x, y, box) {
        const double u = ((x - centre_x) * cosine + (y - centre_y) * sine) / major;
        const double v = ((y - centre_y) * cosine - (x - centre_x) * sine) / minor;
        if (u * u + v * v <= 1)
            grid_set(grid, x, y, !grid_get(grid, x, y));
    }
}

static void dent(Grid *grid, GRand *random)
{
    int n_seen = 0;
    TautPoint chosen = {grid->box.x, grid->box.y};
    FOR_PIXELS (x, y, grid->box) {
        const bool on_edge = grid_get(grid, x, y) != grid_get(grid, x + 1, y) ||
                             grid_get(grid, x, y) != grid_get(grid, x, y + 1);
        if (on_edge && g_rand_int_range(random, 0, ++n_seen) == 0)
            chosen = (TautPoint){x, y};
    }
    grid_set(grid, chosen.x, chosen.y, !grid_get(grid, chosen.x, chosen.y));
}

static void scatter(Grid *grid, GRand *random, double density)
{
    FOR_PIXELS (x, y, grid->box)
        grid_set(grid, x, y, g_rand_double(random) < density);
}

Grid *random_grid(GRand *random, int kind)
{
    TautBox box;
    box.x = g_rand_int_range(random, -100, 100);
    box.y = g_rand_int_range(random, -100, 100);
    box.width = 64 * g_rand_int_range(random, 1, 4);
    box.width += g_rand_int_range(random, -2, 3);
    box.height = g_rand_int_range(random, 1, 48);
    Grid *grid = grid_new(box);
    switch (kind % 5) {
    case 0:
        scatter(grid, random, g_rand_double(random));
        break;
    case 1:
        scatter(grid, random, 4.0 / (box.width * box.height));
        break;
    case 2:
        for (int i = 0; i < 12; i++)
            flip_ellipse(grid, random, 30);
        break;
    default:
        flip_ellipse(grid, random, 60);
        if (kind % 5 == 4)
            dent(grid, random);
    }
    return grid;
}

void for_random_grids(int count, GridCheck *check)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int i = 0; i < count; i++) {
        g_autoptr(Grid) grid = random_grid(random, i);
        visit(grid, 4, check);
        visit(grid, 8, check);
    }
}

static void test_4x4(const void *check)
{
    for_all_4x4((GridCheck *)check);
}

/* The totals are sums of the known counts of fixed polyominoes and polyplets. */
static void test_polyominoes(const void *check)
{
    g_assert_cmpuint(for_all_connected(4, 10, (GridCheck *)check), ==, 50148);
}

static void test_polyplets(const void *check)
{
    g_assert_cmpuint(for_all_connected(8, 7, (GridCheck *)check), ==, 28197);
}

static void test_random(const void *check)
{
    for_random_grids(300, (GridCheck *)check);
}

void add_family_tests(const char *path, GridCheck *check)
{
    static const struct {
        const char *name;
        GTestDataFunc run;
    } families[] = {
        {"all-4x4", test_4x4},
        {"polyominoes", test_polyominoes},
        {"8-connected-sets", test_polyplets},
        {"random", test_random},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(families); i++) {
        g_autofree char *name = g_strjoin("/", path, families[i].name, NULL);
        g_test_add_data_func(name, (const void *)check, families[i].run);
    }
}

void for_all_words(int n_letters, size_t max_length, void (*check)(const char *word))
{
    char word[32] = "0";
    while (strlen(word) <= max_length) {
        check(word);
        size_t i = 0;
        for (; word[i] == '0' + n_letters - 1; i++)
            word[i] = '0';
        word[i] = (char)(word[i] ? word[i] + 1 : '0');
    }
}
