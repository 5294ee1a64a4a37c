/* Polygons as pixels. */
#pragma once

#include "polygon/polygons.h"
#include "raster/runs.h"

/* Appends, in any order and overlapping, the pixels whose centres lie on a polygon's edge or inside
 * the polygons by the even-odd rule. It is exact for coordinates of up to six decimals, and rounds
 * others to that. */
bool taut_polygons_fill(const TautPolygons *polygons, TautRuns *runs, GError **error);

/* The same from `first` up to but not including a later `end`, as runs in reading order of which
 * none touch. */
bool taut_polygons_fill_some(const TautPolygons *polygons, size_t first, size_t end, TautRuns *runs,
                             GError **error);

/* And for one polygon. */
bool taut_vertices_fill(const TautVertex *vertices, size_t count, TautRuns *runs, GError **error);
