/* The accessors of a result of curves. */
#include "result/result.h"

const TautCurves *taut_result_get_curves(const TautResult *result)
{
    static const TautCurves none = {0};
    return result->kind == TAUT_RESULT_CURVES ? &result->as.curves : &none;
}

size_t taut_result_count_curves(const TautResult *result)
{
    return taut_result_get_curves(result)->points.count;
}

TautCurve taut_result_get_curve(const TautResult *result, size_t index)
{
    g_return_val_if_fail(index < taut_result_count_curves(result), (TautCurve){0});
    const TautCurves *curves = taut_result_get_curves(result);
    size_t n_points = 0;
    const TautVertex *points = taut_polygons_get_vertices(&curves->points, index, &n_points);
    const TautStoredPolygon ring = curves->points.items[index];
    return (TautCurve){n_points / 3, points, curves->is_corner + (ring.end - n_points) / 3,
                       ring.island, ring.hole};
}

size_t taut_result_count_anchors(const TautResult *result)
{
    return taut_result_get_curves(result)->points.n_vertices / 3;
}

size_t taut_result_count_corners(const TautResult *result)
{
    size_t count = 0;
    for (size_t i = taut_result_count_anchors(result); i-- > 0;)
        count += result->as.curves.is_corner[i];
    return count;
}

size_t taut_result_count_wrong_pixels(const TautResult *result)
{
    return taut_result_get_curves(result)->wrong.count;
}

const TautPoint *taut_result_get_wrong_pixels(const TautResult *result, size_t *count)
{
    *count = taut_result_count_wrong_pixels(result);
    return taut_result_get_curves(result)->wrong.items;
}

size_t taut_result_count_unfinished_curves(const TautResult *result)
{
    return taut_result_get_curves(result)->n_unfinished;
}
