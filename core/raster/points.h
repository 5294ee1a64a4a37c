/* Lists of pixels, and the region that they make. */
#pragma once

#include "raster/region.h"

/* The region that tracing a bitmap of the pixels would give. They may come in any order and more
 * than once, with coordinates up to and including TAUT_MAX_COORDINATE either way. Time and memory
 * are linear in their count, however far apart they lie. */
TautRegion *taut_region_new_from_points(const TautPoint *pixels, size_t count, int32_t connectivity,
                                        GError **error);
