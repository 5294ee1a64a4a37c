/* What a lossless polygon promises, checked in exact arithmetic on its coordinates as printed. */
#pragma once

#include "grid.h"
#include "polygon/polygons.h"

/* Each ring is simple, runs the way of its contour, and has no idle vertex; no two come near each
 * other; holes lie in their islands; vertices keep to the outline; and the centres inside are those
 * of the grid. */
void assert_lossless(const TautPolygons *polygons, const TautRegion *region, const Grid *grid);
