#include "paths/outer-hull.h"
#include "operations/result.h"

static bool run(const TautJob *job G_GNUC_UNUSED, TautResult *result, const TautProgress *progress,
                GError **error)
{
    const TautChains *paths = &result->inputs[0]->paths;
    result->contours = result->region->n_contours == 0 && paths->count > 0
                           ? taut_chains_outer_hull(paths->items, paths->count, progress, error)
                           : taut_region_outer_hull(result->region, progress, error);
    return result->contours != NULL;
}

const TautOperation taut_operation_outer_hull = {
    .name = "outer-hull",
    .title = N_("Silhouette"),
    .result_name = N_("Silhouette"),
    .blurb = N_("Fill the holes, or find the outline of a scribble"),
    .help = N_("The outer hull of a path, which may be open or cross itself, is the walk round its "
               "outside. That of a region is the region with its holes filled."),
    .examples = "taut outer-hull -o filled.png mask.png\n"
                "echo 0 0 0001123333 | taut outer-hull -",
    .takes = TAUT_TAKES_ANY_PATH,
    .gives = TAUT_GIVES_CONTOURS,
    .options = {&taut_option_min_area},
    .run = run,
};
