/* The parts of the search for photos against their definitions, and the search by the library. */
#include "grid.h"

#include "photos/stencil.h"
#include "reading/surface.h"

static Grid *make_blots(GRand *random)
{
    const TautBox box = {g_rand_int_range(random, -9, 9), g_rand_int_range(random, -9, 9),
                         g_rand_int_range(random, 1, 140), g_rand_int_range(random, 1, 24)};
    Grid *grid = grid_new(box);
    FOR_PIXELS (x, y, box)
        grid_set(grid, x, y, g_rand_int_range(random, 0, 20) > 0);
    return grid;
}

static bool is_filled(const Grid *grid, TautBox square)
{
    FOR_PIXELS (x, y, square) {
        if (!grid_get(grid, x, y))
            return false;
    }
    return true;
}

static void test_opening(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int32_t trial = 0; trial < 200; trial++) {
        const int32_t radius = trial % 4, side = 2 * radius + 1;
        g_autoptr(Grid) grid = make_blots(random);
        g_autoptr(TautBitmap) bitmap = grid_to_bitmap(grid);
        taut_stencil_open(bitmap, radius);
        FOR_PIXELS (x, y, grid->box) {
            const TautBox corners = {x - 2 * radius, y - 2 * radius, side, side};
            bool covered = false;
            FOR_PIXELS (left, top, corners)
                covered |= is_filled(grid, (TautBox){left, top, side, side});
            g_assert_cmpint(taut_bitmap_has(bitmap, x - grid->box.x, y - grid->box.y), ==, covered);
        }
    }
}

static void test_erasing(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int32_t trial = 0; trial < 500; trial++) {
        const int32_t scale = 1 + trial % 3;
        const TautFrame frame = taut_frame_from_rectangle((TautRectangle){
            {g_rand_double_range(random, 0, 140), g_rand_double_range(random, 0, 24)},
            g_rand_double_range(random, 1, 200),
            g_rand_double_range(random, 1, 30),
            trial % 5 ? g_rand_double_range(random, -180, 180) : 0});
        g_autoptr(Grid) grid = make_blots(random);
        g_autoptr(TautBitmap) bitmap = grid_to_bitmap(grid);
        const bool erased = taut_stencil_erase(bitmap, &frame, scale);
        bool any = false;
        FOR_PIXELS (x, y, grid->box) {
            const bool in =
                taut_frame_measure(&frame, (TautVertex){(x + 0.5) * scale, (y + 0.5) * scale}) <= 0;
            any |= in && grid_get(grid, x, y);
            g_assert_cmpint(taut_bitmap_has(bitmap, x - grid->box.x, y - grid->box.y), ==,
                            grid_get(grid, x, y) && !in);
        }
        g_assert_cmpint(erased, ==, any);
    }
}

static float find_light(int32_t x, int32_t y)
{
    return (float)(200 + x / 4.0 - y * y / 100.0 + x * y / 200.0);
}

static void test_surface(void)
{
    enum {
        SIDE = 40
    };
    TautColour cells[SIDE * SIDE], surface[SIDE * SIDE];
    bool bare[SIDE * SIDE];
    for (int32_t i = 0; i < SIDE * SIDE; i++) {
        const int32_t x = i % SIDE, y = i / SIDE;
        bare[i] = x < 8 || x > 30 || y < 5 || y > 25;
        cells[i] = (TautColour){{bare[i] ? find_light(x, y) : 0, 50, bare[i] ? 7 : 255}};
    }
    taut_surface_fit(&(TautColourGrid){SIDE, SIDE, 1, cells}, bare, TAUT_SURFACE_MOST_DEGREE,
                     surface);
    for (int32_t i = 0; i < SIDE * SIDE; i++) {
        const TautColour light = {{find_light(i % SIDE, i / SIDE), 50, 7}};
        g_assert_cmpfloat(taut_colour_size(taut_colour_subtract(surface[i], light)), <, 0.5);
    }
}

static bool count_down(double fraction G_GNUC_UNUSED, void *data)
{
    return --*(int32_t *)data > 0;
}

static void test_library(void)
{
    enum {
        WIDTH = 400,
        HEIGHT = 300
    };
    const TautRectangle photo = {{190, 140}, 240, 160, -12};
    const TautFrame frame = taut_frame_from_rectangle(photo);
    g_autofree uint8_t *samples = g_new(uint8_t, (size_t)WIDTH *HEIGHT);
    FOR_PIXELS (x, y, ((TautBox){0, 0, WIDTH, HEIGHT}))
        samples[y * WIDTH + x] =
            taut_frame_measure(&frame, (TautVertex){x + 0.5, y + 0.5}) <= 0 ? 234 : 240;
    samples[5 * WIDTH + 390] = 0;
    g_autoptr(TautJob) job = taut_job_new("split", NULL);
    g_assert_true(taut_job_set(job, "auto", "true", NULL) &&
                  taut_job_set(job, "straighten", "true", NULL));
    const TautPicture picture = {
        .samples = samples, .width = WIDTH, .height = HEIGHT, .stride = WIDTH, .n_channels = 1};
    g_autoptr(TautInput) input = taut_input_new_from_picture(&picture, job, NULL, NULL);

    g_autoptr(TautResult) result = NULL;
    int32_t n_allowed = 0;
    while (!result) {
        g_autoptr(GError) error = NULL;
        result = taut_job_run_inputs(job, &input, 1,
                                     &(TautProgress){count_down, &(int32_t){++n_allowed}}, &error);
        g_assert_true(result || g_error_matches(error, TAUT_ERROR, TAUT_ERROR_CANCELLED));
    }
    g_assert_cmpint(n_allowed, >, 3);
    TautRectangle found;
    g_assert_false(taut_result_get_rectangle(result, 2, &found));
    g_assert_true(taut_result_get_rectangle(result, 1, &found));
    g_assert_cmpfloat_with_epsilon(found.angle, photo.angle, 0.05);
    g_assert_cmpfloat_with_epsilon(found.width, photo.width, 0.5);
    g_assert_cmpfloat_with_epsilon(found.height, photo.height, 0.5);
    g_assert_cmpuint(taut_result_count_dropped(result).small, ==, 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/photos/opening", test_opening);
    g_test_add_func("/photos/erasing", test_erasing);
    g_test_add_func("/photos/surface", test_surface);
    g_test_add_func("/photos/library", test_library);
    return g_test_run();
}
