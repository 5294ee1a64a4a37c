/* A peak is the left end of a horizontal stretch of contour that goes down at both ends. Every
 * contour starts at one: its first in reading order. */
#pragma once

#include "base/lattice.h"
#include "base/pace.h"

typedef enum {
    TAUT_PEAK_OUTER, /* starts an island */
    TAUT_PEAK_HOLE,  /* starts a hole */
    TAUT_PEAK_LATER, /* lies on a contour that starts at an earlier peak */
} TautPeakKind;

typedef struct {
    TautPoint at;
    uint32_t kind : 2;
    uint32_t link : 30; /* unless it starts an island: an earlier peak of the same island */
} TautPeak;

/* In reading order. */
typedef struct {
    TautPeak *items;
    size_t count, capacity;
} TautPeaks;

static inline TautPeak taut_peak(TautPoint at, TautPeakKind kind, size_t link)
{
    return (TautPeak){at, kind & 3U, link & 0x3fffffffU};
}

bool taut_peaks_reserve(TautPeaks *peaks, size_t more, GError **error);
void taut_peaks_clear(TautPeaks *peaks);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautPeaks, taut_peaks_clear)

/* Keeps only the peaks at which contours start, and links each to the one whose contour comes next
 * in a region: each island, then its holes. The first peak is then the first contour's. */
bool taut_peaks_link_contours(TautPeaks *peaks, TautPace *pace, GError **error);
