/* Cuts a polygon into few convex pieces, along lines between its vertices. */
#pragma once

#include "polygon/polygons.h"

/* Appends them, for a simple clockwise polygon in whole millionths. Each is clockwise and strictly
 * convex, with at most `most_vertices`. They cover it exactly, and do not overlap. */
bool taut_pieces_cut(TautPolygons *pieces, const TautVertex *vertices, size_t count,
                     size_t most_vertices, uint32_t island, TautPace *pace, GError **error);
