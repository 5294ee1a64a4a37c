/* The pixels that each kind of result stands for: as runs, a mask, a bitmap or an outline. */
#include "base/ranking.h"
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

/* For a hull through pixel centres. `hull` is working memory. */
static bool fill_hull(const TautPolygons *hulls, size_t index, TautPoints *hull, TautRuns *runs,
                      GError **error)
{
    size_t count = 0;
    const TautVertex *centres = taut_polygons_get_vertices(hulls, index, &count);
    if (!taut_points_reserve(hull, count, error))
        return false;
    TautBox box = {0};
    for (size_t k = 0; k < count; k++) {
        const TautPoint pixel = {(int32_t)(centres[k].x - 0.5), (int32_t)(centres[k].y - 0.5)};
        box = taut_box_union(box, (TautBox){pixel.x, pixel.y, 1, 1});
        hull->items[k] = pixel;
    }
    return taut_check_sides(box.width, box.height, error) &&
           taut_hull_fill((TautRing){hull->items, count}, runs, NULL, error);
}

/* For a hull or an enclosing shape. */
static bool fill_cover(const TautResult *result, size_t index, TautPoints *hull, TautRuns *runs,
                       GError **error)
{
    return taut_result_encloses(result)
               ? taut_enclosures_fill(&result->as.enclosures, index, runs, error)
               : fill_hull(&result->as.polygons, index, hull, runs, error);
}

static const TautPoints *get_wrong(const TautResult *result)
{
    return result->kind == TAUT_RESULT_POLYGONS ? &result->as.outlines.wrong
                                                : &taut_result_get_curves(result)->wrong;
}

size_t taut_result_count_wrong_pixels(const TautResult *result)
{
    return get_wrong(result)->count;
}

const TautPoint *taut_result_get_wrong_pixels(const TautResult *result, size_t *count)
{
    *count = get_wrong(result)->count;
    return get_wrong(result)->items;
}

/* For polygons, the shape is one object. Curves have the numbers of the contours that they follow.
 */
static bool fill_fitted(const TautResult *result, TautShape shape, TautRuns *runs, GError **error)
{
    if (result->kind == TAUT_RESULT_POLYGONS)
        return taut_outlines_fill(&result->as.outlines, taut_shape_first_island(shape), runs,
                                  error);
    g_auto(TautRuns) inside = {0};
    if (!taut_curves_fill(&result->as.curves, shape.first, shape.end, &inside, error))
        return false;
    g_autoptr(TautMask) merged = taut_mask_new(&inside, error);
    return merged && taut_runs_append(runs, &merged->runs, error);
}

/* The parts of a result are its hulls if it has any, and else its objects. */
static bool goes_by_hull(const TautResult *result)
{
    return result->kind == TAUT_RESULT_VERDICT || result->kind == TAUT_RESULT_HULLS;
}

/* Whether its parts cover their objects and more. */
static bool grows(const TautResult *result)
{
    return result->kind == TAUT_RESULT_HULLS || taut_result_encloses(result);
}

static size_t count_parts(const TautResult *result)
{
    return goes_by_hull(result) ? taut_result_count_polygons(result)
                                : taut_region_count_islands(taut_result_get_objects(result));
}

/* The region whose pixels the result stands for; NULL if they are yet to be found. */
static TautRegion *find_outline(const TautResult *result)
{
    if (goes_by_hull(result) || grows(result) || taut_result_count_wrong_pixels(result) > 0)
        return NULL;
    TautRegion *contours = taut_result_get_contours(result);
    return contours ? contours : result->inputs[0]->region;
}

/* Photos and those with labels go one by one, since they may overlap. */
static bool add_objects(const TautResult *result, TautRuns *runs, GError **error)
{
    const TautRegion *outline = find_outline(result);
    const TautRegion *region = outline ? outline : taut_result_get_region(result);
    const bool each = region->label_kind || result->kind == TAUT_RESULT_PHOTOS ||
                      (result->kind == TAUT_RESULT_POLYGONS && !outline);
    for (TautShape shape = {.region = region}; taut_shape_next(&shape, each);) {
        if (!(outline ? taut_runs_add_shape(runs, shape, NULL, error)
                      : fill_fitted(result, shape, runs, error)))
            return false;
    }
    return true;
}

