#include "convex/hull.h"
#include "operations/job.h"
#include "operations/result.h"
#include "paths/outer-hull.h"
#include "polygon/fill.h"
#include "raster/bitmap.h"

static bool add_hull(const TautJob *job G_GNUC_UNUSED, TautShape shape, TautResult *result,
                     const TautProgress *progress G_GNUC_UNUSED, GError **error)
{
    g_auto(TautPoints) hull = {0};
    return taut_hull_find(shape, &hull, error) &&
           taut_polygons_add_centres(&result->polygons, taut_points_as_ring(&hull),
                                     taut_shape_first_island(shape), false, error);
}

/* A path has no pixels, so its hull is that of the corners that it visits. */
static bool add_hull_of_paths(TautResult *result, GError **error)
{
    const TautChains *paths = &result->inputs[0]->paths;
    g_auto(TautPoints) hull = {0};
    if (!taut_chains_convex_hull(paths->items, paths->count, &hull, error))
        return false;
    TautVertex *vertices = taut_polygons_add(&result->polygons, hull.count, 1, false, error);
    for (size_t i = 0; vertices && i < hull.count; i++)
        vertices[i] = (TautVertex){hull.items[i].x, hull.items[i].y};
    return vertices != NULL;
}

static bool run(const TautJob *job, TautResult *result, const TautProgress *progress,
                GError **error)
{
    if (result->region->n_contours == 0 && result->inputs[0]->paths.count > 0)
        return add_hull_of_paths(result, error);
    return taut_job_visit_shapes(job, add_hull, result, progress, error);
}

static bool add_pixels(const TautResult *result, TautRuns *runs, GError **error)
{
    if (result->region->n_contours == 0)
        return taut_polygons_fill(&result->polygons, runs, error);
    const TautBox box = taut_polygons_get_box(&result->polygons);
    if (!taut_bitmap_check_size(box.width, box.height, error))
        return false;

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
    .title = N_("Convex hull"),
    .menu_label = N_("Convex _Hull"),
    .result_name = N_("Convex hull"),
    .blurb = N_("Wrap a region in the smallest convex shape"),
    .help = N_("The hull is the smallest convex polygon round the centres of the region's pixels. "
               "As pixels, it is those whose centres lie in that polygon or on its edge."),
    .examples = "taut hull --format json points.csv\n"
                "taut hull --each -o hulls.png mask.png",
    .takes = TAUT_TAKES_ANY_PATH,
    .gives = TAUT_GIVES_POLYGONS,
    .options = {&taut_option_each, &taut_option_min_area},
    .run = run,
    .add_pixels = add_pixels,
};
