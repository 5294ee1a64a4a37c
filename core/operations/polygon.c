/* `polygon`: few vertices that lose no pixel. */
#include "operations/operation.h"

static bool run(const TautJob *job, TautResult *result, const TautProgress *progress,
                GError **error)
{
    const TautOutlineRule rule = {taut_job_get_value(job, &taut_option_tolerance)->real,
                                  result->inputs[0]->canvas, taut_job_count_threads(job)};
    return taut_outlines_fit(&result->as.outlines, taut_result_get_region(result), rule, progress,
                             error);
}

const TautOperation taut_operation_polygon = {
    .name = "polygon",
    .title = N_("Lossless polygon"),
    .menu_label = N_("Lossless _Polygon to Path"),
    .result_name = N_("Polygon"),
    .blurb = N_("Trace with few vertices, and still lose no pixel"),
    .help =
        N_("Every pixel centre of the region lies strictly inside the polygons, and every other "
           "strictly outside. The rings are simple, and neither cross nor touch."),
    .examples = "taut polygon -o shape.geojson mask.png\n"
                "taut polygon --tolerance 2 --min-area 20 -o shape.svg mask.png\n"
                "taut polygon --labels -o cells.geojson cells.tif",
    .gives = TAUT_RESULT_POLYGONS,
    .options = TAUT_OPTIONS(&taut_option_tolerance),
    .run = run,
};
