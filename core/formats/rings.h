/* Contours and circles as polygons, for the formats that hold nothing else. */
#pragma once

#include "polygon/polygons.h"
#include "raster/region.h"

/* The corners of each contour. */
bool taut_rings_add_shape(TautPolygons *polygons, TautShape shape, GError **error);

/* A polygon of 64 sides round it. */
bool taut_rings_add_circle(TautPolygons *polygons, TautCircle circle, uint32_t island,
                           GError **error);

bool taut_rings_copy(TautPolygons *to, const TautPolygons *from, size_t index, GError **error);

/* Where the next shell starts, and where the next object does. */
size_t taut_rings_end_of_shell(const TautPolygons *polygons, size_t first);
size_t taut_rings_end_of_object(const TautPolygons *polygons, size_t first);

/* Keeps the memory. */
static inline void taut_rings_empty(TautPolygons *polygons)
{
    polygons->count = polygons->n_vertices = 0;
}

/* Takes out of the last polygon each vertex that repeats the one before it. */
void taut_rings_drop_repeats(TautPolygons *polygons);
