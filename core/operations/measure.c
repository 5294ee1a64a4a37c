#include "formats/numerals.h"
#include "operations/result.h"

static bool run(const TautJob *job G_GNUC_UNUSED, TautResult *result, const TautProgress *progress,
                GError **error)
{
    result->rows =
        taut_allocate(taut_region_count_islands(result->region), sizeof *result->rows, error);
    return result->rows && taut_measure_islands(result->region, result->rows, progress, error);
}

static bool paint(const TautResult *result, TautInks *inks, GError **error)
{
    *inks = (TautInks){{{.colour = "#ffffff"}, {.colour = "#000000"}}, 2};
    for (size_t i = 0; i < taut_region_count_islands(result->region); i++) {
        const TautMeasurement *row = &result->rows[i];
        const TautBox box = {(int32_t)row->x, (int32_t)row->y, (int32_t)row->width,
                             (int32_t)row->height};
        if (!taut_numerals_add(&inks->items[1].runs, &inks->items[0].runs, i + 1, box, error))
            return false;
    }
    return true;
}

const TautOperation taut_operation_measure = {
    .name = "measure",
    .title = N_("Measure islands"),
    .result_name = N_("Island numbers"),
    .blurb = N_("List the area, perimeter and widths of every island"),
    .help = N_("A table with one row for each island. As a layer it shows the islands' numbers."),
    .examples = "taut measure --min-area 20 coins.png\n"
                "taut measure -o all.csv *.png",
    .gives = TAUT_GIVES_TABLE,
    .options = {&taut_option_min_area},
    .run = run,
    .paint = paint,
};
