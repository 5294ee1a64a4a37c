/* Chains through every operation, with each of its choices, and into every format.
 *
 * The first byte holds the settings. Each line after it is a walk, whose letters are the two low
 * bits of its bytes. Few walks are outlines, so each is tried as it is and also as the outline of
 * the pixels that it visits. */
#include "reading/input.h"
#include "target.h"
#include "writers.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_STEPS = 400,
    MOST_WALKS = 3,
};

enum {
    FOUR_CONNECTED = 1 << 0,
    EACH = 1 << 1,
    DROP_SMALL = 1 << 2,
    FAR_AWAY = 1 << 3,
    FILL_HOLES = 1 << 4,
    JOIN = 1 << 5,
    BY_ROWS = 1 << 6,
};

/* As images if there is no format. */
static char *write_result(const TautFormat *format, const TautResult *result)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    g_autoptr(GError) error = NULL;
    const TautBox canvas = taut_input_get_box(taut_result_get_input(result, 0));
    g_autoptr(TautMask) mask = format ? NULL : taut_result_to_mask(result, &error);
    const bool done = format ? taut_format_write(format, stream, result, "walk", canvas, &error)
                             : mask && write_png(stream, mask, canvas, &error) &&
                                   write_pbm(stream, mask, canvas, &error);
    g_assert_true(done == (error == NULL));
    fclose(stream);
    g_assert_true(done || size == 0);
    return text;
}

static void run(const TautJob *job, TautInput *const *inputs, size_t count)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TautResult) result = taut_job_run_inputs(job, inputs, count, NULL, &error);
    g_assert_true((result == NULL) == (error != NULL));
    for (size_t i = 0; result && (i == 0 || taut_format_at(i - 1)); i++)
        free(write_result(taut_format_at(i), result));
}

static void run_every_choice(TautJob *job, TautInput *const *inputs, size_t count)
{
    run(job, inputs, count);
    const TautOption *option = NULL;
    for (size_t i = 0; (option = taut_operation_get_option(taut_job_get_operation(job), i)); i++) {
        const char *choice = NULL;
        if (taut_option_get_step(option) != TAUT_STEP_OPERATION)
            continue;
        for (size_t k = 0; (choice = taut_option_get_choice(option, k)); k++) {
            taut_job_set(job, taut_option_get_name(option), choice, NULL);
            if (!g_str_equal(choice, taut_option_get_default(option)))
                run(job, inputs, count);
        }
    }
}

static void run_every_operation(uint8_t settings, TautInput *const *inputs, size_t count)
{
    const TautOperation *operation = NULL;
    for (size_t i = 0; (operation = taut_operation_at(i)); i++) {
        g_autoptr(TautJob) job = taut_job_new(taut_operation_get_name(operation), NULL);
        taut_job_set(job, "each", settings & EACH ? "true" : "false", NULL);
        taut_job_set(job, "min-area", settings & DROP_SMALL ? "3" : "0", NULL);
        taut_job_set(job, "fill-holes", settings & FILL_HOLES ? "5" : "0", NULL);
        taut_job_set(job, "gap", settings & JOIN ? "2" : "none", NULL);
        taut_job_set(job, "order", settings & BY_ROWS ? "rows" : "scan", NULL);
        run_every_choice(job, inputs, MIN(count, taut_operation_get_max_inputs(operation)));
    }
}

static TautInput *read_input(const char *text, uint8_t settings)
{
    g_autoptr(GError) error = NULL;
    TautInput *input =
        taut_input_new_from_text(text, strlen(text), settings & FOUR_CONNECTED ? 4 : 8, &error);
    g_assert_no_error(error);
    return input;
}

static TautPoint start_of_walks(uint8_t settings)
{
    const int32_t far = TAUT_MAX_COORDINATE - MOST_STEPS - 2;
    return settings & FAR_AWAY ? (TautPoint){far, -far} : (TautPoint){0, 0};
}

/* A capital letter steps without leaving a pixel, which makes for islands. */
static TautInput *read_visited(const char *walk, uint8_t settings)
{
    TautPoint at = start_of_walks(settings);
    g_autoptr(GString) points = g_string_new(NULL);
    for (; *walk; walk++) {
        at = taut_point_step(at, (char)('0' + (*walk & 3)));
        if (!g_ascii_isupper(*walk))
            g_string_append_printf(points, "%d %d\n", at.x, at.y);
    }
    g_autoptr(TautInput) pixels = read_input(points->str, settings);
    g_autoptr(TautJob) job = taut_job_new("trace", NULL);
    g_autoptr(TautResult) traced = taut_job_run_inputs(job, &pixels, 1, NULL, NULL);
    char *chains = write_result(taut_format_find("fc", NULL), traced);
    TautInput *input = read_input(chains, settings);
    free(chains);
    g_assert_no_error(input->not_outline);
    g_assert_cmpuint(taut_region_count_pixels(input->region), ==,
                     taut_region_count_pixels(pixels->region));
    return input;
}

static TautInput *read_walks(char *const *walks, uint8_t settings)
{
    const TautPoint start = start_of_walks(settings);
    g_autoptr(GString) chains = g_string_new(NULL);
    for (; *walks; walks++) {
        if (**walks)
            g_string_append_printf(chains, "\n%d %d ", start.x, -start.y);
        for (const char *step = *walks; *step; step++)
            g_string_append_c(chains, (char)('0' + (*step & 3)));
    }
    return read_input(chains->str, settings);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < 2 || size > MOST_STEPS || !data[1])
        return 0;
    const uint8_t settings = data[0];
    g_autofree char *text = g_strndup((const char *)data + 1, size - 1);
    g_auto(GStrv) walks = g_strsplit(text, "\n", MOST_WALKS);

    g_autoptr(TautInput) paths = read_walks(walks, settings);
    run_every_operation(settings, &paths, 1);

    g_autoptr(GPtrArray) regions = g_ptr_array_new_with_free_func((GDestroyNotify)taut_input_unref);
    for (char **walk = walks; *walk; walk++)
        g_ptr_array_add(regions, read_visited(*walk, settings));
    run_every_operation(settings, (TautInput **)regions->pdata, regions->len);
    return 0;
}
