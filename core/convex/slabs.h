/* Counts the pixels of a shrunk hull without visiting its rows. */
#pragma once

#include "convex/shrunk.h"

/* The rows from `top` up to but not including `end`, between two bounds that do not cross there. */
typedef struct {
    const TautBound *left, *right;
    int64_t top, end;
    int64_t pixels_above; /* in the slabs before it */
} TautSlab;

/* From the top down. */
typedef struct {
    TautSlab *items; /* with room for one for each edge of the hull */
    size_t count;
    int64_t n_pixels;
} TautSlabs;

/* The slabs are valid until the hull shrinks again. */
void taut_slabs_cut(TautSlabs *slabs, const TautShrunkHull *shrunk);

/* The last slab that starts in or above a row, or else the first. There must be one. */
const TautSlab *taut_slabs_find(const TautSlabs *slabs, int64_t y);

/* The pixels in the rows above y. */
int64_t taut_slabs_count_above(const TautSlabs *slabs, int64_t y);
