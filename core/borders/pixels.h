/* What a tolerance has cost. */
#pragma once

#include "borders/borders.h"

/* Lists the wrong pixels, once the polygons are there. */
bool taut_outlines_find_wrong(TautOutlines *outlines, const TautRegion *region, TautPace *pace,
                              GError **error);
