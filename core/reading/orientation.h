/* Between a picture as it is stored and as its orientation tag says to show it. */
#pragma once

#include "raster/bitmap.h"
#include "raster/patches.h"

/* Replaces the bitmap, if the orientation is not upright. */
bool taut_bitmap_turn_upright(TautBitmap **bitmap, uint32_t orientation, GError **error);

/* For flat patches, which stay so. */
bool taut_patches_turn_upright(TautPatches *patches, uint32_t orientation, TautBox stored,
                               GError **error);

/* The pixels of an upright region, where they are stored. */
TautMask *taut_region_find_stored(const TautRegion *region, uint32_t orientation, TautBox stored,
                                  GError **error);
