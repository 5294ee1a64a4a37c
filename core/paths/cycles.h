/* The cycles of a graph as the contours of a region. */
#pragma once

#include "paths/graph.h"

/* Walks every arc of a graph of closed paths once, with an island on its right. Clockwise
 * cycles are islands, and any other is a hole of the island round it, or is left out if there is
 * none. Islands that meet at a corner are one if the connectivity is 8. */
TautRegion *taut_graph_trace_cycles(TautGraph *graph, int32_t connectivity, GError **error);
