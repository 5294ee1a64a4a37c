#include "operations/result.h"

/* The cutting is left to whoever has the source's colours. */
static bool run(const TautJob *job G_GNUC_UNUSED, TautResult *result,
                const TautProgress *progress G_GNUC_UNUSED, GError **error G_GNUC_UNUSED)
{
    result->contours = taut_region_ref(result->region);
    return true;
}

const TautOperation taut_operation_split = {
    .name = "split",
    .title = N_("Split into islands"),
    .result_name = N_("Islands"),
    .blurb = N_("Take a sprite sheet or a scan apart, piece by piece"),
    .help =
        N_("Each island becomes a layer, a path or a file of its own, in reading order. Pixels "
           "under the threshold belong to no island, so use a threshold of 1 to keep soft edges."),
    .examples = "taut split --threshold 1 -o sprite.png sheet.png\n"
                "taut split --invert --threshold 235 --min-area 5000 -o photo.png scan.png",
    .gives = TAUT_GIVES_CUTOUTS,
    .options = {&taut_option_min_area},
    .run = run,
};
