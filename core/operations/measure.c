/* `measure`: a row of measurements for each island. */
#include "operations/operation.h"

static bool run(const TautJob *job G_GNUC_UNUSED, TautResult *result, const TautProgress *progress,
                GError **error)
{
    const TautRegion *region = taut_result_get_region(result);
    result->as.rows =
        taut_allocate(taut_region_count_islands(region), sizeof *result->as.rows, error);
    return result->as.rows && taut_measure_islands(region, result->as.rows, progress, error);
}

const TautOperation taut_operation_measure = {
    .name = "measure",
    .title = N_("Measure islands"),
    .menu_label = N_("_Measure Islands..."),
    .result_name = N_("Island numbers"),
    .blurb = N_("List the area, perimeter and widths of every island"),
    .help = N_("A table with one row for each island. As a layer it shows the islands' numbers."),
    .examples = "taut measure --min-area 20 coins.png\n"
                "taut measure -o all.csv *.png",
    .gives = TAUT_RESULT_TABLE,
    .options = TAUT_OPTIONS(&taut_option_min_area),
    .run = run,
};
