/* Looks for the polygon of least area round a rim. */
#pragma once

#include "enclose/keeper.h"

/* Offers what it finds to the keeper. `cycle` starts zeroed, or with lines in order, whose ways are
 * where the search begins. */
bool taut_search_enclosure(TautCycle *cycle, const TautRim *rim, size_t most_vertices,
                           TautKeeper *keeper, TautPace *pace, GError **error);
