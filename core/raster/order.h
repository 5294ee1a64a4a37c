/* Sorting of points into reading order. */
#pragma once

#include "base/lattice.h"
#include "base/pace.h"

/* Puts points in reading order, in time linear in their count however far apart they lie. */
bool taut_sort_points(TautPoint *points, size_t count, TautPace *pace, GError **error);
