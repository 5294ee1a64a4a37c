/* `polygon`: few vertices that lose no pixel. */
#include "lossless/lossless.h"
#include "operations/operation.h"

static bool run(const TautJob *job G_GNUC_UNUSED, TautResult *result, const TautProgress *progress,
                GError **error)
{
    return taut_lossless_add(&result->as.polygons, taut_result_get_region(result), progress, error);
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
                "taut polygon --min-area 20 -o shape.svg mask.png",
    .gives = TAUT_RESULT_POLYGONS,
    .options = TAUT_NO_OPTIONS,
    .run = run,
};
