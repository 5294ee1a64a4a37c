/* Uses only the installed header and the shared library, as another program would. */
#include <math.h>
#include <string.h>
#include <taut.h>

static TautRegion *ring(void)
{
    static const uint8_t samples[] = {255, 255, 255, 255, 0, 255, 255, 255, 255};
    const TautBox box = {10, 20, 3, 3};
    g_autoptr(TautBitmap) bitmap = taut_bitmap_new(box, NULL);
    taut_bitmap_add_samples(bitmap, box, samples, 1, 3, 128);
    return taut_region_new_from_bitmap(bitmap, 8, NULL, NULL);
}

static void test_result_outlives_its_inputs(void)
{
    TautRegion *region = ring();
    TautJob *job = taut_job_new("trace", NULL);
    g_autoptr(TautResult) result = taut_job_run(job, region, NULL, NULL);
    taut_job_free(job);
    taut_region_unref(region);

    const TautContour hole = taut_region_get_contour(taut_result_get_contours(result), 1);
    g_assert_true(hole.hole && hole.island == 1 && hole.x == 11 && hole.y == 21);
    g_assert_cmpstr(hole.word, ==, "3012");
    g_assert_null(taut_result_get_verdict(result, 0));
}

static void test_empty_input(void)
{
    g_autoptr(TautBitmap) bitmap = taut_bitmap_new((TautBox){0}, NULL);
    g_autoptr(TautRegion) region = taut_region_new_from_bitmap(bitmap, 4, NULL, NULL);
    g_autoptr(TautJob) job = taut_job_new("check", NULL);
    g_autoptr(TautResult) result = taut_job_run(job, region, NULL, NULL);
    const TautVerdict *verdict = taut_result_get_verdict(result, 0);
    g_assert_true(verdict->convex && verdict->islands == 0 && verdict->pixels == 0);
}

static TautResult *run_on_texts(const char *operation, const char *op, const char *first,
                                const char *second)
{
    g_autoptr(TautJob) job = taut_job_new(operation, NULL);
    g_assert_true(!op || taut_job_set(job, "op", op, NULL));
    g_autoptr(TautInput) a = taut_input_new_from_text(first, strlen(first), 8, NULL);
    g_autoptr(TautInput) b =
        second ? taut_input_new_from_text(second, strlen(second), 8, NULL) : NULL;
    return taut_job_run_inputs(job, (TautInput *[]){a, b}, b ? 2 : 1, NULL, NULL);
}

static void test_faces(void)
{
    g_autoptr(TautResult) result = run_on_texts("overlay", "faces", "0 0\n1 0", "1 0 003221");
    const uint32_t covers[] = {0, 1, 3, 2, 0};
    for (size_t island = 0; island < G_N_ELEMENTS(covers); island++)
        g_assert_cmpuint(taut_result_get_cover(result, island), ==, covers[island]);
}

static void test_measurements(void)
{
    g_autoptr(TautResult) result = run_on_texts("measure", NULL, "0 0\n5 5\n6 5", NULL);
    g_assert_cmpfloat(taut_result_get_measurement(result, 2, "centroid_x"), ==, 6);
    g_assert_true(isnan(taut_result_get_measurement(result, 3, "area")));
    g_assert_true(isnan(taut_result_get_measurement(result, 1, "weight")));
}

static void test_exact_vertices(void)
{
    g_autoptr(TautResult) result = run_on_texts("min-polygon", NULL, "2 0 000333222111", NULL);
    g_autofree char *vertex = taut_result_get_exact_vertex(result, 0, 2);
    g_assert_cmpstr(vertex, ==, "5/1 3/1");
    g_assert_null(run_on_texts("min-polygon", NULL, "0 0\n2 0", NULL));
}

static void assert_refused(bool accepted, GError **error, const char *message)
{
    g_assert_false(accepted);
    g_assert_error(*error, TAUT_ERROR, TAUT_ERROR_ARGUMENT);
    g_assert_cmpstr((*error)->message, ==, message);
    g_clear_error(error);
}

