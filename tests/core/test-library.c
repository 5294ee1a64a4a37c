/* Uses only the installed header and the shared library, as another program would. */
#include <math.h>
#include <stdlib.h>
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

static void test_operations_and_options(void)
{
    size_t count = 0;
    for (const TautOperation *operation; (operation = taut_operation_at(count)); count++) {
        const char *name = taut_operation_get_name(operation);
        g_assert_true(taut_operation_find(name, NULL) == operation);
        g_assert_true(*taut_operation_get_title(operation) &&
                      *taut_operation_get_blurb(operation) && *taut_operation_get_help(operation));
        g_assert_cmpuint(taut_operation_get_max_inputs(operation), ==,
                         g_str_equal(name, "overlay") ? 32 : 1);
        g_autoptr(TautResult) result = run_on_texts(name, NULL, "0 0", NULL);
        g_assert_cmpint(taut_result_get_kind(result), ==, taut_operation_get_kind(operation));

        g_autoptr(TautJob) job = taut_job_new(name, NULL);
        g_assert_true(taut_job_get_operation(job) == operation);
        const TautOption *option = NULL;
        for (size_t i = 0; (option = taut_operation_get_option(operation, i)); i++) {
            const char *key = taut_option_get_name(option);
            g_assert_cmpstr(taut_job_get(job, key), ==, taut_option_get_default(option));
            for (size_t k = 0; taut_option_get_choice(option, k); k++) {
                g_assert_true(taut_job_set(job, key, taut_option_get_choice(option, k), NULL));
                g_assert_cmpstr(taut_job_get(job, key), ==, taut_option_get_choice(option, k));
            }
        }
    }
    g_assert_cmpuint(count, >=, 10);
    const TautOption *min_area = taut_operation_get_option(taut_operation_find("trace", NULL), 0);
    g_assert_cmpint(taut_option_get_type(min_area), ==, TAUT_OPTION_INTEGER);
    g_assert_true(taut_option_get_minimum(min_area) == 0 &&
                  taut_option_get_maximum(min_area) == INT32_MAX);
    g_assert_cmpstr(taut_option_get_blurb(min_area), !=, "");
}

static void assert_written(const char *name, const TautResult *result, const char *start)
{
    const TautFormat *format = taut_format_find(name, NULL);
    g_assert_cmpstr(taut_format_get_name(format), ==, name);
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    taut_format_write_heading(format, stream, result);
    g_assert_true(taut_format_write(format, stream, result, "a", (TautBox){0}, NULL));
    fclose(stream);
    text[MIN(size, strlen(start))] = '\0';
    g_assert_cmpstr(text, ==, start);
    free(text);
}

static void test_data_sets(void)
{
    g_autoptr(TautResult) result = run_on_texts("trace", NULL, "5 7", NULL);
    const TautFormat *yolo = taut_format_find("yolo", NULL);
    g_assert_null(taut_data_set_new(taut_format_find("svg", NULL), NULL, NULL, NULL));
    g_autoptr(TautDataSet) set = taut_data_set_new(yolo, "cat,dog", "dog", NULL);
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    g_assert_false(taut_data_set_add(set, stream, result, "no picture", (TautBox){0}, NULL));
    g_assert_false(taut_data_set_add(set, stream, result, "outside", (TautBox){0, 0, 5, 9}, NULL));
    g_assert_true(taut_data_set_add(set, stream, result, "a", (TautBox){4, 7, 2, 4}, NULL));
    taut_data_set_finish(set, stream);
    g_assert_true(taut_format_write(yolo, stream, result, "a", (TautBox){5, 7, 1, 1}, NULL));
    fclose(stream);
    g_assert_cmpstr(text, ==, "1 0.5 0 1 0 1 0.25 0.5 0.25\n0 0 0 1 0 1 1 0 1\n");
    free(text);
}

static void test_formats(void)
{
    g_autoptr(TautResult) result = run_on_texts("trace", NULL, "5 7", NULL);
    assert_written("csv", result, "file,island,hole,x,y,word\na,1,false,5,7,\"0321\"\n");
    assert_written("json", result, "{\"file\": \"a\", \"contours\": [{\"x\": 5");
    assert_written(
        "svg", result,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"1\" height=\"1\" viewBox=\"5 7 1 1\"");
    g_assert_true(taut_format_holds_many(taut_format_at(0)));
    g_assert_false(taut_format_holds_many(taut_format_find("fc", NULL)));
    g_assert_null(taut_format_find("png", NULL));
    g_autofree char *sentence = taut_result_describe(result);
    g_assert_cmpstr(sentence, ==, "1 island, 0 holes, 1 pixel");
}

