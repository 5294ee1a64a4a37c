/* Moves pixels between GEGL buffers and bitmaps a block of tiles at a time, so that no 8-bit copy
 * of a whole image exists. */
#pragma once

#include "taut-host.h"

#include <libgimp/gimp.h>

typedef struct {
    GeglBuffer *buffer;
    const Babl *format;
    TautPoint offset; /* of the buffer in the image */
} Surface;

/* Where a drawable lies in its image. */
TautBox drawable_box(GimpDrawable *drawable);

/* Sets the bitmap's pixels where the last byte of the surface's reaches the threshold: that is
 * alpha, or a mask's only channel. */
bool pixels_read(Surface surface, uint8_t threshold, TautBitmap *bitmap,
                 const TautProgress *progress, GError **error);

typedef struct {
    const TautMask *mask;
    uint8_t pixel[4]; /* in the surface's format */
} Stencil;

/* Clears `area` of the image, and paints the stencils one over the other. */
bool pixels_write(Surface surface, TautBox area, const Stencil *stencils, size_t count,
                  const TautProgress *progress, GError **error);

/* Copies the pixels of the mask, in the format of `to`, and clears the others. */
void pixels_copy(Surface from, Surface to, const TautMask *mask);
