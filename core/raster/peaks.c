/* From the peaks of a sweep to the order in which a region keeps its contours. */
#include "raster/peaks.h"

bool taut_peaks_reserve(TautPeaks *peaks, size_t more, GError **error)
{
    TautPeak *items =
        taut_grow(peaks->items, &peaks->capacity, peaks->count + more, sizeof *items, error);
    if (items)
        peaks->items = items;
    return items != NULL;
}

void taut_peaks_clear(TautPeaks *peaks)
{
    g_free(peaks->items);
    *peaks = (TautPeaks){0};
}

static void set_link(TautPeak *peak, size_t link)
{
    *peak = taut_peak(peak->at, peak->kind, link);
}

/* Links each start to its island's start, and drops the other peaks. */
static bool keep_starts(TautPeaks *peaks, TautPace *pace, GError **error)
{
    TautPeak *items = peaks->items;
    size_t kept = 0;
    /* Links lead backwards, so one pass resolves them all, to where the start is about to move. */
    for (size_t i = 0; i < peaks->count; i++) {
        if (!taut_pace_item(pace, i, peaks->count, error))
            return false;
        set_link(&items[i], items[i].kind == TAUT_PEAK_OUTER ? kept : items[items[i].link].link);
        kept += items[i].kind != TAUT_PEAK_LATER;
    }
    kept = 0;
    for (size_t i = 0; i < peaks->count; i++) {
        if (!taut_pace_item(pace, i, peaks->count, error))
            return false;
        items[kept] = items[i];
        kept += items[i].kind != TAUT_PEAK_LATER;
    }
    peaks->count = kept;

    TautPeak *shrunk = g_try_realloc_n(items, kept + 1, sizeof *items);
    if (shrunk)
        *peaks = (TautPeaks){shrunk, kept, kept + 1};
    return true;
}

bool taut_peaks_link_contours(TautPeaks *peaks, TautPace *pace, GError **error)
{
    if (!keep_starts(peaks, pace, error))
        return false;
    TautPeak *items = peaks->items;

    size_t next_island = 0;
    for (size_t i = peaks->count; i-- > 0;) {
        if (!taut_pace_item(pace, i, peaks->count, error))
            return false;
        if (items[i].kind == TAUT_PEAK_OUTER) {
            set_link(&items[i], next_island);
            next_island = i;
        }
    }
    /* From the last hole to the first, each goes in right after its island's start. */
    for (size_t i = peaks->count; i-- > 0;) {
        if (!taut_pace_item(pace, i, peaks->count, error))
            return false;
        if (items[i].kind == TAUT_PEAK_HOLE) {
            TautPeak *outer = &items[items[i].link];
            set_link(&items[i], outer->link);
            set_link(outer, i);
        }
    }
    return true;
}
