#include "convex/verdict.h"

#include "words/quadrants.h"

static bool add_missing(TautShape shape, TautRing hull, TautRuns *missing, GError **error)
{
    g_auto(TautRuns) wanted = {0};
    g_auto(TautRuns) present = {0};
    return taut_hull_fill(hull, &wanted, error) && taut_runs_add_shape(&present, shape, error) &&
           taut_runs_add_difference(missing, &wanted, &present, error);
}

/* Holes and other islands are invisible to a contour's word, and the word does not tell what is
 * missing: both take the hull. */
static bool compare_with_hull(TautShape shape, TautVerdict *verdict, TautPolygons *hulls,
                              TautRuns *missing, const TautProgress *progress, GError **error)
{
    g_auto(TautPoints) vertices = {0};
    if (!taut_hull_find(shape, &vertices, error) || !taut_progress_report(progress, 1, 4, error))
        return false;
    const TautRing hull = taut_points_as_ring(&vertices);
    const size_t first = missing->count;
    if (!add_missing(shape, hull, missing, error) || !taut_progress_report(progress, 3, 4, error))
        return false;

    const TautRun *runs = missing->items + first;
    const size_t n_runs = missing->count - first;
    verdict->missing = taut_runs_count_pixels(runs, n_runs);
    verdict->convex = verdict->missing == 0;
    if (verdict->convex)
        return true;
    return taut_polygons_add_centres(hulls, hull, taut_shape_first_island(shape), false, error) &&
           taut_hull_measure_depth(hull, runs, n_runs, &verdict->depth, error);
}

bool taut_shape_judge(TautShape shape, TautVerdict *verdict, TautPolygons *hulls, TautRuns *missing,
                      const TautProgress *progress, GError **error)
{
    const size_t n_contours = shape.end - shape.first;
    const size_t n_islands = taut_shape_count_islands(shape);
    const bool whole = n_contours == shape.region->n_contours;
    *verdict = (TautVerdict){
        .convex = true,
        .pixels = whole ? shape.region->n_pixels : taut_shape_count_pixels(shape),
        .islands = n_islands,
        .holes = n_contours - n_islands,
    };
    if (n_contours == 0)
        return true;
    const TautContour outer = taut_region_get_contour(shape.region, shape.first);
    if (n_contours == 1 && taut_word_is_convex(outer.word, outer.length))
        return true;
    return compare_with_hull(shape, verdict, hulls, missing, progress, error);
}
