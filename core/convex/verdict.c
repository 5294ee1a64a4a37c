#include "convex/verdict.h"

#include "convex/depth.h"
#include "convex/quickhull.h"
#include "mlp/cover.h"
#include "words/quadrants.h"

typedef enum {
    UNDECIDED,
    CONVEX,
    NOT_CONVEX,
} Answer;

/* Holes and other islands are invisible to a contour's word. */
static Answer ask_contour(TautShape shape, TautConvexityMethod method)
{
    if (shape.end - shape.first > 1)
        return UNDECIDED;
    const TautContour outer = taut_region_get_contour(shape.region, shape.first);
    const bool convex = method == TAUT_METHOD_SEGMENTS
                            ? taut_cover_is_convex(outer)
                            : taut_word_is_convex(outer.word, outer.length);
    return convex ? CONVEX : NOT_CONVEX;
}

static bool list_pixels(TautShape shape, size_t n_pixels, TautPoints *pixels, GError **error)
{
    g_auto(TautRuns) runs = {0};
    if (!taut_runs_add_shape(&runs, shape, error) || !taut_points_reserve(pixels, n_pixels, error))
        return false;
    for (size_t i = 0; i < runs.count; i++) {
        const TautRun run = runs.items[i];
        for (int32_t x = run.left; x < run.right; x++)
            pixels->items[pixels->count++] = (TautPoint){x, run.y};
    }
    return true;
}

static bool ask_quickhull(TautShape shape, uint64_t n_pixels, Answer *answer, GError **error)
{
    if (n_pixels > TAUT_MAX_QUICKHULL_PIXELS) {
        return taut_fail(error, TAUT_ERROR_LIMIT,
                         _("%" PRIu64 " pixels are past the quickhull method's limit of 2^26; "
                           "use the default method, lyndon"),
                         n_pixels);
    }
    g_auto(TautPoints) pixels = {0};
    g_auto(TautPoints) hull = {0};
    TautQuickhullOutcome outcome;
    if (!list_pixels(shape, n_pixels, &pixels, error) ||
        !taut_quickhull_test(pixels.items, pixels.count, &outcome, &hull, error))
        return false;
    *answer = outcome == TAUT_QUICKHULL_CONVEX ? CONVEX : NOT_CONVEX;
    return true;
}

static bool ask(TautShape shape, TautConvexityMethod method, uint64_t n_pixels, Answer *answer,
                GError **error)
{
    if (method == TAUT_METHOD_QUICKHULL)
        return ask_quickhull(shape, n_pixels, answer, error);
    *answer = ask_contour(shape, method);
    return true;
}

static bool has_too_many_rows(TautShape shape, TautRing hull)
{
    int32_t bottom = hull.vertices[0].y;
    for (size_t i = 1; i < hull.count; i++)
        bottom = MAX(bottom, hull.vertices[i].y);
    return (size_t)(bottom - hull.vertices[0].y) >= taut_shape_count_steps(shape) + TAUT_MAX_SIDE;
}

static bool add_missing(TautShape shape, TautRing hull, TautRuns *missing, GError **error)
{
    g_auto(TautRuns) wanted = {0};
    g_auto(TautRuns) present = {0};
    return taut_hull_fill(hull, &wanted, error) && taut_runs_add_shape(&present, shape, error) &&
           taut_runs_add_difference(missing, &wanted, &present, error);
}

static bool list_and_measure(TautShape shape, TautRing hull, TautRuns *missing, double *depth,
                             const TautProgress *progress, GError **error)
{
    const size_t first = missing->count;
    return add_missing(shape, hull, missing, error) &&
           taut_progress_report(progress, 3, 4, error) &&
           taut_hull_measure_depth(hull, missing->items + first, missing->count - first, depth,
                                   error);
}

static bool measure_unlisted(TautShape shape, TautRing hull, double *depth, GError **error)
{
    g_auto(TautRuns) present = {0};
    return taut_runs_add_shape(&present, shape, error) &&
           taut_hull_search_depth(hull, present.items, present.count, depth, error);
}

static TautVerdict count_parts(TautShape shape)
{
    const size_t n_contours = shape.end - shape.first;
    const size_t n_islands = taut_shape_count_islands(shape);
    const bool whole = n_contours == shape.region->n_contours;
    return (TautVerdict){
        .convex = true,
        .pixels = whole ? shape.region->n_pixels : taut_shape_count_pixels(shape),
        .islands = n_islands,
        .holes = n_contours - n_islands,
    };
}

bool taut_shape_judge(TautShape shape, TautConvexityMethod method, TautVerdict *verdict,
                      TautPolygons *hulls, TautRuns *missing, bool *too_many_to_list,
                      const TautProgress *progress, GError **error)
{
    *verdict = count_parts(shape);
    Answer answer = CONVEX;
    if (verdict->islands > 0 && !ask(shape, method, verdict->pixels, &answer, error))
        return false;
    if (answer == CONVEX)
        return true;

    /* No method tells what is missing: that takes the hull. */
    g_auto(TautPoints) vertices = {0};
    if (!taut_hull_find(shape, &vertices, error) || !taut_progress_report(progress, 1, 4, error))
        return false;
    const TautRing hull = taut_points_as_ring(&vertices);
    verdict->missing = taut_hull_count_pixels(hull) - verdict->pixels;
    verdict->convex = answer == UNDECIDED && verdict->missing == 0;
    if (verdict->convex)
        return true;

    if (!taut_polygons_add_centres(hulls, hull, taut_shape_first_island(shape), false, error))
        return false;
    if (!has_too_many_rows(shape, hull))
        return list_and_measure(shape, hull, missing, &verdict->depth, progress, error);
    *too_many_to_list = true;
    return measure_unlisted(shape, hull, &verdict->depth, error);
}
