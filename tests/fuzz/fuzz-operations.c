/* Chains through every operation, with each of its choices, and into every format.
 *
 * The first byte holds the settings. Each line after it is a walk, whose letters are the two low
 * bits of its bytes. Few walks are outlines, so each is tried as it is and also as the outline of
 * the pixels that it visits. */
#include "mask-writer.h"
#include "operations/job.h"
#include "target.h"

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
};

static TautResultWriter *const writers[] = {
    taut_write_text,    taut_write_json, taut_write_csv, taut_write_svg,
    taut_write_geojson, taut_write_fc,   write_png,      write_pbm,
};

static char *write_result(TautResultWriter *write, const TautResult *result)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    g_autoptr(GError) error = NULL;
    const TautOrigin origin = {"walk", taut_input_get_box(result->inputs[0])};
    const bool done = write(stream, result, origin, &error);
    g_assert_true(done == (error == NULL));
    fclose(stream);
    return text;
}

static void run(const TautJob *job, TautInput *const *inputs, size_t count)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TautResult) result = taut_job_run_inputs(job, inputs, count, NULL, &error);
    g_assert_true((result == NULL) == (error != NULL));
    for (size_t i = 0; result && i < G_N_ELEMENTS(writers); i++)
        free(write_result(writers[i], result));
}

static void run_every_choice(TautJob *job, TautInput *const *inputs, size_t count)
{
    run(job, inputs, count);
    for (const TautOption *const *option = job->operation->options; *option; option++) {
        for (const TautChoice *choice = (*option)->choices; choice && choice->name; choice++) {
            taut_job_put(job, *option, choice->value);
            if (choice->value != (*option)->initial)
                run(job, inputs, count);
        }
    }
}

static void run_every_operation(uint8_t settings, TautInput *const *inputs, size_t count)
{
    for (const TautOperation *const *operation = taut_operations; *operation; operation++) {
        g_autoptr(TautJob) job = taut_job_new((*operation)->name, NULL);
        taut_job_put(job, &taut_option_each, (settings & EACH) != 0);
        if (settings & DROP_SMALL)
            taut_job_put(job, &taut_option_min_area, 3);
        run_every_choice(job, inputs, (*operation)->takes == TAUT_TAKES_REGIONS ? count : 1);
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
    char *chains = write_result(taut_write_fc, traced);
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