bool taut_result_add_pixels(const TautResult *result, TautRuns *runs, GError **error)
{
    if (result->kind == TAUT_RESULT_VERDICT)
        return add_missing(&result->as.verdicts.dents, runs, error);
    if (!grows(result))
        return add_objects(result, runs, error);
    if (result->kind == TAUT_RESULT_HULLS && taut_input_is_lines(result->inputs[0]))
        return taut_polygons_fill(taut_result_get_polygons(result), runs, error);
    g_auto(TautPoints) hull = {0};
    for (size_t i = 0; i < count_parts(result); i++) {
        if (!fill_cover(result, i, &hull, runs, error))
            return false;
    }
    return true;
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

/* ---- With labels ---- */

static uint32_t find_owner(const TautResult *result, size_t part)
{
    return goes_by_hull(result) ? taut_result_get_polygons(result)->items[part].island
                                : (uint32_t)part + 1;
}

/* Appends the pixels of one object or, for a verdict, of one dent. */
static bool add_part(const TautResult *result, size_t index, TautPatches *patches, TautPoints *hull,
                     GError **error)
{
    const size_t first = patches->runs.count;
    const uint32_t owner = find_owner(result, index);
    if (grows(result)) {
        return fill_cover(result, index, hull, &patches->runs, error) &&
               taut_patches_own(patches, first, owner, error);
    }
    if (result->kind != TAUT_RESULT_VERDICT) {
        const TautShape object = taut_region_island(taut_result_get_objects(result), owner);
        return find_outline(result) ? taut_patches_add_shape(patches, object, owner, NULL, error)
                                    : fill_fitted(result, object, &patches->runs, error) &&
                                          taut_patches_own(patches, first, owner, error);
    }
    TautDents dents = result->as.verdicts.dents;
    const size_t start = index ? dents.missing_ends[index - 1] : 0;
    dents.missing = (TautRuns){dents.missing.items + start, dents.missing_ends[index] - start, 0};
    return add_missing(&dents, &patches->runs, error) &&
           taut_patches_own(patches, first, owner, error);
}

static uint64_t measure_part(const TautResult *result, size_t index)
{
    return taut_region_count_island_pixels(taut_result_get_objects(result),
                                           find_owner(result, index));
}

bool taut_result_find_patches(const TautResult *result, TautPatches *patches, GError **error)
{
    const size_t count = count_parts(result);
    g_autofree TautRank *largest_first = taut_allocate(count, sizeof *largest_first, error);
    for (size_t i = 0; largest_first && i < count; i++)
        largest_first[i] = (TautRank){TAUT_MAX_PIXELS - measure_part(result, i), i};
    g_auto(TautPoints) hull = {0};
    bool added = largest_first && taut_ranks_sort(largest_first, count, NULL, error);
    for (size_t i = 0; added && i < count; i++)
        added = add_part(result, largest_first[i].item, patches, &hull, error);

    /* Hulls go under every object's own pixels. */
    const TautRegion *own = taut_result_get_region(result);
    for (TautShape object = {.region = own};
         added && grows(result) && taut_shape_next_island(&object);)
        added =
            taut_patches_add_shape(patches, object, taut_shape_first_island(object), NULL, error);
    return added && taut_patches_flatten(patches, NULL, error);
}

TautMask *taut_result_to_label_mask(const TautResult *result, GError **error)
{
    g_auto(TautPatches) patches = {0};
    if (!taut_result_find_patches(result, &patches, error) ||
        !taut_runs_reserve(&patches.runs, 0, error) ||
        !taut_patches_own(&patches, patches.runs.count, 0, error))
        return NULL;
    TautMask *mask = g_new(TautMask, 1);
    *mask = (TautMask){patches.runs, taut_runs_get_box(&patches.runs), patches.owners};
    patches = (TautPatches){0};
    return mask;
}

/* Each object by itself, as its polygons or curves are: they may overlap. */
static TautRegion *outline_parts(const TautResult *result, GError **error)
{
    const TautRegion *objects = taut_result_get_region(result);
    g_autoptr(TautRegion) region = taut_region_new_like(objects);
    g_autoptr(TautOutliner) outliner = taut_outliner_new();
    g_auto(TautPoints) hull = {0};
    g_auto(TautPatches) part = {0};
    for (size_t i = 0; i < count_parts(result); i++, part.runs.count = 0) {
        if (!add_part(result, i, &part, &hull, error))
            return NULL;
        /* With a tolerance, a small object's curves may hold no centre. */
        if (part.runs.count == 0)
            continue;
        if (!taut_outliner_add(outliner, region, part.runs.items, part.runs.count, true, error) ||
            !taut_region_set_label(region, objects->labels[find_owner(result, i) - 1], error))
            return NULL;
    }
    return g_steal_pointer(&region);
}

TautRegion *taut_result_to_region(const TautResult *result, GError **error)
{
    TautRegion *outline = find_outline(result);
    if (outline)
        return taut_region_ref(outline);
    if (taut_result_get_label_kind(result))
        return outline_parts(result, error);
    g_autoptr(TautMask) mask = taut_result_to_mask(result, error);
    return mask ? taut_runs_outline(&mask->runs, result->inputs[0]->connectivity, error) : NULL;
}