static void test_wrong_arguments(void)
{
    GError *error = NULL;
    assert_refused(taut_job_new("hul", &error), &error, "there is no operation 'hul'");
    g_autoptr(TautJob) job = taut_job_new("hull", NULL);
    assert_refused(taut_job_set(job, "colour", "red", &error), &error,
                   "hull has no option 'colour'");
    assert_refused(taut_job_set(job, "each", "maybe", &error), &error,
                   "each cannot be 'maybe'; the choices are: true, false");
    assert_refused(taut_job_set(job, "min-area", "-1", &error), &error,
                   "min-area must be a whole number from 0 to 2147483647, not '-1'");
    g_autoptr(TautBitmap) bitmap = taut_bitmap_new((TautBox){0}, NULL);
    assert_refused(taut_region_new_from_bitmap(bitmap, 6, NULL, &error), &error,
                   "connectivity must be 4 or 8, not 6");
}

typedef struct {
    int reports_left;
    double last;
} Watcher;

static bool watch(double fraction, void *data)
{
    Watcher *watcher = data;
    g_assert_true(watcher->last <= fraction && fraction <= 1);
    watcher->last = fraction;
    return watcher->reports_left-- > 0;
}

static TautBitmap *noise(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    TautBitmap *bitmap = taut_bitmap_new((TautBox){0, 0, 600, 1000}, NULL);
    for (int y = 0; y < 1000; y++) {
        uint8_t row[600];
        for (size_t x = 0; x < sizeof row; x++)
            row[x] = g_rand_int(random);
        taut_bitmap_add_samples(bitmap, (TautBox){0, y, 600, 1}, row, 1, 0, 160);
    }
    return bitmap;
}

/* Cancels at the first report, then at the second, and so on until the work gets through. */
static void test_cancel_tracing(void)
{
    g_autoptr(TautBitmap) bitmap = noise();
    for (int allowed = 0;; allowed++) {
        g_autoptr(GError) error = NULL;
        const TautProgress progress = {watch, &(Watcher){allowed, 0}};
        g_autoptr(TautRegion) region = taut_region_new_from_bitmap(bitmap, 8, &progress, &error);
        if (region) {
            g_assert_cmpint(allowed, >, 4);
            break;
        }
        g_assert_error(error, TAUT_ERROR, TAUT_ERROR_CANCELLED);
    }
}

static void test_cancel_job(const void *each)
{
    g_autoptr(TautBitmap) bitmap = noise();
    g_autoptr(TautRegion) region = taut_region_new_from_bitmap(bitmap, 8, NULL, NULL);
    g_autoptr(TautJob) job = taut_job_new("check", NULL);
    taut_job_set(job, "each", each, NULL);
    for (int allowed = 0;; allowed++) {
        g_autoptr(GError) error = NULL;
        const TautProgress progress = {watch, &(Watcher){allowed, 0}};
        g_autoptr(TautResult) result = taut_job_run(job, region, &progress, &error);
        if (result) {
            g_assert_cmpint(allowed, >, 2);
            break;
        }
        g_assert_error(error, TAUT_ERROR, TAUT_ERROR_CANCELLED);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/library/result-outlives-its-inputs", test_result_outlives_its_inputs);
    g_test_add_func("/library/empty-input", test_empty_input);
    g_test_add_func("/library/faces", test_faces);
    g_test_add_func("/library/measurements", test_measurements);
    g_test_add_func("/library/exact-vertices", test_exact_vertices);
    g_test_add_func("/library/wrong-arguments", test_wrong_arguments);
    g_test_add_func("/library/cancel-tracing", test_cancel_tracing);
    g_test_add_data_func("/library/cancel-job", "false", test_cancel_job);
    g_test_add_data_func("/library/cancel-job-each", "true", test_cancel_job);
    return g_test_run();
}
