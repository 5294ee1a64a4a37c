/* Asks the chosen method, and turns to the hull for whatever that cannot tell. */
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

static bool list_pixels(TautShape shape, size_t n_pixels, TautPoints *pixels, TautPace *pace,
                        GError **error)
{
    g_auto(TautRuns) runs = {0};
    if (!taut_runs_add_shape(&runs, shape, pace, error) ||
        !taut_points_reserve(pixels, n_pixels, error))
        return false;
    for (size_t i = 0; i < runs.count; i++) {
        const TautRun run = runs.items[i];
        for (int32_t x = run.left; x < run.right; x++) {
            if (!taut_pace_item(pace, pixels->count, n_pixels, error))
                return false;
            pixels->items[pixels->count++] = (TautPoint){x, run.y};
        }
    }
    return true;
}

static bool ask_quickhull(TautShape shape, uint64_t n_pixels, Answer *answer, TautPace *pace,
                          GError **error)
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
    if (!list_pixels(shape, n_pixels, &pixels, pace, error) ||
        !taut_quickhull_test(pixels.items, pixels.count, &outcome, &hull, pace, error))
        return false;
    *answer = outcome == TAUT_QUICKHULL_CONVEX ? CONVEX : NOT_CONVEX;
    return true;
}

static bool ask(TautShape shape, TautConvexityMethod method, uint64_t n_pixels, Answer *answer,
                TautPace *pace, GError **error)
{
    if (method == TAUT_METHOD_QUICKHULL)
        return ask_quickhull(shape, n_pixels, answer, pace, error);
    *answer = ask_contour(shape, method);
    return taut_pace_advance(pace, taut_shape_count_steps(shape), error);
}

static bool has_too_many_rows(TautShape shape, TautRing hull)
{
    int32_t bottom = hull.vertices[0].y;
    for (size_t i = 1; i < hull.count; i++)
        bottom = MAX(bottom, hull.vertices[i].y);
    return (size_t)(bottom - hull.vertices[0].y) >= taut_shape_count_steps(shape) + TAUT_MAX_SIDE;
}

static bool add_missing(TautShape shape, TautRing hull, TautRuns *missing, TautPace *pace,
                        GError **error)
{
    g_auto(TautRuns) wanted = {0};
    g_auto(TautRuns) present = {0};
    return taut_hull_fill(hull, &wanted, pace, error) &&
           taut_runs_add_shape(&present, shape, pace, error) &&
           taut_runs_add_difference(missing, &wanted, &present, pace, error);
}

static bool list_and_measure(TautShape shape, TautRing hull, TautRuns *missing, double *depth,
                             TautPace *pace, GError **error)
{
    const size_t first = missing->count;
    return add_missing(shape, hull, missing, pace, error) &&
           taut_hull_measure_depth(hull, missing->items + first, missing->count - first, depth,
                                   pace, error);
}

static bool measure_unlisted(TautShape shape, TautRing hull, double *depth, TautPace *pace,
                             GError **error)
{
    g_auto(TautRuns) present = {0};
    return taut_runs_add_shape(&present, shape, pace, error) &&
           taut_hull_search_depth(hull, present.items, present.count, depth, pace, error);
}

static bool count_pixels(TautShape shape, uint64_t *n_pixels, TautPace *pace, GError **error)
{
    *n_pixels = shape.region->n_pixels;
    return shape.end - shape.first == shape.region->n_contours ||
           taut_shape_sum_pixels(shape, n_pixels, pace, error);
}

static bool add_dent(TautDents *dents, TautShape shape, TautRing hull, double *depth,
                     TautPace *pace, GError **error)
{
    const size_t index = dents->hulls.count;
    size_t *ends =
        taut_grow(dents->missing_ends, &dents->ends_capacity, index + 1, sizeof *ends, error);
    if (!ends)
        return false;
    dents->missing_ends = ends;
    const bool unlisted = has_too_many_rows(shape, hull);
    dents->unlisted |= unlisted;
    const bool added =
        taut_polygons_add_centres(&dents->hulls, hull, taut_shape_first_island(shape), false, pace,
                                  error) &&
        (unlisted ? measure_unlisted(shape, hull, depth, pace, error)
                  : list_and_measure(shape, hull, &dents->missing, depth, pace, error));
    ends[index] = dents->missing.count;
    return added;
}

void taut_dents_clear(TautDents *dents)
{
    taut_polygons_clear(&dents->hulls);
    taut_runs_clear(&dents->missing);
    g_free(dents->missing_ends);
}

bool taut_shape_judge(TautShape shape, TautConvexityMethod method, TautVerdict *verdict,
                      TautDents *dents, TautPace *pace, GError **error)
{
    const size_t n_islands = taut_shape_count_islands(shape);
    *verdict = (TautVerdict){true, .islands = n_islands, .holes = taut_shape_count_holes(shape)};
    Answer answer = CONVEX;
    if (!count_pixels(shape, &verdict->pixels, pace, error) ||
        (n_islands > 0 && !ask(shape, method, verdict->pixels, &answer, pace, error)))
        return false;
    if (answer == CONVEX)
        return true;

    /* No method tells what is missing: that takes the hull. */
    g_auto(TautPoints) vertices = {0};
    if (!taut_hull_find(shape, &vertices, pace, error))
        return false;
    const TautRing hull = taut_points_as_ring(&vertices);
    verdict->missing = taut_hull_count_pixels(hull) - verdict->pixels;
    verdict->convex = answer == UNDECIDED && verdict->missing == 0;
    return verdict->convex || add_dent(dents, shape, hull, &verdict->depth, pace, error);
}

bool taut_shape_fills_hull(TautShape shape, TautRing hull, bool *convex, TautPace *pace,
                           GError **error)
{
    const Answer answer = ask_contour(shape, TAUT_METHOD_LYNDON);
    *convex = answer == CONVEX;
    if (answer != UNDECIDED)
        return true;
    uint64_t n_pixels = 0;
    if (!count_pixels(shape, &n_pixels, pace, error))
        return false;
    *convex = n_pixels == taut_hull_count_pixels(hull);
    return true;
}

bool taut_region_test_convex(const TautRegion *region, bool *convex, const TautProgress *progress,
                             GError **error)
{
    const TautShape shape = taut_region_whole(region);
    const Answer answer = region->n_contours ? ask_contour(shape, TAUT_METHOD_LYNDON) : CONVEX;
    *convex = answer == CONVEX;
    TautPace pace = taut_pace_begin(progress, 2 * taut_region_count_steps(region));
    g_auto(TautPoints) hull = {0};
    return answer != UNDECIDED ||
           (taut_hull_find(shape, &hull, &pace, error) &&
            taut_shape_fills_hull(shape, taut_points_as_ring(&hull), convex, &pace, error));
}
