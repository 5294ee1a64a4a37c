/* Islands that are joined into sets. */
#pragma once

#include <stdint.h>

/* Sets of islands, each known by its lowest member. An island starts as its own leader. */
static inline uint32_t taut_find_leader(uint32_t *leaders, uint32_t island)
{
    for (; leaders[island] != island; island = leaders[island])
        leaders[island] = leaders[leaders[island]];
    return island;
}
