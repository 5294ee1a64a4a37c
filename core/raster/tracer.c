/* Bitmap to region: survey it for the start of every contour, then walk each of them once.
 *
 * A walker keeps the region on its right. The two pixels ahead of it decide its next step:
 *
 *     left    .  .      .  .      .  #      .  #
 *             ->        ->        ->        ->
 *     right   #  #      #  .      #  #      #  .
 *           straight    right     left      left if corners join, else right
 *
 * A branch on that would be guessed wrong at most turns. So a pixel is read as a mask of all ones
 * or all zeros, and the masks pick the new pixel and direction out of the three candidates. */
#include "raster/region.h"
#include "raster/survey.h"

enum {
    PREFETCH_STEPS = 8,
};

/* All ones if the pixel with this bit number is set, or else 0. */
static inline int64_t pixel_at(const uint64_t *words, int64_t bit)
{
    return -(int64_t)(words[bit >> 6] >> (bit & 63) & 1);
}

static inline int64_t choose(int64_t mask, int64_t if_set, int64_t if_clear)
{
    return (mask & if_set) | (~mask & if_clear);
}

/* Goes round until the first step comes up again, and returns the steps, or 0 if it is cancelled.
 * `pixel`, on the right of the step, is a bit number, and `ahead` and `left` are what a move that
 * way adds to one. */
static inline size_t walk(const TautBitmap *bitmap, bool corners_join, TautPoint from, bool hole,
                          char *restrict word, TautPace *pace, GError **error)
{
    const uint64_t *words = bitmap->words;
    const int64_t row = (int64_t)bitmap->stride * 64;
    const int64_t first_pixel = (int64_t)taut_bitmap_row_start(bitmap, from.y) * 64 + from.x - hole;
    const int64_t first_ahead = hole ? row : 1;
    int64_t pixel = first_pixel;
    int64_t ahead = first_ahead;
    int64_t left = hole ? 1 : -row;
    int64_t heading = hole ? TAUT_DOWN : TAUT_RIGHT;
    size_t length = 0;
    do {
        word[length++] = (char)('0' + (heading & 3));
        if (G_UNLIKELY(length % TAUT_ITEMS_PER_COUNT == 0) &&
            !taut_pace_advance(pace, TAUT_ITEMS_PER_COUNT, error))
            return 0;
        /* Each step up or down reaches another cache line. */
        taut_prefetch(words, (pixel + PREFETCH_STEPS * ahead) >> 3);

        const int64_t ahead_right = pixel_at(words, pixel + ahead);
        const int64_t ahead_left = pixel_at(words, pixel + ahead + left);
        const int64_t turns_left = corners_join ? ahead_left : ahead_left & ahead_right;
        const int64_t goes_on = turns_left | ahead_right;
        const int64_t was_ahead = ahead;
        pixel += (ahead & goes_on) + (left & turns_left);
        ahead = choose(turns_left, left, choose(ahead_right, ahead, -left));
        left = choose(turns_left, -was_ahead, choose(ahead_right, left, was_ahead));
        /* A mask is -1: a right turn counts down, and a left turn up. */
        heading += ~goes_on - turns_left;
    } while (pixel != first_pixel || ahead != first_ahead);
    return taut_pace_advance(pace, length % TAUT_ITEMS_PER_COUNT, error) ? length : 0;
}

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
        /* Constants give a loop of its own to each connectivity. */
        const size_t length = corners_join ? walk(bitmap, true, from, hole, word, pace, error)
                                           : walk(bitmap, false, from, hole, word, pace, error);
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
