/* Takes objects apart into their islands, and puts together those that are near. */
#include "base/ranking.h"
#include "objects/neighbours.h"
#include "objects/objects.h"

static bool unite_near_islands(const TautRegion *region, int64_t gap, uint32_t *leaders,
                               TautPace *pace, GError **error)
{
    /* No two pixels lie farther apart, and so the grid's numbers stay small. */
    const int64_t reach = MIN(gap, 2 * TAUT_MAX_COORDINATE) + 1;
    for (TautShape shape = {.region = region};
         taut_shape_next(&shape, region->label_kind != TAUT_LABELS_NONE);) {
        const bool several = shape.end - shape.first - taut_shape_count_holes(shape) > 1;
        if (several && !taut_unite_neighbours(shape, reach, leaders, pace, error))
            return false;
    }
    return true;
}

TautRegion *taut_objects_regroup(TautRegion *region, int64_t gap, TautPace *pace, GError **error)
{
    const size_t count = region->n_contours - region->n_holes;
    g_autofree uint32_t *leaders = taut_allocate(region->n_contours, sizeof *leaders, error);
    g_autofree TautRank *islands = leaders ? taut_allocate(count, sizeof *islands, error) : NULL;
    if (!islands)
        return NULL;
    for (uint32_t i = 0; i < region->n_contours; i++)
        leaders[i] = i;
    if (gap != TAUT_NO_GAP && !unite_near_islands(region, gap, leaders, pace, error))
        return NULL;

    /* The islands of a label or a mask come in reading order, so a leader has the first pixel. */
    for (uint32_t i = 0, listed = 0; i < region->n_contours; i++) {
        const TautPoint first = region->contours[taut_find_leader(leaders, i)].start;
        if (!region->contours[i].hole)
            islands[listed++] = (TautRank){taut_rank_key(first.y, first.x), i};
    }
    if (!taut_ranks_sort(islands, count, pace, error))
        return NULL;

    g_autoptr(TautRegion) grouped = taut_region_new_like(region);
    grouped->n_pixels = region->n_pixels;
    for (size_t i = 0; i < count; i++) {
        TautShape island = {region, islands[i].item, islands[i].item};
        taut_shape_next_part(&island, taut_region_whole(region));
        if (!taut_region_add_shape(grouped, island, leaders[island.first] != island.first, pace,
                                   error) ||
            !taut_pace_item(pace, i, count, error))
            return NULL;
    }
    return g_steal_pointer(&grouped);
}
