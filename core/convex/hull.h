/* The convex hull of pixel centres. Its vertices run clockwise from the first pixel in reading
 * order, and none is repeated or straight-through: a line has two, and a pixel one. */
#pragma once

#include "polygon/polygons.h"
#include "raster/runs.h"

/* Sets `hull` to that of a shape that is not empty. Linear in the steps plus the rows. */
bool taut_hull_find(TautShape shape, TautPoints *hull, GError **error);

/* Appends the pixels whose centres lie in or on a hull, in reading order. */
bool taut_hull_fill(TautRing hull, TautRuns *runs, GError **error);

/* The greatest distance to the hull's boundary from the centre of one of these pixels, which lie in
 * it and come in reading order. */
bool taut_hull_measure_depth(TautRing hull, const TautRun *runs, size_t n_runs, double *depth,
                             GError **error);
