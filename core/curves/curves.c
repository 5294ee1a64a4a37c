/* The lossless polygon as curves, every segment straight. */
#include "curves/curves.h"

#include "lossless/lossless.h"
#include "polygon/fill.h"

bool taut_curves_fit(TautCurves *curves, const TautRegion *region, TautCurveRule rule G_GNUC_UNUSED,
                     const TautProgress *progress, GError **error)
{
    g_auto(TautPolygons) polygons = {0};
    if (!taut_lossless_add(&polygons, region, progress, error))
        return false;
    curves->is_corner = taut_allocate(polygons.n_vertices, sizeof(bool), error);
    size_t n_anchors = 0;
    for (size_t i = 0; curves->is_corner && i < polygons.count; i++) {
        size_t count = 0;
        const TautVertex *vertices = taut_polygons_get_vertices(&polygons, i, &count);
        TautVertex *points = taut_polygons_add(&curves->points, 3 * count, polygons.items[i].island,
                                               polygons.items[i].hole, error);
        if (!points)
            return false;
        for (size_t k = 0; k < count; k++) {
            points[3 * k] = points[3 * k + 1] = vertices[k];
            points[3 * k + 2] = vertices[(k + 1) % count];
            curves->is_corner[n_anchors++] = true;
        }
    }
    return curves->is_corner != NULL;
}

bool taut_curves_fill(const TautCurves *curves, size_t first, size_t end, TautRuns *runs,
                      GError **error)
{
    g_auto(TautPolygons) some = {0};
    for (size_t i = first; i < end; i++) {
        size_t count = 0;
        const TautVertex *points = taut_polygons_get_vertices(&curves->points, i, &count);
        TautVertex *copy = taut_polygons_add(&some, count, 1, false, error);
        if (!copy)
            return false;
        for (size_t k = 0; k < count; k++)
            copy[k] = points[k];
    }
    return taut_polygons_fill(&some, runs, error);
}

void taut_curves_clear(TautCurves *curves)
{
    taut_polygons_clear(&curves->points);
    g_clear_pointer(&curves->is_corner, g_free);
    taut_points_clear(&curves->wrong);
}
