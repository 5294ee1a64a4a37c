/* Moves pixels between GEGL buffers and bitmaps a block of tiles at a time, so that no 8-bit copy
 * of a whole image exists. */
#pragma once

#include "taut-host.h"

#include <libgimp/gimp.h>

typedef struct {
    GeglBuffer *buffer;
    const Babl *format; /* in which pixels are moved; at first the drawable's own */
    TautPoint offset;   /* of the buffer in the image */
} Surface;

TautBox canvas_of(GimpImage *image);

/* Where a drawable lies in its image. */
TautBox drawable_box(GimpDrawable *drawable);

/* `box` is where the drawable is taken to lie. */
Surface surface_open(GimpDrawable *drawable, TautBox box);
TautBox surface_get_box(Surface surface);
void surface_close(Surface *surface);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Surface, surface_close)

typedef struct {
    uint8_t threshold;
    TautBitmap *bitmap; /* gets the pixels that reach the threshold */
    TautBitmap *faint;  /* unless NULL, those that reach half of it */
} Sieve;

bool pixels_read_alpha(Surface layer, Sieve sieve, const TautProgress *progress, GError **error);
bool pixels_read_mask(Surface mask, Sieve sieve, const TautProgress *progress, GError **error);

/* `pixels` are those of the run, in the surface's format. */
typedef void RunVisitor(TautRun run, const uint8_t *pixels, void *data);

/* Every pixel once. */
bool pixels_visit(Surface surface, RunVisitor *visit, void *data, const TautProgress *progress,
                  GError **error);

typedef struct {
    const TautMask *mask;
    uint8_t pixel[4 * sizeof(double)]; /* in the surface's format */
    const uint8_t *by_object; /* or, for a mask with labels, such a pixel for each object */
} Stencil;

/* Clears `area` of the image, and paints the stencils one over the other. */
bool pixels_write(Surface surface, TautBox area, const Stencil *stencils, size_t count,
                  const TautProgress *progress, GError **error);

/* Copies the pixels of the mask, in the format of `to`, and clears the others. */
void pixels_copy(Surface from, Surface to, const TautMask *mask);
