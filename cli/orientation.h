/* The orientation tag of TIFF and Exif: 1 is upright, and 2 to 8 are mirrored or turned. */
#pragma once

#include "colours.h"
#include "raster/bitmap.h"

/* Replaces the bitmap, and the colours if there are any. Other tags than 2 to 8 change nothing. */
bool turn_upright(TautBitmap **bitmap, Colours *colours, uint32_t orientation, GError **error);
