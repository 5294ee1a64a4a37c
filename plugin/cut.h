/* Cuts the pieces of a split out of their layer: islands by their outlines, and photos by their
 * rectangles. */
#pragma once

#include "draw.h"
#include "layer-pixels.h"

/* The one layer or group that is to be split. */
GimpLayer *cut_find_layer(const Source *source, GError **error);

typedef struct {
    TautBox box;             /* in the image; a photo lies upright where it lay tilted */
    TautMask *mask;          /* NULL for a photo */
    TautRectangle rectangle; /* of a photo */
} Cut;

bool cut_plan(Cut *cut, const Drawing *drawing, size_t island, GError **error);
void cut_clear(Cut *cut);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Cut, cut_clear)

/* Fills a blank layer that has the size of the cut's box. */
bool cut_fill(const Cut *cut, const Drawing *drawing, const LayerPixels *source, GimpLayer *layer,
              const TautProgress *progress, GError **error);
