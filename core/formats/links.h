/* Rings on the lattice, cut at every lattice point that they pass. They may touch but not cross, so
 * two links either are the same segment or meet at most at their ends. */
#pragma once

#include "base/lattice.h"

typedef enum {
    TAUT_LINK_FREE,     /* it has the area on its right, and is in no loop yet */
    TAUT_LINK_WALKED,   /* it is in one */
    TAUT_LINK_DOUBLED,  /* a later link runs back along it */
    TAUT_LINK_RETURNED, /* that later one */
    TAUT_LINK_SPUR,     /* doubled, with the area on neither side */
} TautLinkUse;

typedef struct {
    TautPoint from;
    uint32_t next; /* in its ring; it ends where that starts */
    uint32_t node; /* the same for all that start at one point */
    uint32_t loop;
    TautLinkUse use;
} TautLink;

/* Sweeps the rows. It joins in `leaders` the loops that bound one stretch of area, and marks the
 * spurs among the doubled links. */
bool taut_links_sweep(TautLink *links, size_t count, uint32_t *leaders, GError **error);
