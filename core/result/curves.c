/* The accessors of a result of curves. */
#include "result/result.h"

#include <math.h>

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

size_t taut_result_count_unfinished_curves(const TautResult *result)
{
    return taut_result_get_curves(result)->n_unfinished;
}

typedef struct {
    double least, greatest;
} Extent;

/* Takes in one coordinate of a segment: where it starts, and where its derivative vanishes. */
static void extend(Extent *extent, double from, double out, double in, double to)
{
    const double linear = out - from;
    const double square = in - out - linear;
    const double cubic = to - from - 3 * (in - out);
    const double root = sqrt(fmax(square * square - cubic * linear, 0));
    const double pivot = -(square + copysign(root, square));
    const double times[] = {0, fabs(pivot) < fabs(cubic) ? pivot / cubic : 0,
                            fabs(linear) < fabs(pivot) ? linear / pivot : 0};
    for (size_t i = 0; i < G_N_ELEMENTS(times); i++) {
        const double t = fmax(times[i], 0);
        const double value = from + t * (3 * linear + t * (3 * square + t * cubic));
        *extent = (Extent){fmin(extent->least, value), fmax(extent->greatest, value)};
    }
}

TautBox taut_result_get_curves_box(const TautResult *result)
{
    if (taut_result_count_curves(result) == 0)
        return (TautBox){0};
    Extent x = {INFINITY, -INFINITY}, y = x;
    for (size_t i = 0; i < taut_result_count_curves(result); i++) {
        const TautCurve curve = taut_result_get_curve(result, i);
        for (size_t k = 0; k < curve.n_anchors; k++) {
            const TautVertex *from = curve.points + 3 * k;
            const TautVertex to = curve.points[3 * ((k + 1) % curve.n_anchors)];
            extend(&x, from[0].x, from[1].x, from[2].x, to.x);
            extend(&y, from[0].y, from[1].y, from[2].y, to.y);
        }
    }
    TautVertex ends[] = {{x.least, y.least}, {x.greatest, y.greatest}};
    return taut_polygons_get_box(&(TautPolygons){.vertices = ends, .n_vertices = 2});
}
