/* The rectangle that explains the most of an island's straight edges. */
#pragma once

#include "photos/edges.h"

/* Sets the piece's frame, `seen` and `at_rim`. A side without an edge is put where the two next to
 * it end. False if no two edges make a corner. */
bool taut_edges_fit(const TautGlass *glass, const TautEdges *edges, TautPiece *piece);

/* Whether the edge faces as some side of the frame does. */
bool taut_edge_is_aligned(const TautGlass *glass, const TautEdge *edge, const TautFrame *frame);
