/* Finds the islands that lie near each other. */
#pragma once

#include "base/leaders.h"
#include "raster/region.h"

/* Unites the sets of any two islands of the shape that have pixels at most `reach` apart, both
 * across and down. `leaders` is by contour, and an island goes by its outer one. */
bool taut_unite_neighbours(TautShape shape, int64_t reach, uint32_t *leaders, TautPace *pace,
                           GError **error);
