/* The rectangle of least area round a convex ring. */
#pragma once

#include "polygon/polygons.h"

/* For the ring of taut_hull_widen(), in linear time. Of equal areas it takes the shortest, and then
 * the least tilted. `corners` may be NULL, or gets all four, clockwise from the top left and moved
 * outwards to the next millionths. */
TautRectangle taut_rectangle_find(TautRing hull, TautVertex *corners);
