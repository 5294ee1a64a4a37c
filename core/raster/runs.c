/* Lists of runs: their storage, differences, counts and bitmaps. */
#include "raster/runs.h"

#include "raster/bitmap.h"

bool taut_runs_reserve(TautRuns *runs, size_t more, GError **error)
{
    TautRun *items =
        taut_grow(runs->items, &runs->capacity, runs->count + more, sizeof *items, error);
    if (items)
        runs->items = items;
    return items != NULL;
}

void taut_runs_clear(TautRuns *runs)
{
    g_free(runs->items);
    *runs = (TautRuns){0};
}

bool taut_runs_append(TautRuns *runs, const TautRuns *more, GError **error)
{
    if (!taut_runs_reserve(runs, more->count, error))
        return false;
    for (size_t i = 0; i < more->count; i++)
        runs->items[runs->count++] = more->items[i];
    return true;
}

bool taut_runs_add_difference(TautRuns *runs, const TautRuns *whole, const TautRuns *part,
                              TautPace *pace, GError **error)
{
    if (!taut_runs_reserve(runs, whole->count + part->count, error))
        return false;
    size_t next = 0;
    for (size_t i = 0; i < whole->count; i++) {
        if (!taut_pace_item(pace, i, whole->count, error))
            return false;
        TautRun rest = whole->items[i];
        for (; next < part->count; next++) {
            const TautRun cut = part->items[next];
            if (cut.y != rest.y || cut.left >= rest.right)
                break;
            if (!taut_pace_item(pace, next, part->count, error))
                return false;
            if (rest.left < cut.left)
                runs->items[runs->count++] = (TautRun){rest.y, rest.left, cut.left};
            rest.left = cut.right;
        }
        if (rest.left < rest.right)
            runs->items[runs->count++] = rest;
    }
    return true;
}

uint64_t taut_runs_count_pixels(const TautRun *runs, size_t count)
{
    uint64_t n_pixels = 0;
    for (size_t i = 0; i < count; i++)
        n_pixels += (uint64_t)(runs[i].right - runs[i].left);
    return n_pixels;
}

size_t taut_runs_count_above(const TautRun *runs, size_t count, int64_t y)
{
    size_t low = 0;
    for (size_t high = count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (runs[middle].y < y)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

TautBox taut_runs_get_box(const TautRuns *runs)
{
    TautBox box = {0};
    for (size_t i = 0; i < runs->count; i++) {
        const TautRun run = runs->items[i];
        box = taut_box_union(box, (TautBox){run.left, run.y, run.right - run.left, 1});
    }
    return box;
}

TautBitmap *taut_runs_to_bitmap(const TautRuns *runs, GError **error)
{
    TautBitmap *bitmap = taut_bitmap_new(taut_runs_get_box(runs), error);
    for (size_t i = 0; bitmap && i < runs->count; i++) {
        /* A spur of a path leaves empty runs, which may lie outside the box. */
        const TautRun run = runs->items[i];
        if (run.left < run.right)
            taut_bitmap_fill_run(bitmap, run.y, run.left, run.right);
    }
    return bitmap;
}
