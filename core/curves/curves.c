/* From a region to its curves.
 *
 * 1. field.c   Start from the lossless polygons.
 * 2. crew.c    Share the rings among threads.
 * 3. search.c  At each anchor, cut drafts from its window.c, edit them by the moves.h, and fit.c
 *              them. A draft costs its price.c and its misfit.c.
 * 4. change.c  Certify the best draft, and put it in. A refusal costs an anchor, never a pixel. */
#include "curves/curves.h"

#include "certify/crossings.h"
#include "curves/crew.h"
#include "raster/order.h"

#include <math.h>

static TautVertex to_vertex(TautSpot spot)
{
    return (TautVertex){(double)spot.x / TAUT_SPOT_PIXEL, (double)spot.y / TAUT_SPOT_PIXEL};
}

static TautSpot to_spot(TautVertex vertex)
{
    return (TautSpot){llround(vertex.x * TAUT_SPOT_PIXEL), llround(vertex.y * TAUT_SPOT_PIXEL)};
}

static TautEdges get_edges(const TautField *field, const TautRingOutcome *outcomes, size_t ring)
{
    const TautFieldRing polygon = field->rings[ring];
    return outcomes[ring].edges.count
               ? outcomes[ring].edges
               : (TautEdges){.items = field->edges.items + polygon.first_edge,
                             .count = polygon.n_edges};
}

static bool store_rings(TautCurves *curves, const TautField *field, const TautRingOutcome *outcomes,
                        TautPace *pace, GError **error)
{
    size_t n_anchors = 0;
    for (size_t ring = 0; ring < field->n_rings; ring++)
        n_anchors += get_edges(field, outcomes, ring).count;
    bool *is_corner = curves->is_corner = taut_allocate(n_anchors, sizeof(bool), error);
    for (size_t ring = 0; is_corner && ring < field->n_rings; ring++) {
        const TautEdges edges = get_edges(field, outcomes, ring);
        const TautContour contour = taut_region_get_contour(field->region, ring);
        TautVertex *points = taut_polygons_add(&curves->points, 3 * edges.count, contour.island,
                                               contour.hole, error);
        if (!points)
            return false;
        for (size_t i = 0; i < edges.count; i++) {
            if (!taut_pace_item(pace, i, edges.count, error))
                return false;
            for (size_t k = 0; k < 3; k++)
                *points++ = to_vertex(edges.items[i].cubic.at[k]);
            *is_corner++ = edges.items[i].is_corner;
        }
        curves->n_unfinished += outcomes[ring].is_unfinished;
    }
    return is_corner != NULL;
}

/* Sorts the points from `first` on. Of equal ones it keeps one, or with `pairs_cancel` the odd one.
 */
static bool thin_out(TautPoints *points, size_t first, bool pairs_cancel, TautPace *pace,
                     GError **error)
{
    if (first == points->count)
        return true;
    if (!taut_sort_points(points->items + first, points->count - first, pace, error))
        return false;
    size_t kept = first;
    for (size_t i = first; i < points->count; i++) {
        if (kept == first || !taut_point_equal(points->items[kept - 1], points->items[i]))
            points->items[kept++] = points->items[i];
        else
            kept -= pairs_cancel;
    }
    points->count = kept;
    return true;
}

/* Within a sheet, a centre that is listed twice is right again. */
static bool store_wrong(TautPoints *wrong, const TautField *field, const TautRingOutcome *outcomes,
                        TautPace *pace, GError **error)
{
    for (size_t ring = 0, first = 0; ring < field->n_rings; ring++) {
        const TautPoints *strays = &outcomes[ring].strays;
        if (strays->count && !taut_points_reserve(wrong, strays->count, error))
            return false;
        for (size_t i = 0; i < strays->count; i++)
            wrong->items[wrong->count++] = strays->items[i];
        if (ring + 1 < field->n_rings && field->rings[ring + 1].sheet == field->rings[ring].sheet)
            continue;
        if (!thin_out(wrong, first, true, pace, error))
            return false;
        first = wrong->count;
    }
    return thin_out(wrong, 0, false, pace, error);
}

bool taut_curves_fit(TautCurves *curves, const TautRegion *region, TautCurveRule rule,
                     const TautProgress *progress, GError **error)
{
    TautStage stages[] = {{progress, 0, 0.05}, {progress, 0.05, 0.99}, {progress, 0.99, 1}};
    const TautProgress starting = taut_stage_progress(&stages[0]);
    const TautProgress searching = taut_stage_progress(&stages[1]);
    const TautProgress storing = taut_stage_progress(&stages[2]);
    g_auto(TautField) field = {0};
    if (!taut_field_init(&field, region, &starting, error))
        return false;
    g_autofree TautRingOutcome *outcomes = taut_allocate(field.n_rings, sizeof *outcomes, error);
    if (!outcomes)
        return false;
    TautPace pace = taut_pace_begin(&storing, field.n_polygon_edges);
    const bool ok = taut_crew_run(&field, rule, outcomes, &searching, error) &&
                    store_rings(curves, &field, outcomes, &pace, error) &&
                    store_wrong(&curves->wrong, &field, outcomes, &pace, error);
    for (size_t ring = 0; ring < field.n_rings; ring++)
        taut_outcome_clear(&outcomes[ring]);
    return ok;
}

bool taut_curves_fill(const TautCurves *curves, size_t first, size_t end, TautRuns *runs,
                      GError **error)
{
    g_auto(TautPoints) crossings = {0};
    for (size_t ring = first; ring < end; ring++) {
        size_t count = 0;
        const TautVertex *points = taut_polygons_get_vertices(&curves->points, ring, &count);
        for (size_t i = 0; i < count; i += 3) {
            const TautCubic cubic = {{to_spot(points[i]), to_spot(points[i + 1]),
                                      to_spot(points[i + 2]), to_spot(points[(i + 3) % count])}};
            const TautCrossingsOutcome outcome = taut_crossings_add(&crossings, &cubic, error);
            if (outcome == TAUT_CROSSINGS_FAILED)
                return false;
            g_assert(outcome == TAUT_CROSSINGS_ADDED);
        }
    }
    return taut_crossings_to_runs(&crossings, runs, error);
}

void taut_curves_clear(TautCurves *curves)
{
    taut_polygons_clear(&curves->points);
    g_clear_pointer(&curves->is_corner, g_free);
    taut_points_clear(&curves->wrong);
}
