/* Bitmap to region: survey it for the start of every contour, then walk each of them once. */
#include "raster/region.h"
#include "raster/survey.h"
#include "raster/walk.h"

/* Parks each contour's start in the place that the contour will take. The peaks can then be freed
 * before the words take up memory. */
static bool park_starts(TautRegion *region, TautPeaks *peaks, TautPace *pace, GError **error)
{
    for (size_t parked = 0, i = 0; parked < peaks->count; parked++, i = peaks->items[i].link) {
        if (!taut_pace_item(pace, parked, peaks->count, error))
            return false;
        const TautPeak peak = peaks->items[i];
        region->contours[parked] =
            (TautStoredContour){peak.at, .hole = peak.kind == TAUT_PEAK_HOLE};
    }
    taut_peaks_clear(peaks);
    return true;
}

static bool walk_all(const TautBitmap *bitmap, bool corners_join, TautRegion *region,
                     TautCensus census, TautPace *pace, GError **error)
{
    const TautBox box = bitmap->box;
    while (region->n_contours < census.n_contours) {
        const TautPoint from = region->contours[region->n_contours].start;
        const bool hole = region->contours[region->n_contours].hole;
        char *word = taut_region_next_word(region);
        const size_t length = taut_walk(bitmap, corners_join, from, hole, word, pace, error);
        if (length == 0)
            return false;
        taut_region_add_contour(region, (TautPoint){box.x + from.x, box.y + from.y}, length, hole);
    }
    return true;
}

TautRegion *taut_region_new_from_bitmap(const TautBitmap *bitmap, int32_t connectivity,
                                        const TautProgress *progress, GError **error)
{
    if (!taut_check_connectivity(connectivity, error))
        return NULL;
    const TautProgress surveying = taut_stage_progress(&(TautStage){progress, 0, 0.5});
    const TautProgress walking = taut_stage_progress(&(TautStage){progress, 0.5, 1});

    g_auto(TautPeaks) peaks = {0};
    TautCensus census;
    if (!taut_survey(bitmap, connectivity, &peaks, &census, &surveying, error))
        return NULL;

    g_autoptr(TautRegion) region = taut_region_new();
    region->connectivity = connectivity;
    region->canvas = bitmap->box;
    region->n_pixels = census.n_pixels;
    TautPace pace =
        taut_pace_begin(&walking, census.n_steps + 2 * peaks.count + 3 * census.n_contours);
    if (!taut_peaks_link_contours(&peaks, &pace, error) ||
        !taut_region_reserve(region, census.n_contours, census.n_steps, error) ||
        !park_starts(region, &peaks, &pace, error) ||
        !walk_all(bitmap, connectivity == 8, region, census, &pace, error))
        return NULL;
    return g_steal_pointer(&region);
}
