/* A layer's or a group's pixels as Alpha to Selection sees them: within its box, and before its own
 * filters, mask, opacity and mode. */
#pragma once

#include "pixels.h"

typedef struct {
    Surface surface; /* in the layer's own format */
    GimpLayer *stand_in;
    bool is_filtered; /* its colours are not those that were read */
} LayerPixels;

bool layer_pixels_open(LayerPixels *pixels, GimpLayer *layer, GError **error);

/* The same, but after its filters and mask. */
bool layer_pixels_open_as_shown(LayerPixels *pixels, GimpLayer *layer, GError **error);

void layer_pixels_close(LayerPixels *pixels);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LayerPixels, layer_pixels_close)
