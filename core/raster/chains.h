/* Chains as people give them, and the region that they bound. */
#pragma once

#include "raster/region.h"

/* Any path: it may be open, run either way and cross itself. Its word is not owned. */
typedef struct {
    TautPoint start;
    const char *word;
    size_t length;
    size_t line;    /* of its file, for messages */
    bool completed; /* it stopped one short of its start, and its last step was added */
} TautChain;

/* Fails at a character that is not a Freeman letter, and past the coordinate limit. */
bool taut_chain_find_end(const TautChain *chain, TautPoint *end, TautPace *pace, GError **error);

/* Keeps each chain as a contour, with its own choice at every corner contact. Only its direction
 * and start change. Chains that are open, cross or share an edge
 * are an error. Time and memory follow the steps, not the area. */
TautRegion *taut_region_new_from_chains(const TautChain *chains, size_t n_chains, GError **error);
