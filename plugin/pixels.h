/* Moves pixels between GEGL buffers and bitmaps a block of tiles at a time, so that no 8-bit copy
 * of a whole image exists. */
#pragma once

#include "raster/bitmap.h"

#include <libgimp/gimp.h>

/* A buffer whose pixels end in the byte that matters: alpha, or a mask's only channel. */
typedef struct {
    GeglBuffer *buffer;
    const Babl *format;
    TautPoint offset; /* of the buffer in the image */
} Surface;

/* Sets the bitmap's pixels where the surface reaches the threshold. */
bool pixels_read(Surface surface, uint8_t threshold, TautBitmap *bitmap,
                 const TautProgress *progress, GError **error);

/* Fills `area` of the image with `pixel`, its last byte 255 where the bitmap is set and else 0. */
bool pixels_write(Surface surface, TautBox area, const uint8_t *pixel, const TautBitmap *bitmap,
                  const TautProgress *progress, GError **error);
