/* The convex hull of pixel centres. Its vertices run clockwise from the first pixel in reading
 * order, and none is repeated or straight-through: a line has two, and a pixel one. */
#pragma once

#include "polygon/polygons.h"
#include "raster/runs.h"

/* Sets `hull` to that of a shape that is not empty. Linear in the steps. */
bool taut_hull_find(TautShape shape, TautPoints *hull, TautPace *pace, GError **error);

/* Sets `corners` to the hull of the same pixels as whole squares. Its first vertex is repeated
 * after the last, and not counted. */
bool taut_hull_widen(TautRing hull, TautPoints *corners, GError **error);

/* Appends the pixels whose centres lie in or on a hull, in reading order. Time and memory
 * follow its rows. */
bool taut_hull_fill(TautRing hull, TautRuns *runs, TautPace *pace, GError **error);

/* How many pixels that would be, by Pick's formula. */
uint64_t taut_hull_count_pixels(TautRing hull);
