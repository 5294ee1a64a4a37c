/* `trace` and `split`. A region already is its contours, so they differ only in the kind of result:
 * the cutting of pieces is left to whoever has the source's colours. */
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

const TautOperation taut_operation_split = {
    .name = "split",
    .title = N_("Split into islands"),
    .menu_label = N_("Split into _Islands..."),
    .result_name = N_("Islands"),
    .blurb = N_("Take a sprite sheet or a scan apart, piece by piece"),
    .help =
        N_("Each island becomes a layer, a path or a file of its own, in reading order. Pixels "
           "under the threshold belong to no island, so use a threshold of 1 to keep soft edges."),
    .examples =
        "taut split --auto --gap 8 --order rows -o sprite.png sheet.png\n"
        "taut split --background auto --fill-holes all --min-area 5000 -o photo.png scan.png",
    .gives = TAUT_RESULT_PIECES,
    .options = TAUT_NO_OPTIONS,
    .run = run,
};
