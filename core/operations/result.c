#include "operations/result.h"

void taut_result_free(TautResult *result)
{
    if (!result)
        return;
    taut_region_unref(result->region);
    g_free(result->island_verdicts);
    taut_runs_clear(&result->missing);
    taut_region_unref(result->contours);
    taut_polygons_clear(&result->polygons);
    g_free(result);
}

const TautVerdict *taut_result_get_verdict(const TautResult *result, size_t island)
{
    if (result->operation->gives != TAUT_GIVES_VERDICT || island > result->verdict.islands)
        return NULL;
    if (island == 0)
        return &result->verdict;
    return result->island_verdicts ? &result->island_verdicts[island - 1] : NULL;
}

TautRegion *taut_result_get_contours(const TautResult *result)
{
    return result->contours;
}

size_t taut_result_count_polygons(const TautResult *result)
{
    return result->polygons.count;
}

TautPolygon taut_result_get_polygon(const TautResult *result, size_t index)
{
    g_return_val_if_fail(index < result->polygons.count, (TautPolygon){0});
    return taut_polygons_get(&result->polygons, index);
}

TautVertex taut_result_get_vertex(const TautResult *result, size_t polygon, size_t index)
{
    g_return_val_if_fail(polygon < result->polygons.count, (TautVertex){0});
    size_t count = 0;
    const TautVertex *vertices = taut_polygons_get_vertices(&result->polygons, polygon, &count);
    g_return_val_if_fail(index < count, (TautVertex){0});
    return vertices[index];
}

TautBitmap *taut_result_to_bitmap(const TautResult *result, GError **error)
{
    g_auto(TautRuns) runs = {0};
    if (!result->operation->add_pixels(result, &runs, error))
        return NULL;
    return taut_runs_to_bitmap(&runs, error);
}

TautRegion *taut_result_to_region(const TautResult *result, GError **error)
{
    if (result->contours)
        return taut_region_ref(result->contours);
    g_autoptr(TautBitmap) bitmap = taut_result_to_bitmap(result, error);
    return bitmap ? taut_region_new_from_bitmap(bitmap, 8, NULL, error) : NULL;
}
