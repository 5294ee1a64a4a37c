/* The layout of a bitmap, for those who fill and trace one a word at a time. */
#pragma once

#include "base/lattice.h"
#include "raster/threshold.h"
#include "taut-host.h"

/* Bit x % 64 of a row's word x / 64 is its pixel x. The pixels are framed by blank ones, so that
 * tracing needs no bounds checks: a spare bit ends every row, and so also precedes the next, and
 * there are blank rows above and below, and a blank word beyond each of those. */
struct TautBitmap {
    TautBox box;
    size_t stride; /* words from row to row */
    uint64_t *words;
    TautThresholdKernel *threshold;
};

/* The index in `words` at which a row starts. Rows count from the top of the box, and -1 and the
 * height are the blank ones. */
static inline size_t taut_bitmap_row_start(const TautBitmap *bitmap, int32_t row)
{
    return 1 + (size_t)(row + 1) * bitmap->stride;
}

/* The first half of taut_bitmap_check_size(), for work that follows the rows and not the area. */
bool taut_check_sides(int64_t width, int64_t height, GError **error);

void taut_bitmap_invert(TautBitmap *bitmap);

/* Sets the pixels from `left` up to but not including `right` in row y, all inside the bitmap. */
void taut_bitmap_fill_run(TautBitmap *bitmap, int32_t y, int32_t left, int32_t right);

/* x and y count from the corner of the box, and may lie outside it. */
static inline bool taut_bitmap_has(const TautBitmap *bitmap, int32_t x, int32_t y)
{
    return x >= 0 && y >= 0 && x < bitmap->box.width && y < bitmap->box.height &&
           bitmap->words[taut_bitmap_row_start(bitmap, y) + (size_t)x / 64] >> x % 64 & 1;
}
