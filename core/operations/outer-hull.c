/* `outer-hull`: a region without its holes, or the walk round the outside of some paths. */
#include "paths/outer-hull.h"
#include "operations/operation.h"

/* Each label by itself, or they would all merge. Their silhouettes may overlap. */
static TautRegion *fill_each_label(const TautRegion *region, const TautProgress *progress,
                                   GError **error)
{
    g_autoptr(TautRegion) all = taut_region_new_like(region);
    TautPace pace = taut_pace_begin(progress, taut_region_count_steps(region));
    for (TautShape object = {.region = region}; taut_shape_next_island(&object);) {
        g_autoptr(TautRegion) one = taut_region_new_like(region);
        g_autoptr(TautRegion) filled = taut_region_add_shape(one, object, false, NULL, error)
                                           ? taut_region_outer_hull(one, NULL, error)
                                           : NULL;
        if (!filled)
            return NULL;
        all->n_pixels += filled->n_pixels;
        for (TautShape island = {.region = filled}; taut_shape_next_island(&island);) {
            if (!taut_region_add_shape(all, island, island.first > 0, NULL, error))
                return NULL;
        }
        if (!taut_region_set_label(all, one->labels[0], error) ||
            !taut_pace_advance(&pace, taut_shape_count_steps(object), error))
            return NULL;
    }
    return g_steal_pointer(&all);
}

static bool run(const TautJob *job, TautResult *result, const TautProgress *progress,
                GError **error)
{
    const TautInput *input = result->inputs[0];
    TautRegion **contours = &result->as.contours;
    if (taut_input_is_lines(input)) {
        *contours = taut_chains_outer_hull(input->paths.items, input->paths.count, progress, error);
    } else if (input->region->label_kind) {
        *contours = fill_each_label(input->region, progress, error);
    } else {
        *contours = taut_region_outer_hull(input->region, progress, error);
        taut_job_arrange(job, contours, error);
    }
    return *contours != NULL;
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
    .options = TAUT_OPTIONS(&taut_option_open),
    .run = run,
};
