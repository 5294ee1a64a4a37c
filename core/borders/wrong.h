/* What a tolerance has cost. */
#pragma once

#include "borders/network.h"
#include "polygon/polygons.h"

/* Lists, in reading order, the pixels that are an object's by its steps or by its paths, but not by
 * both. A centre on a path is inside. Without labels all objects count as one. */
bool taut_network_find_wrong(const TautNetwork *network, bool has_labels, TautPoints *wrong,
                             TautPace *pace, GError **error);
