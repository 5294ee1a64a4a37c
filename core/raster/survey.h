/* The first half of tracing: where the contours start, and how they nest. */
#pragma once

#include "raster/bitmap.h"
#include "raster/peaks.h"

typedef struct {
    size_t n_contours;
    uint64_t n_steps, n_pixels;
} TautCensus;

/* One pass down the bitmap that marks nothing in it. Besides the peaks, whose coordinates count
 * from the bitmap's corner, it needs memory for two rows only. */
bool taut_survey(const TautBitmap *bitmap, int32_t connectivity, TautPeaks *peaks,
                 TautCensus *census, const TautProgress *progress, GError **error);
