/* The convex hull of pixel centres. Its vertices run clockwise from the first pixel in reading
 * order, and none is repeated or straight-through: a line has two, and a pixel one. */
#pragma once

#include "polygon/polygons.h"
#include "raster/runs.h"

/* Adds the hull of a shape that is not empty, under the number of its first island. Linear in the
 * steps plus the rows. */
bool taut_hull_add(TautPolygons *polygons, TautShape shape, GError **error);

/* Appends the pixels whose centres lie in or on a hull, in reading order. */
bool taut_hull_fill(TautRing hull, TautRuns *runs, GError **error);

/* The greatest distance to the hull's boundary from the centre of one of these pixels, which lie in
 * it and come in reading order. */
bool taut_hull_measure_depth(TautRing hull, const TautRun *runs, size_t n_runs, double *depth,
                             GError **error);
