/* Curves as polygons. */
#pragma once

#include "polygon/polygons.h"

/* Adds a cubic Bézier spline as a polygon within 0.001 pixels of it. Each anchor comes as six
 * numbers: x and y of the handle before it, of itself and of the handle after it. Straight segments
 * stay exactly as they are. */
bool taut_polygons_add_bezier(TautPolygons *polygons, const double *numbers, size_t n_anchors,
                              bool closed, GError **error);

/* The same, but finer wherever it passes a pixel centre: every centre that is 0.000002 pixels or
 * more from the spline lies on the same side of the polygon, as taut_polygons_fill() rounds it. */
bool taut_polygons_add_bezier_to_fill(TautPolygons *polygons, const double *numbers,
                                      size_t n_anchors, bool closed, GError **error);
