/* Whether a shape is convex and, if it is not, what is missing. */
#pragma once

#include "convex/hull.h"

/* Quickhull holds every pixel of a shape in memory, at 8 bytes each. */
#define TAUT_MAX_QUICKHULL_PIXELS (UINT64_C(1) << 26)

typedef enum {
    TAUT_METHOD_LYNDON,
    TAUT_METHOD_QUICKHULL,
    TAUT_METHOD_SEGMENTS,
} TautConvexityMethod;

/* What the shapes that are not convex lack. It starts zeroed. */
typedef struct {
    TautPolygons hulls;
    TautRuns missing;
    size_t *missing_ends; /* where the runs of each hull end */
    size_t ends_capacity;

    /* Some hull has more rows than its shape's steps plus TAUT_MAX_SIDE. Its missing pixels are
     * counted and measured, but not listed. */
    bool unlisted;
} TautDents;

void taut_dents_clear(TautDents *dents);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautDents, taut_dents_clear)

/* Judges any shape, and adds to the dents if it is not convex. */
bool taut_shape_judge(TautShape shape, TautConvexityMethod method, TautVerdict *verdict,
                      TautDents *dents, TautPace *pace, GError **error);

/* The verdict alone, for a shape that is not empty and whose hull is known. */
bool taut_shape_fills_hull(TautShape shape, TautRing hull, bool *convex, TautPace *pace,
                           GError **error);
