/* Joins the islands of an object, so that one outline goes round them all. */
#pragma once

#include "raster/runs.h"

/* The object's `pixels` and short lines between its islands, as one island within the same box. It
 * has no contours if the lines would be far longer than the outlines. */
TautRegion *taut_bridges_build(TautShape object, const TautRuns *pixels, TautPace *pace,
                               GError **error);
