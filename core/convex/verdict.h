#pragma once

#include "convex/hull.h"

/* Quickhull holds every pixel of a shape in memory, at 8 bytes each. */
#define TAUT_MAX_QUICKHULL_PIXELS (UINT64_C(1) << 26)

typedef enum {
    TAUT_METHOD_LYNDON,
    TAUT_METHOD_QUICKHULL,
    TAUT_METHOD_SEGMENTS,
} TautConvexityMethod;

/* Judges any shape. If it is not convex, appends its hull and its missing pixels. Where the hull
 * has more rows than the shape's steps plus TAUT_MAX_SIDE, those pixels are counted and measured
 * but not listed, and `too_many_to_list` is set. It is never cleared. */
bool taut_shape_judge(TautShape shape, TautConvexityMethod method, TautVerdict *verdict,
                      TautPolygons *hulls, TautRuns *missing, bool *too_many_to_list,
                      const TautProgress *progress, GError **error);
