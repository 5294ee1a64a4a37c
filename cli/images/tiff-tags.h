/* What microscopes and map programs write into a TIFF's text tags, and its resolution. */
#pragma once

#include "decoding.h"

#include <tiffio.h>

/* By OME, else by ImageJ, else by the resolution alone. */
TautScale tiff_find_scale(TIFF *tiff);

/* The images that ImageJ says the file has; it lists only the first if the file is large. */
uint64_t tiff_count_slices(TIFF *tiff);

/* GDAL's value for no data, as text. NULL without one. */
char *tiff_find_no_data(TIFF *tiff);

/* The resolution and the colour profile. */
bool tiff_read_metadata(TIFF *tiff, Metadata *metadata, GError **error);
