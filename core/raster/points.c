/* Sorts pixels, joins them into runs, and outlines those. */
#include "raster/points.h"

#include "raster/order.h"
#include "raster/outline.h"

#include <stdlib.h>

static bool copy_within_limit(TautPoint *copy, const TautPoint *pixels, size_t count,
                              GError **error)
{
    for (size_t i = 0; i < count; i++) {
        if (MAX(llabs(pixels[i].x), llabs(pixels[i].y)) > TAUT_MAX_COORDINATE)
            return taut_fail(error, TAUT_ERROR_LIMIT, _("a coordinate is past the limit of 2^29"));
        copy[i] = pixels[i];
    }
    return true;
}

static bool gather_runs(const TautPoint *pixels, size_t count, TautRuns *runs, GError **error)
{
    g_autofree TautPoint *sorted = taut_allocate(count, sizeof *sorted, error);
    if (!sorted || !copy_within_limit(sorted, pixels, count, error) ||
        !taut_sort_points(sorted, count, NULL, error) || !taut_runs_reserve(runs, count, error))
        return false;
    for (size_t i = 0; i < count;) {
        TautRun run = {sorted[i].y, sorted[i].x, sorted[i].x};
        for (; i < count && sorted[i].y == run.y && sorted[i].x <= run.right; i++)
            run.right = sorted[i].x + 1;
        runs->items[runs->count++] = run;
    }
    return true;
}

TautRegion *taut_region_new_from_points(const TautPoint *pixels, size_t count, int32_t connectivity,
                                        GError **error)
{
    g_auto(TautRuns) runs = {0};
    if (!gather_runs(pixels, count, &runs, error))
        return NULL;
    return taut_runs_outline(&runs, connectivity, error);
}
