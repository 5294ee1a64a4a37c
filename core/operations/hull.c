/* `hull`: the convex hull of a region, of each of its islands, or of some paths. */
#include "operations/operation.h"
#include "paths/outer-hull.h"

/* A path has no pixels, so its hull is that of the corners that it visits. */
static bool add_hull_of_paths(const TautChains *paths, TautPolygons *hulls,
                              const TautProgress *progress, GError **error)
{
    g_auto(TautPoints) hull = {0};
    if (!taut_chains_convex_hull(paths->items, paths->count, &hull, progress, error))
        return false;
    TautVertex *vertices = taut_polygons_add(hulls, hull.count, 1, false, error);
    for (size_t i = 0; vertices && i < hull.count; i++)
        vertices[i] = (TautVertex){hull.items[i].x, hull.items[i].y};
    return vertices != NULL;
}

static bool run(const TautJob *job, TautResult *result, const TautProgress *progress,
                GError **error)
{
    const TautInput *input = result->inputs[0];
    TautPolygons *hulls = &result->as.polygons;
    if (taut_input_is_lines(input))
        return add_hull_of_paths(&input->paths, hulls, progress, error);

    const bool each = taut_job_goes_by_object(job, result);
    TautPace pace = taut_pace_begin(progress, 2 * taut_region_count_steps(input->region));
    g_auto(TautPoints) hull = {0};
    for (TautShape shape = {.region = input->region}; taut_shape_next(&shape, each);) {
        if (!taut_hull_find(shape, &hull, &pace, error) ||
            !taut_polygons_add_centres(hulls, taut_points_as_ring(&hull),
                                       taut_shape_first_island(shape), false, &pace, error))
            return false;
    }
    return true;
}

const TautOperation taut_operation_hull = {
    .name = "hull",
    .title = N_("Convex hull"),
    .menu_label = N_("Convex _Hull"),
    .result_name = N_("Convex hull"),
    .blurb = N_("Wrap a region in the smallest convex shape"),
    .help = N_("The hull is the smallest convex polygon round the centres of the region's pixels. "
               "As pixels, it is those whose centres lie in that polygon or on its edge."),
    .examples = "taut hull --format json points.csv\n"
                "taut hull --each -o hulls.png mask.png",
    .takes = TAUT_TAKES_ANY_PATH,
    .gives = TAUT_RESULT_HULLS,
    .options = TAUT_OPTIONS(&taut_option_each, &taut_option_open),
    .run = run,
};
