/* The second half of tracing: the word of one contour. */
#pragma once

#include "base/pace.h"
#include "raster/bitmap.h"

/* Goes round the contour that starts at `from`, which counts from the bitmap's corner. Returns the
 * steps, or 0 if it is cancelled. It may write TAUT_SPARE_LETTERS past them. */
size_t taut_walk(const TautBitmap *bitmap, bool corners_join, TautPoint from, bool hole, char *word,
                 TautPace *pace, GError **error);
