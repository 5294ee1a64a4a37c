/* The convexity test of Crombez, da Fonseca and Gerard, "Efficiently testing digital convexity and
 * recognizing digital convex polygons". On a convex set every step of quickhull discards half of
 * the points that are left, so a step that does not is proof enough, and the time is linear. */
#pragma once

#include "polygon/polygons.h"

/* Convex, or the reason why not. */
typedef enum {
    TAUT_QUICKHULL_CONVEX,
    TAUT_QUICKHULL_SLOW_STEP,     /* a step discarded less than half */
    TAUT_QUICKHULL_MANY_VERTICES, /* more than any convex set of as many points has */
    TAUT_QUICKHULL_MISSING,       /* Pick's formula counts other points in the hull */
} TautQuickhullOutcome;

/* Tests distinct points within TAUT_MAX_COORDINATE, which may come in any order and are left in
 * another. Sets `hull` as taut_hull_find() would, or empties it if the test stops early. */
bool taut_quickhull_test(TautPoint *points, size_t count, TautQuickhullOutcome *outcome,
                         TautPoints *hull, TautPace *pace, GError **error);
