/* Finds the islands that lie near each other. */
#pragma once

#include "raster/region.h"

/* Sets of islands, each known by its lowest member. An island starts as its own leader. */
static inline uint32_t taut_find_leader(uint32_t *leaders, uint32_t island)
{
    for (; leaders[island] != island; island = leaders[island])
        leaders[island] = leaders[leaders[island]];
    return island;
}

/* Unites the sets of any two islands of the shape that have pixels at most `reach` apart, both
 * across and down. `leaders` is by contour, and an island goes by its outer one. */
bool taut_unite_neighbours(TautShape shape, int64_t reach, uint32_t *leaders, TautPace *pace,
                           GError **error);
