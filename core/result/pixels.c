/* The pixels that each kind of result stands for: as runs, a mask, a bitmap or an outline. */
#include "polygon/fill.h"
#include "raster/bitmap.h"
#include "raster/mask.h"
#include "raster/outline.h"
#include "result/result.h"

static bool add_missing(const TautDents *dents, TautRuns *runs, GError **error)
{
    if (dents->unlisted) {
        return taut_fail(
            error, TAUT_ERROR_LIMIT,
            _("the missing pixels cannot be drawn: they span more than the limit of 524,288 rows"));
    }
    return taut_runs_append(runs, &dents->missing, error);
}

/* For hulls through pixel centres. */
static bool fill_hulls(const TautPolygons *hulls, TautRuns *runs, GError **error)
{
    g_auto(TautPoints) hull = {0};
    for (size_t i = 0; i < hulls->count; i++) {
        size_t count = 0;
        const TautVertex *centres = taut_polygons_get_vertices(hulls, i, &count);
        if (!taut_points_reserve(&hull, count, error))
            return false;
        TautBox box = {0};
        for (size_t k = 0; k < count; k++) {
            const TautPoint pixel = {(int32_t)(centres[k].x - 0.5), (int32_t)(centres[k].y - 0.5)};
            box = taut_box_union(box, (TautBox){pixel.x, pixel.y, 1, 1});
            hull.items[k] = pixel;
        }
        if (!taut_check_sides(box.width, box.height, error) ||
            !taut_hull_fill((TautRing){hull.items, count}, runs, NULL, error))
            return false;
    }
    return true;
}

/* The region whose pixels the result stands for; NULL if they are yet to be found. */
static TautRegion *find_outline(const TautResult *result)
{
    if (result->kind == TAUT_RESULT_VERDICT || result->kind == TAUT_RESULT_HULLS)
        return NULL;
    TautRegion *contours = taut_result_get_contours(result);
    return contours ? contours : result->inputs[0]->region;
}

bool taut_result_add_pixels(const TautResult *result, TautRuns *runs, GError **error)
{
    const TautRegion *outline = find_outline(result);
    if (outline)
        return taut_runs_add_shape(runs, taut_region_whole(outline), NULL, error);
    if (result->kind == TAUT_RESULT_VERDICT)
        return add_missing(&result->as.verdicts.dents, runs, error);
    return taut_input_is_lines(result->inputs[0])
               ? taut_polygons_fill(&result->as.polygons, runs, error)
               : fill_hulls(&result->as.polygons, runs, error);
}

TautBitmap *taut_result_to_bitmap(const TautResult *result, GError **error)
{
    g_auto(TautRuns) runs = {0};
    return taut_result_add_pixels(result, &runs, error) ? taut_runs_to_bitmap(&runs, error) : NULL;
}

TautMask *taut_result_to_mask(const TautResult *result, GError **error)
{
    g_auto(TautRuns) runs = {0};
    return taut_result_add_pixels(result, &runs, error) ? taut_mask_new(&runs, error) : NULL;
}

TautRegion *taut_result_to_region(const TautResult *result, GError **error)
{
    TautRegion *outline = find_outline(result);
    if (outline)
        return taut_region_ref(outline);
    g_autoptr(TautMask) mask = taut_result_to_mask(result, error);
    return mask ? taut_runs_outline(&mask->runs, result->inputs[0]->connectivity, error) : NULL;
}