static void test_a_region_keeps_its_connectivity(void)
{
    const TautBox box = {0, 0, 2, 2};
    g_autoptr(TautBitmap) bitmap = taut_bitmap_new(box, NULL);
    taut_bitmap_add_samples(bitmap, box, (const uint8_t[]){255, 0, 0, 255}, 1, 2, 128);
    g_autoptr(TautRegion) region = taut_region_new_from_bitmap(bitmap, 4, NULL, NULL);
    g_autoptr(TautJob) job = taut_job_new("hull", NULL);
    g_autoptr(TautResult) result = taut_job_run(job, region, NULL, NULL);
    assert_written("fc", result, "0 0 0321\n1 -1 0321\n");
}

static void test_completed_chains(void)
{
    g_autoptr(TautResult) result = run_on_texts("outer-hull", NULL, "0 0 012\n5 5 0123", NULL);
    g_assert_cmpuint(taut_result_count_completed_chains(result), ==, 1);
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

static void test_picture(void)
{
    /* Two colours on magenta, in rows with a spare pixel. */
    enum {
        SIDE = 12
    };
    uint16_t samples[SIDE][SIDE + 1][3] = {0};
    for (int i = 0; i < SIDE * SIDE; i++) {
        const int x = i % SIDE, y = i / SIDE;
        const bool inside = y >= 4 && y < 8 && x >= 2 && x < 10;
        samples[y][x][0] = inside && x < 7 ? 0 : UINT16_MAX;
        samples[y][x][1] = inside ? UINT16_MAX : 0;
        samples[y][x][2] = inside ? 0 : UINT16_MAX;
    }
    TautPicture picture = {samples, TAUT_SAMPLE_UINT16, SIDE, SIDE, 3, sizeof samples[0]};
    g_autoptr(TautJob) job = taut_job_new("measure", NULL);
    g_assert_true(taut_job_set(job, "auto", "true", NULL));
    g_assert_true(taut_job_set(job, "scale", "0.5mm", NULL));
    g_autoptr(TautInput) whole = taut_input_new_from_picture(&picture, job, NULL, NULL);
    g_assert_nonnull(g_strrstr(taut_input_get_note(whole, 0), "#ff00ff"));
    g_assert_null(taut_input_get_note(whole, 1));
    g_autoptr(TautResult) one = taut_job_run_inputs(job, &whole, 1, NULL, NULL);
    g_assert_cmpstr(taut_result_get_unit(one), ==, "mm");
    g_assert_cmpfloat_with_epsilon(taut_result_get_measurement(one, 1, "area"), 8, 1e-12);

    g_assert_true(
        taut_job_set(job, "auto", "false", NULL) && taut_job_set(job, "labels", "true", NULL) &&
        taut_job_set(job, "ignore", "#ff00ff", NULL) && taut_job_set(job, "min-area", "13", NULL));
    g_autoptr(TautInput) labels = taut_input_new_from_picture(&picture, job, NULL, NULL);
    g_autoptr(TautResult) green = taut_job_run_inputs(job, &labels, 1, NULL, NULL);
    int64_t label = 0;
    g_assert_true(taut_result_get_label(green, 1, &label));
    g_assert_cmphex(label, ==, 0x00ff00);
    g_assert_false(taut_result_get_label(green, 2, &label));
    g_assert_cmpuint(taut_result_count_dropped(green).small, ==, 1);

    g_autoptr(GError) error = NULL;
    picture.n_channels = 5;
    g_assert_null(taut_input_new_from_picture(&picture, job, NULL, &error));
    g_assert_error(error, TAUT_ERROR, TAUT_ERROR_ARGUMENT);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/library/result-outlives-its-inputs", test_result_outlives_its_inputs);
    g_test_add_func("/library/empty-input", test_empty_input);
    g_test_add_func("/library/picture", test_picture);
    g_test_add_func("/library/faces", test_faces);
    g_test_add_func("/library/measurements", test_measurements);
    g_test_add_func("/library/exact-vertices", test_exact_vertices);
    g_test_add_func("/library/operations-and-options", test_operations_and_options);
    g_test_add_func("/library/formats", test_formats);
    g_test_add_func("/library/data-sets", test_data_sets);
    g_test_add_func("/library/a-region-keeps-its-connectivity",
                    test_a_region_keeps_its_connectivity);
    g_test_add_func("/library/completed-chains", test_completed_chains);
    g_test_add_func("/library/wrong-arguments", test_wrong_arguments);
    g_test_add_func("/library/cancel-tracing", test_cancel_tracing);
    g_test_add_data_func("/library/cancel-job", "false", test_cancel_job);
    g_test_add_data_func("/library/cancel-job-each", "true", test_cancel_job);
    return g_test_run();
}
