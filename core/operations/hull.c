#include "convex/hull.h"
#include "operations/job.h"
#include "operations/result.h"

static bool add_hull(TautShape shape, TautResult *result,
                     const TautProgress *progress G_GNUC_UNUSED, GError **error)
{
    return taut_hull_add(&result->polygons, shape, error);
}

static bool run(const TautJob *job, TautResult *result, const TautProgress *progress,
                GError **error)
{
    return taut_job_visit_shapes(job, add_hull, result, progress, error);
}

static bool add_pixels(const TautResult *result, TautRuns *runs, GError **error)
{
    for (size_t i = 0; i < result->polygons.count; i++) {
        if (!taut_hull_fill(taut_polygons_get_ring(&result->polygons, i), runs, error))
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
