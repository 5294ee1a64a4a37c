#include "operations/result.h"

#include "formats/columns.h"

#include <math.h>

void taut_result_free(TautResult *result)
{
    if (!result)
        return;
    for (size_t i = 0; i < result->n_inputs; i++)
        taut_input_unref(result->inputs[i]);
    g_free(result->island_verdicts);
    taut_runs_clear(&result->missing);
    taut_region_unref(result->contours);
    taut_polygons_clear(&result->polygons);
    g_free(result->covers);
    taut_exact_vertices_clear(&result->exact);
    g_free(result->rows);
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

uint32_t taut_result_get_cover(const TautResult *result, size_t island)
{
    const bool known =
        result->covers && island >= 1 && island <= taut_region_count_islands(result->contours);
    return known ? result->covers[island - 1] : 0;
}

double taut_result_get_measurement(const TautResult *result, size_t island, const char *column)
{
    if (!result->rows || island < 1 || island > taut_region_count_islands(result->region))
        return NAN;
    for (const TautColumn *known = taut_columns; known->name; known++) {
        if (g_str_equal(known->name, column))
            return taut_column_get(known, &result->rows[island - 1], 1);
    }
    return NAN;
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

char *taut_result_get_exact_vertex(const TautResult *result, size_t polygon, size_t index)
{
    if (result->exact.count == 0)
        return NULL;
    g_return_val_if_fail(polygon < result->polygons.count, NULL);
    size_t count = 0;
    const TautVertex *vertices = taut_polygons_get_vertices(&result->polygons, polygon, &count);
    g_return_val_if_fail(index < count, NULL);
    const TautExactVertex exact = result->exact.items[vertices + index - result->polygons.vertices];
    char x[TAUT_RATIONAL_TEXT_SIZE];
    char y[TAUT_RATIONAL_TEXT_SIZE];
    return g_strconcat(taut_rational_to_text(exact.x, x), " ", taut_rational_to_text(exact.y, y),
                       NULL);
}

bool taut_result_add_pixels(const TautResult *result, TautRuns *runs, GError **error)
{
    if (result->operation->add_pixels)
        return result->operation->add_pixels(result, runs, error);
    const TautRegion *region = result->contours ? result->contours : result->region;
    return taut_runs_add_shape(runs, taut_region_whole(region), error);
}

TautBitmap *taut_result_to_bitmap(const TautResult *result, GError **error)
{
    g_auto(TautRuns) runs = {0};
    return taut_result_add_pixels(result, &runs, error) ? taut_runs_to_bitmap(&runs, error) : NULL;
}

TautRegion *taut_result_to_region(const TautResult *result, GError **error)
{
    if (result->contours || !result->operation->add_pixels)
        return taut_region_ref(result->contours ? result->contours : result->region);
    g_autoptr(TautBitmap) bitmap = taut_result_to_bitmap(result, error);
    return bitmap ? taut_region_new_from_bitmap(bitmap, 8, NULL, error) : NULL;
}

TautResult *taut_result_new_for_piece(TautShape piece, GError **error)
{
    g_autoptr(TautRegion) region = taut_region_new();
    region->n_pixels = taut_shape_count_pixels(piece);
    g_autoptr(TautJob) job = taut_job_new(taut_operation_trace.name, NULL);
    return taut_region_add_shape(region, piece, error) ? taut_job_run(job, region, NULL, error)
                                                       : NULL;
}

bool taut_result_paint(const TautResult *result, TautInks *inks, GError **error)
{
    if (result->operation->paint)
        return result->operation->paint(result, inks, error);
    inks->count = 1;
    return taut_result_add_pixels(result, &inks->items[0].runs, error);
}

void taut_inks_clear(TautInks *inks)
{
    for (size_t i = 0; i < inks->count; i++)
        taut_runs_clear(&inks->items[i].runs);
}
