#include "convex/hull.h"
#include "operations/job.h"
#include "operations/result.h"

static bool add_hull(TautShape shape, TautResult *result,
                     const TautProgress *progress G_GNUC_UNUSED, GError **error)
{
    g_auto(TautPoints) hull = {0};
    return taut_hull_find(shape, &hull, error) &&
           taut_polygons_add_centres(&result->polygons, taut_points_as_ring(&hull),
                                     taut_shape_first_island(shape), false, error);
}

static bool run(const TautJob *job, TautResult *result, const TautProgress *progress,
                GError **error)
{
    return taut_job_visit_shapes(job, add_hull, result, progress, error);
}

static bool add_pixels(const TautResult *result, TautRuns *runs, GError **error)
{
    g_auto(TautPoints) hull = {0};
    for (size_t i = 0; i < result->polygons.count; i++) {
        size_t count = 0;
        const TautVertex *centres = taut_polygons_get_vertices(&result->polygons, i, &count);
        if (!taut_points_reserve(&hull, count, error))
            return false;
        for (size_t k = 0; k < count; k++)
            hull.items[k] =
                (TautPoint){(int32_t)(centres[k].x - 0.5), (int32_t)(centres[k].y - 0.5)};
        if (!taut_hull_fill((TautRing){hull.items, count}, runs, error))
            return false;
    }
    return true;
}

const TautOperation taut_operation_hull = {
    .name = "hull",
    .menu_label = N_("Convex _Hull"),
    .result_name = N_("Convex hull"),
    .blurb = N_("Find the convex hull, as a polygon or as pixels"),
    .help = N_("The hull is the smallest convex polygon round the centres of the region's pixels. "
               "As pixels, it is those whose centres lie in that polygon or on its edge."),
    .gives = TAUT_GIVES_POLYGONS,
    .options = {&taut_option_each, &taut_option_min_area},
    .run = run,
    .add_pixels = add_pixels,
};
