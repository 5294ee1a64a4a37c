/* Depth: the greatest distance to a hull's boundary from the centre of a missing pixel.
 *
 * Measuring every pixel against every edge would be quadratic. Instead, as in quickselect: measure
 * one missing pixel at random, shrink the hull by its depth, and go on with those still inside.
 * Each round is expected to halve them. */
#pragma once

#include "convex/hull.h"

/* From the missing pixels, in reading order. A round is linear in the edges and runs. */
bool taut_hull_measure_depth(TautRing hull, const TautRun *missing, size_t n_runs, double *depth,
                             TautPace *pace, GError **error);

/* From the pixels that are not missing, in reading order, for a hull with too many rows to visit.
 * A round is linear in the runs, and takes a logarithm of the hull's size for each edge. */
bool taut_hull_search_depth(TautRing hull, const TautRun *present, size_t n_runs, double *depth,
                            TautPace *pace, GError **error);
