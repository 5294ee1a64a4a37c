/* The pixels of polygons, and those in which they differ from the region. */
#include "borders/pixels.h"

#include "certify/crossings.h"
#include "polygon/fill.h"
#include "raster/mask.h"

static size_t count_polygons_before(const TautPolygons *polygons, uint32_t island)
{
    size_t first = 0;
    for (size_t end = polygons->count; first < end;) {
        const size_t middle = first + (end - first) / 2;
        if (polygons->items[middle].island < island)
            first = middle + 1;
        else
            end = middle;
    }
    return first;
}

bool taut_outlines_fill(const TautOutlines *outlines, uint32_t island, TautRuns *runs,
                        GError **error)
{
    const TautPolygons *polygons = &outlines->polygons;
    return taut_polygons_fill_some(polygons, count_polygons_before(polygons, island),
                                   count_polygons_before(polygons, island + 1), runs, error);
}

/* The pixels that are either some objects' or their polygons', but not both. */
static bool add_differences(const TautOutlines *outlines, TautShape shape, TautRuns *differences,
                            TautPace *pace, GError **error)
{
    g_auto(TautRuns) filled = {0};
    for (size_t i = 0; i < taut_shape_count_islands(shape); i++) {
        const size_t n_before = filled.count;
        if (!taut_outlines_fill(outlines, taut_shape_first_island(shape) + (uint32_t)i, &filled,
                                error) ||
            !taut_pace_advance(pace, filled.count - n_before + 1, error))
            return false;
    }
    g_autoptr(TautMask) mask = taut_mask_new(&filled, error);
    g_auto(TautPoints) ends = {0};
    if (!mask || !taut_runs_add_shape(&mask->runs, shape, pace, error) ||
        !taut_points_reserve(&ends, 2 * mask->runs.count, error))
        return false;
    for (size_t i = 0; i < mask->runs.count; i++) {
        const TautRun run = mask->runs.items[i];
        ends.items[ends.count++] = (TautPoint){run.left, run.y};
        ends.items[ends.count++] = (TautPoint){run.right, run.y};
    }
    return taut_crossings_to_runs(&ends, differences, error);
}

bool taut_outlines_find_wrong(TautOutlines *outlines, const TautRegion *region, TautPace *pace,
                              GError **error)
{
    g_auto(TautRuns) differences = {0};
    for (TautShape shape = {.region = region};
         taut_shape_next(&shape, region->label_kind != TAUT_LABELS_NONE);) {
        if (!add_differences(outlines, shape, &differences, pace, error))
            return false;
    }
    g_autoptr(TautMask) wrong = taut_mask_new(&differences, error);
    if (!wrong ||
        !taut_points_reserve(&outlines->wrong,
                             taut_runs_count_pixels(wrong->runs.items, wrong->runs.count), error))
        return false;
    for (size_t i = 0; i < wrong->runs.count; i++) {
        const TautRun run = wrong->runs.items[i];
        for (int32_t x = run.left; x < run.right; x++)
            outlines->wrong.items[outlines->wrong.count++] = (TautPoint){x, run.y};
    }
    return true;
}
