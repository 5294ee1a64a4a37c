/* Bitmap to region: survey it for the start of every contour, then walk each of them once. */
#include "raster/region.h"
#include "raster/survey.h"

enum {
    LETTERS_PER_REPORT = 1 << 18,
};

/* A corner is known by the bit number of the pixel below and to the right of it. The offsets from
 * there are indexed by heading. */
typedef struct {
    const TautBitmap *bitmap;
    int64_t forward[4], ahead_left[4], ahead_right[4];
    uint8_t turns[2][2]; /* counterclockwise quarters, by the pixels ahead left and right */
} Walker;

static Walker make_walker(const TautBitmap *bitmap, int32_t connectivity)
{
    const int64_t row = (int64_t)bitmap->stride * 64;
    return (Walker){
        .bitmap = bitmap,
        .forward = {1, -row, -1, row},
        .ahead_left = {-row, -row - 1, -1, 0},
        .ahead_right = {0, -row, -row - 1, -1},
        .turns = {{3, 0}, {connectivity == 8 ? 1 : 3, 1}},
    };
}

static inline uint64_t pixel_at(const uint64_t *words, int64_t bit)
{
    return words[bit >> 6] >> (bit & 63) & 1;
}

/* Keeps the region on its right. A contour passes its start only once: a second pass would put a
 * pixel that comes earlier in reading order inside it. */
static size_t walk(const Walker *walker, TautPoint from, char first_letter, char *restrict word)
{
    const uint64_t *words = walker->bitmap->words;
    const int64_t start = (int64_t)taut_bitmap_row_start(walker->bitmap, from.y) * 64 + from.x;
    int64_t corner = start;
    size_t heading = (size_t)first_letter & 3;
    size_t length = 0;
    do {
        word[length++] = (char)('0' + heading);
        corner += walker->forward[heading];
        const uint64_t left = pixel_at(words, corner + walker->ahead_left[heading]);
        const uint64_t right = pixel_at(words, corner + walker->ahead_right[heading]);
        heading = (heading + walker->turns[left][right]) & 3;
    } while (corner != start);
    return length;
}

/* Parks each contour's start in the place that the contour will take, with whether it is a hole
 * for its island. The peaks can then be freed before the words take up memory. */
static void park_starts(TautRegion *region, TautPeaks *peaks)
{
    for (size_t parked = 0, i = 0; parked < peaks->count; parked++, i = peaks->items[i].link) {
        const TautPeak peak = peaks->items[i];
        region->contours[parked] = (TautStoredContour){peak.at, 0, peak.kind == TAUT_PEAK_HOLE};
    }
    taut_peaks_clear(peaks);
}

static bool walk_all(const Walker *walker, TautRegion *region, TautCensus census,
                     const TautProgress *progress, GError **error)
{
    const TautBox box = walker->bitmap->box;
    size_t next_report = LETTERS_PER_REPORT;
    while (region->n_contours < census.n_contours) {
        const TautPoint from = region->contours[region->n_contours].start;
        const bool hole = region->contours[region->n_contours].island;
        const size_t length =
            walk(walker, from, hole ? TAUT_DOWN : TAUT_RIGHT, taut_region_next_word(region));
        taut_region_add_contour(region, (TautPoint){box.x + from.x, box.y + from.y}, length, hole);

        if (region->n_letters < next_report)
            continue;
        next_report = region->n_letters + LETTERS_PER_REPORT;
        if (!taut_progress_report(progress, (double)(region->n_letters - region->n_contours),
                                  (double)census.n_steps, error))
            return false;
    }
    return true;
}

TautRegion *taut_region_new_from_bitmap(const TautBitmap *bitmap, int32_t connectivity,
                                        const TautProgress *progress, GError **error)
{
    if (connectivity != 4 && connectivity != 8) {
        taut_fail(error, TAUT_ERROR_ARGUMENT, _("connectivity must be 4 or 8, not %d"),
                  connectivity);
        return NULL;
    }
    const TautProgress surveying = taut_stage_progress(&(TautStage){progress, 0, 0.5});
    const TautProgress walking = taut_stage_progress(&(TautStage){progress, 0.5, 1});

    g_auto(TautPeaks) peaks = {0};
    TautCensus census;
    if (!taut_survey(bitmap, connectivity, &peaks, &census, &surveying, error))
        return NULL;

    g_autoptr(TautRegion) region = taut_region_new();
    region->n_pixels = census.n_pixels;
    taut_peaks_link_contours(&peaks);
    if (!taut_region_reserve(region, census.n_contours, census.n_steps, error))
        return NULL;
    park_starts(region, &peaks);
    const Walker walker = make_walker(bitmap, connectivity);
    return walk_all(&walker, region, census, &walking, error) ? g_steal_pointer(&region) : NULL;
}
