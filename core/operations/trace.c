/* `trace`: a region already is its contours. */
#include "operations/operation.h"

static bool run(const TautJob *job G_GNUC_UNUSED, TautResult *result,
                const TautProgress *progress G_GNUC_UNUSED, GError **error G_GNUC_UNUSED)
{
    result->as.contours = taut_region_ref(result->inputs[0]->region);
    return true;
}

const TautOperation taut_operation_trace = {
    .name = "trace",
    .title = N_("Exact outline"),
    .menu_label = N_("Exact _Outline to Path"),
    .result_name = N_("Outline"),
    .blurb = N_("Trace the exact outline of every island and hole"),
    .help = N_("The outline follows the edges of the pixels, so filling it gives back exactly the "
               "same pixels. Each contour is a start and a Freeman word: 0 right, 1 up, 2 left, "
               "3 down."),
    .examples = "taut trace -o outline.svg mask.png\n"
                "taut trace --connectivity 4 --format fc mask.png",
    .gives = TAUT_RESULT_CONTOURS,
    .options = TAUT_NO_OPTIONS,
    .run = run,
};
