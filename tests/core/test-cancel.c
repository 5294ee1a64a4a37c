/* Inside one long contour, every job asks often whether to go on, and stops when it is told to. */
#include "grid.h"

enum {
    WIDTH = 600,
    HEIGHT = 1400,
    MOST_STEPS_UNASKED = 100000,
};

typedef struct {
    int n_reports, n_allowed;
    double last;
} Watcher;

static bool watch(double fraction, void *data)
{
    Watcher *watcher = data;
    g_assert_true(watcher->last <= fraction && fraction <= 1);
    g_assert_cmpint(watcher->n_reports, <=, watcher->n_allowed);
    watcher->last = fraction;
    return watcher->n_reports++ < watcher->n_allowed;
}

typedef bool Work(const void *data, const TautProgress *progress, GError **error);

static void assert_can_be_cancelled(Work *work, const void *data, size_t n_steps)
{
    Watcher whole = {.n_allowed = INT_MAX};
    work(data, &(TautProgress){watch, &whole}, NULL);
    g_assert_cmpint(whole.n_reports, >=, n_steps / MOST_STEPS_UNASKED);
    for (int allowed = 0; allowed < whole.n_reports; allowed += 1 + whole.n_reports / 9) {
        g_autoptr(GError) error = NULL;
        g_assert_false(
            work(data, &(TautProgress){watch, &(Watcher){.n_allowed = allowed}}, &error));
        g_assert_error(error, TAUT_ERROR, TAUT_ERROR_CANCELLED);
    }
}

static TautBitmap *make_comb(void)
{
    g_autoptr(Grid) grid = grid_new((TautBox){0, 0, WIDTH, HEIGHT});
    FOR_PIXELS (x, y, grid->box)
        grid_set(grid, x, y, x == 0 || (y % 3 == 0 && x < WIDTH - y % 7));
    return grid_to_bitmap(grid);
}

static bool trace(const void *bitmap, const TautProgress *progress, GError **error)
{
    g_autoptr(TautRegion) region = taut_region_new_from_bitmap(bitmap, 8, progress, error);
    return region != NULL;
}

static void test_tracing(void)
{
    g_autoptr(TautBitmap) comb = make_comb();
    /* The survey's reports come on top of these, so the comb counts double. */
    assert_can_be_cancelled(trace, comb, (size_t)2 * WIDTH * HEIGHT * 2 / 3);
}

typedef struct {
    const TautJob *job;
    TautInput *input;
} Call;

static bool run(const void *data, const TautProgress *progress, GError **error)
{
    const Call *call = data;
    g_autoptr(TautResult) result = taut_job_run_inputs(call->job, &call->input, 1, progress, error);
    return result != NULL;
}

static void test_job(const void *operation)
{
    g_autoptr(TautBitmap) comb = make_comb();
    g_autoptr(TautRegion) region = taut_region_new_from_bitmap(comb, 8, NULL, NULL);
    g_autoptr(TautInput) input = taut_input_new_from_region(region, 8);
    g_assert_cmpuint(taut_region_count_contours(region), ==, 1);
    const size_t n_steps = taut_region_get_contour(region, 0).length;

    g_autoptr(TautJob) job = taut_job_new(taut_operation_get_name(operation), NULL);
    /* These two have nothing else to do. */
    if (strstr("trace split", taut_operation_get_name(operation)))
        taut_job_set(job, "min-area", "2", NULL);
    assert_can_be_cancelled(run, &(Call){job, input}, n_steps);
    if (taut_job_set(job, "method", "graph", NULL))
        assert_can_be_cancelled(run, &(Call){job, input}, n_steps);
    if (taut_job_set(job, "method", "arithmetic", NULL) ||
        taut_job_set(job, "method", "quickhull", NULL) || taut_job_set(job, "op", "faces", NULL))
        assert_can_be_cancelled(run, &(Call){job, input}, n_steps);
}

static void test_hull_of_a_path(void)
{
    const size_t n_steps = 500000;
    g_autofree char *word = g_strnfill(n_steps, '3');
    g_autofree char *text = g_strconcat("0 0 ", word, NULL);
    g_autoptr(TautInput) input = taut_input_new_from_text(text, strlen(text), 8, NULL);
    g_autoptr(TautJob) job = taut_job_new("hull", NULL);
    assert_can_be_cancelled(run, &(Call){job, input}, n_steps);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/cancel/tracing", test_tracing);
    g_test_add_func("/cancel/hull-of-a-path", test_hull_of_a_path);
    for (size_t i = 0; taut_operation_at(i); i++) {
        g_autofree char *path =
            g_strconcat("/cancel/", taut_operation_get_name(taut_operation_at(i)), NULL);
        g_test_add_data_func(path, taut_operation_at(i), test_job);
    }
    return g_test_run();
}
