/* What a lossless polygon promises, checked in exact arithmetic on its coordinates as printed. */
#pragma once

#include "borders/borders.h"
#include "grid.h"

/* Each ring is simple, runs the way of its contour, and has no idle vertex; no two come near each
 * other; holes lie in their islands; vertices keep to the outline; areas are near those of the
 * pixels; and the centres inside are those of the grid. */
void assert_lossless(const TautPolygons *polygons, const TautRegion *region, const Grid *grid);

/* The same for the rings, but that they need only have half a pixel of area. The centres on the
 * wrong side are listed, and lie within the tolerance of an edge. */
void assert_tolerant(const TautOutlines *outlines, const TautRegion *region, const Grid *grid,
                     double tolerance);
