/* Polygons as pixels. */
#pragma once

#include "polygon/polygons.h"
#include "raster/runs.h"

/* Appends, in any order and overlapping, the pixels whose centres lie on a polygon's edge or inside
 * the polygons by the even-odd rule. It is exact for coordinates of up to six decimals, and rounds
 * others to that. */
bool taut_polygons_fill(const TautPolygons *polygons, TautRuns *runs, GError **error);
