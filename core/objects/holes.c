/* Fills holes by painting them over the objects, and outlines what comes of that. */
#include "base/ranking.h"
#include "objects/objects.h"
#include "raster/mask.h"
#include "raster/outline.h"
#include "raster/patches.h"

static TautShape contour_as_shape(const TautRegion *region, size_t index)
{
    return (TautShape){region, index, index + 1};
}

/* The contours of the holes to fill, from the smallest, which any round it then covers. */
static bool list_holes(const TautRegion *region, uint64_t below, TautRank *holes, size_t *count,
                       TautPace *pace, GError **error)
{
    for (size_t i = 0; i < region->n_contours; i++) {
        uint64_t area = 0;
        if (!region->contours[i].hole)
            continue;
        if (!taut_shape_sum_pixels(contour_as_shape(region, i), &area, pace, error))
            return false;
        /* A hole runs the other way round, and so has a negative area. */
        if (-area < below)
            holes[(*count)++] = (TautRank){-area, i};
    }
    return taut_ranks_sort(holes, *count, pace, error);
}

static TautRegion *fill_mask(const TautRegion *region, const TautRank *holes, size_t count,
                             TautPace *pace, GError **error)
{
    g_auto(TautRuns) runs = {0};
    bool added = taut_runs_add_shape(&runs, taut_region_whole(region), pace, error);
    for (size_t i = 0; added && i < count; i++)
        added = taut_runs_add_shape(&runs, contour_as_shape(region, holes[i].item), pace, error);
    g_autoptr(TautMask) mask = added ? taut_mask_new(&runs, error) : NULL;
    g_autoptr(TautOutliner) outliner = taut_outliner_new();
    g_autoptr(TautRegion) filled = taut_region_new_like(region);
    if (!mask ||
        !taut_outliner_add(outliner, filled, mask->runs.items, mask->runs.count, false, error))
        return NULL;
    return g_steal_pointer(&filled);
}

static TautRegion *fill_labels(const TautRegion *region, const TautRank *holes, size_t count,
                               TautPace *pace, GError **error)
{
    g_auto(TautPatches) patches = {0};
    for (TautShape object = {.region = region}; taut_shape_next_island(&object);) {
        if (!taut_patches_add_shape(&patches, object, taut_shape_first_island(object), pace, error))
            return NULL;
    }
    for (size_t i = 0; i < count; i++) {
        const TautShape hole = contour_as_shape(region, holes[i].item);
        if (!taut_patches_add_shape(&patches, hole, taut_shape_first_island(hole), pace, error))
            return NULL;
    }
    if (!taut_patches_flatten(&patches, pace, error))
        return NULL;
    return taut_patches_outline(&patches, region, region->labels, pace, error);
}

TautRegion *taut_objects_fill_holes(TautRegion *region, uint64_t below, TautPace *pace,
                                    GError **error)
{
    if (below <= 1)
        return taut_region_ref(region);
    size_t count = 0;
    g_autofree TautRank *holes = taut_allocate(region->n_holes, sizeof *holes, error);
    if (!holes || !list_holes(region, below, holes, &count, pace, error))
        return NULL;
    if (count == 0)
        return taut_region_ref(region);
    return (region->label_kind ? fill_labels : fill_mask)(region, holes, count, pace, error);
}
