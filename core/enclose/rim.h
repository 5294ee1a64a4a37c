/* What a polygon is to go round: the corners of an outline or a hull, clockwise, in a tree of boxes
 * that answers for a line in about the root of their number. Floats only search here. */
#pragma once

#include "polygon/polygons.h"
#include "polygon/ways.h"

/* Polygons have their vertices on a grid of this step. Such numbers are exact in six decimals, in a
 * double and, up to 2^18, in a float, so the promise holds for whatever reads them. */
#define TAUT_GRID_STEP 0x1p-6

typedef struct {
    TautVertex low, high;
} TautExtent;

/* It starts zeroed. */
typedef struct {
    TautVertex *corners; /* from the origin; the first comes again after the last */
    double *swept;       /* twice the area between the origin and the rim up to each of those */
    size_t count;
    bool is_hull;
    TautExtent *boxes; /* a heap from 1 on, whose leaves hold a few edges each */
    size_t n_leaves;
} TautRim;

/* Where the ring passes a corner twice, the rim keeps a step of the grid clear of it, and so is
 * simple. Both must be reflex, as they are round an 8-connected island. */
bool taut_rim_build(TautRim *rim, TautRing ring, TautPoint origin, TautPace *pace, GError **error);
void taut_rim_clear(TautRim *rim);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautRim, taut_rim_clear)

/* Some corners in a row, which may go on past the last to the first. */
typedef struct {
    size_t first, count;

    /* Unless `along` is 0, only those that lie beside the segment from `start` along it, on its
     * inner side. */
    TautVertex start, along;
} TautArc;

/* The corner of the arc that lies farthest out for a line along `way`; `known`, unless one beats
 * it. */
size_t taut_rim_find_outermost(const TautRim *rim, const TautArc *arc, TautVertex way,
                               size_t known);

/* Narrows the stretch of a line from `*back` to `*ahead`, in times `way` from a corner, to the part
 * that is clear of the object and has it on the right. */
void taut_rim_cast(const TautRim *rim, size_t corner, TautVertex way, double *back, double *ahead);
