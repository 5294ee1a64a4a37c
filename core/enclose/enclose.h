/* For each object, one shape that holds the whole squares of all its pixels. */
#pragma once

#include "enclose/circle.h"

typedef enum {
    TAUT_SHAPE_POLYGON,
    TAUT_SHAPE_CONVEX,
    TAUT_SHAPE_RECTANGLE,
    TAUT_SHAPE_CIRCLE,
} TautEnclosingShape;

typedef struct {
    TautEnclosingShape shape;
    size_t most_vertices;
    size_t piece_vertices; /* the most that a convex piece may have; 0 for no pieces */
    TautBox frame;         /* that a polygon is to stay in; else empty */
    size_t n_threads;
} TautEncloseRule;

/* The arrays have an item for each object, and are NULL if the rule gives no such thing. */
typedef struct {
    TautPolygons polygons; /* clockwise; none with circles */
    double *areas;
    TautRectangle *rectangles;
    TautCircle *circles;
    TautPolygons pieces;
    size_t *piece_starts; /* and then the count of all */
} TautEnclosures;

/* It starts zeroed, and needs clearing even after a failure. */
bool taut_enclosures_find(TautEnclosures *enclosures, const TautRegion *region,
                          TautEncloseRule rule, const TautProgress *progress, GError **error);
void taut_enclosures_clear(TautEnclosures *enclosures);

/* Appends the pixels whose centres lie in or on one shape, in reading order. */
bool taut_enclosures_fill(const TautEnclosures *enclosures, size_t index, TautRuns *runs,
                          GError **error);
