/* The convex polygon with the fewest edges that holds exactly the pixel centres of a convex set,
 * after Crombez, da Fonseca and Gérard, "Efficiently Testing Digital Convexity and Recognizing
 * Digital Convex Polygons". */
#pragma once

#include "jewels/exact.h"
#include "jewels/turn.h"

/* Working memory, to be kept from one hull to the next. It starts as {0}. */
typedef struct {
    TautJewelHull jewels;
    TautJewelArcs arcs;
} TautFewestEdgesScratch;

void taut_fewest_edges_scratch_clear(TautFewestEdgesScratch *scratch);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautFewestEdgesScratch, taut_fewest_edges_scratch_clear)

/* Appends the polygon for the pixels in or on a hull as convex/hull.h describes it: a triangle for
 * a pixel or a line, and nothing for no pixels. O(h log r) for h vertices and a diameter of r.
 *
 * The vertices are in image coordinates and run clockwise from the first in reading order. None is
 * repeated or straight-through, and no pixel centre lies on an edge. Numerators are below 2^101 in
 * size and denominators at most 2^68. A hull past TAUT_MAX_COORDINATE is refused. */
bool taut_fewest_edges_find(TautRing hull, TautFewestEdgesScratch *scratch,
                            TautExactVertices *vertices, GError **error);
