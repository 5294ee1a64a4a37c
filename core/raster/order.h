#pragma once

#include "base/base.h"
#include "base/lattice.h"

/* Puts points in reading order, in time linear in their count however far apart they lie. */
bool taut_sort_points(TautPoint *points, size_t count, GError **error);
