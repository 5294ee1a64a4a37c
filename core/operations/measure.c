/* `measure`: a row of measurements for each island. */
#include "operations/operation.h"

#include <math.h>
#include <string.h>

static bool read_scale(const char *text, const TautInput *input, TautScale *scale, GError **error)
{
    *scale = g_str_equal(text, "file") ? input->scale : (TautScale){1, 1, ""};
    if (!*text || g_str_equal(text, "file")) {
        return (scale->across > 0 && scale->down > 0) ||
               taut_fail(
                   error, TAUT_ERROR_INPUT,
                   _("the file does not say how large a pixel is; give the scale, such as 0.5um"));
    }
    char *unit = NULL;
    scale->across = scale->down = g_ascii_strtod(text, &unit);
    unit += strspn(unit, " ");
    const bool named = g_unichar_isalpha(g_utf8_get_char(unit)) &&
                       g_strlcpy(scale->unit, unit, sizeof scale->unit) < sizeof scale->unit;
    return (named && isnormal(scale->across * scale->across) && scale->across > 0) ||
           taut_fail(error, TAUT_ERROR_ARGUMENT,
                     _("scale must be the side of a pixel with its unit, such as 0.5um, or file; "
                       "not '%s'"),
                     text);
}

static bool run(const TautJob *job, TautResult *result, const TautProgress *progress,
                GError **error)
{
    const TautRegion *region = taut_result_get_region(result);
    TautTable *table = &result->as.table;
    if (!read_scale(taut_job_get_value(job, &taut_option_scale)->text, result->inputs[0],
                    &table->scale, error))
        return false;
    table->has_parts =
        result->lists_labels || taut_job_get_integer(job, &taut_option_gap) != TAUT_NO_GAP;
    table->rows = taut_allocate(taut_region_count_islands(region), sizeof *table->rows, error);
    return table->rows &&
           taut_measure_islands(region, table->rows, taut_job_count_threads(job), progress, error);
}

const TautOperation taut_operation_measure = {
    .name = "measure",
    .title = N_("Measure islands"),
    .menu_label = N_("_Measure Islands..."),
    .result_name = N_("Island numbers"),
    .blurb = N_("List the area, perimeter and widths of every island"),
    .help = N_("A table with one row for each island. As a layer it shows the islands' numbers."),
    .examples = "taut measure --auto --fill-holes all --min-area 300 --scale 0.2mm coins.jpg\n"
                "taut measure --labels -o cells.csv cells.tif\n"
                "taut measure -o all.csv *.png",
    .gives = TAUT_RESULT_TABLE,
    .options = TAUT_OPTIONS(&taut_option_scale),
    .run = run,
};
