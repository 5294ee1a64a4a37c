/* Chains as people give them, and the region that they bound. */
#pragma once

#include "raster/region.h"

/* Any path: it may be open, run either way and cross itself. Its word is not owned. */
typedef struct {
    TautPoint start;
    const char *word;
    size_t length;
    size_t line; /* of its file, for messages */
} TautChain;

/* Keeps each chain as a contour, with its own choice at every corner contact. Only its direction
 * and start change, and a missing last step is added. Chains that are open, cross or share an edge
 * are an error. Time and memory follow the steps, not the area. */
TautRegion *taut_region_new_from_chains(const TautChain *chains, size_t n_chains, GError **error);
