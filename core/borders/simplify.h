/* Fewer vertices, within a tolerance. */
#pragma once

#include "borders/network.h"

/* Drops vertices from the lossless paths. Every centre that changes sides is within `tolerance` of
 * a new edge, and the paths still touch only at junctions. If they are to leave no gap, as a cover
 * of labels, what runs along the picture's edge stays. */
bool taut_network_simplify(TautNetwork *network, double tolerance, bool covers, TautPace *pace,
                           GError **error);
