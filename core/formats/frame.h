/* Shapes that leave the picture, brought inside it without the loss of a pixel. The picture starts
 * at (0, 0). */
#pragma once

#include "polygon/polygons.h"

/* Whether all the vertices lie within it, but for the rounding of their last digit. */
bool taut_frame_holds(TautBox picture, const TautPolygons *polygons);

/* Moves each vertex to the nearest point of the picture. */
void taut_frame_clamp(TautBox picture, TautPolygons *polygons);

/* Cuts off what lies outside. */
bool taut_frame_clip(TautBox picture, TautPolygons *polygons, GError **error);

/* The smallest rectangle round a polygon that lies within the picture, of those tilted by a whole
 * number of quarter degrees. The upright one always does, if the polygon does. It is clockwise. */
void taut_frame_fit_rectangle(TautBox picture, const TautVertex *vertices, size_t count,
                              TautVertex corners[static 4]);
