/* `outer-hull`: a region without its holes, or the walk round the outside of some paths. */
#include "paths/outer-hull.h"
#include "operations/operation.h"

static bool run(const TautJob *job G_GNUC_UNUSED, TautResult *result, const TautProgress *progress,
                GError **error)
{
    const TautInput *input = result->inputs[0];
    result->as.contours =
        taut_input_is_lines(input)
            ? taut_chains_outer_hull(input->paths.items, input->paths.count, progress, error)
            : taut_region_outer_hull(input->region, progress, error);
    return result->as.contours != NULL;
}

const TautOperation taut_operation_outer_hull = {
    .name = "outer-hull",
    .title = N_("Silhouette"),
    .menu_label = N_("Si_lhouette..."),
    .result_name = N_("Silhouette"),
    .blurb = N_("Fill the holes, or find the outline of a scribble"),
    .help = N_("The outer hull of a path, which may be open or cross itself, is the walk round its "
               "outside. That of a region is the region with its holes filled."),
    .examples = "taut outer-hull -o filled.png mask.png\n"
                "echo 0 0 0001123333 | taut outer-hull -",
    .takes = TAUT_TAKES_ANY_PATH,
    .gives = TAUT_RESULT_CONTOURS,
    .options = TAUT_OPTIONS(&taut_option_min_area, &taut_option_open),
    .run = run,
};
