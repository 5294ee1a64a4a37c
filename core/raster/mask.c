/* Tidies runs into a mask, and finds its rows. */
#include "raster/mask.h"

#include "raster/order.h"

static void drop_empty_runs(TautRuns *runs)
{
    size_t kept = 0;
    for (size_t i = 0; i < runs->count; i++) {
        if (runs->items[i].left < runs->items[i].right)
            runs->items[kept++] = runs->items[i];
    }
    runs->count = kept;
}

static bool are_tidy(const TautRuns *runs)
{
    for (size_t i = 1; i < runs->count; i++) {
        const TautRun before = runs->items[i - 1];
        const TautRun run = runs->items[i];
        if (taut_point_compare((TautPoint){before.right, before.y}, (TautPoint){run.left, run.y}) >=
            0)
            return false;
    }
    return true;
}

/* With starts and ends each in their own order, the union has a gap just where a start comes after
 * the end before it. */
static bool unite(TautRuns *runs, GError **error)
{
    const size_t count = runs->count;
    g_autofree TautPoint *starts = taut_allocate(2 * count, sizeof *starts, error);
    if (!starts)
        return false;
    TautPoint *ends = starts + count;
    for (size_t i = 0; i < count; i++) {
        starts[i] = (TautPoint){runs->items[i].left, runs->items[i].y};
        ends[i] = (TautPoint){runs->items[i].right, runs->items[i].y};
    }
    if (!taut_sort_points(starts, count, NULL, error) ||
        !taut_sort_points(ends, count, NULL, error))
        return false;
    runs->count = 0;
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || taut_point_compare(ends[i - 1], starts[i]) < 0)
            runs->items[runs->count++] = (TautRun){starts[i].y, starts[i].x, 0};
        runs->items[runs->count - 1].right = ends[i].x;
    }
    return true;
}

TautMask *taut_mask_new(TautRuns *runs, GError **error)
{
    drop_empty_runs(runs);
    if (!taut_runs_reserve(runs, 0, error) || (!are_tidy(runs) && !unite(runs, error)))
        return NULL;
    TautMask *mask = g_new(TautMask, 1);
    *mask = (TautMask){*runs, taut_runs_get_box(runs), NULL};
    *runs = (TautRuns){0};
    return mask;
}

TautMask *taut_mask_new_from_region(const TautRegion *region, GError **error)
{
    g_auto(TautRuns) runs = {0};
    if (!taut_runs_add_shape(&runs, taut_region_whole(region), NULL, error))
        return NULL;
    return taut_mask_new(&runs, error);
}

void taut_mask_free(TautMask *mask)
{
    if (!mask)
        return;
    taut_runs_clear(&mask->runs);
    g_free(mask->islands);
    g_free(mask);
}

TautBox taut_mask_get_box(const TautMask *mask)
{
    return mask->box;
}

const TautRun *taut_mask_get_row(const TautMask *mask, int32_t y, size_t *count)
{
    const TautRun *runs = mask->runs.items;
    const size_t first = taut_runs_count_above(runs, mask->runs.count, y);
    *count = taut_runs_count_above(runs + first, mask->runs.count - first, (int64_t)y + 1);
    return runs + first;
}

const uint32_t *taut_mask_get_islands(const TautMask *mask, const TautRun *row)
{
    return mask->islands + (row - mask->runs.items);
}

TautBitmap *taut_mask_to_bitmap(const TautMask *mask, GError **error)
{
    return taut_runs_to_bitmap(&mask->runs, error);
}
