/* The smallest circle round some points. */
#pragma once

#include "polygon/polygons.h"
#include "raster/runs.h"

/* For two or more points, which it shuffles. The centre is the exact one to the nearest millionth,
 * and the radius the least in millionths that holds every point from there. */
TautCircle taut_circle_find(TautPoint *points, size_t count);

/* The pixels that it touches, as far as TAUT_MAX_COORDINATE. */
TautBox taut_circle_get_box(TautCircle circle);

/* Appends the pixels whose centres lie in or on it, in reading order. */
bool taut_circle_fill(TautCircle circle, TautRuns *runs, GError **error);
