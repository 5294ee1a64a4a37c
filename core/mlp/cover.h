/* The tangential cover of a contour: all its maximal digital straight segments, in order. Corner i
 * of a contour is where step i starts. A segment that spans the contour's start has corners below 0
 * or above the contour's length. */
#pragma once

#include "base/lattice.h"

/* How a contour bends, for the region on its right. */
typedef enum {
    TAUT_CONVEX,  /* clockwise */
    TAUT_CONCAVE, /* counterclockwise */
} TautBend;

/* Leaning points: the corners, a period apart, that lie on one edge of a segment's strip. */
typedef struct {
    int32_t first, last;
} TautLeaning;

typedef struct {
    int32_t start, end; /* corners */
    int32_t period;     /* a + b, for the slope a / b in lowest terms */
    char least;         /* the steps are this letter and the one after it */

    /* By TautBend: the upper leaning points, away from the region, then the lower ones. */
    TautLeaning leaning[2];
    TautBend before, after; /* the turns from the previous segment and to the next */
} TautSegment;

/* The corners between which the MLP runs straight along a segment. They lie between 0 and the
 * contour's length. */
static inline int32_t taut_segment_entry(const TautSegment *segment)
{
    return segment->leaning[segment->before].first;
}

static inline int32_t taut_segment_exit(const TautSegment *segment)
{
    return segment->leaning[segment->after].last;
}

/* A walk along the cover, in constant memory and linear time in all. It borrows the word. */
typedef struct {
    const char *word;
    int32_t length;
    int32_t origin; /* the corner at which the first segment starts */
    TautSegment segment;
} TautCover;

/* Stands before the first segment, which starts with the row of steps above the first pixel. */
TautCover taut_cover_begin(TautContour contour);

/* Moves `segment` on. After the last one it is false, and the walk is over. */
bool taut_cover_next(TautCover *cover);

/* Whether the pixels inside an outer contour are convex: whether every turn of the cover is. Stops
 * at the first that is not. Holes are the caller's business. */
bool taut_cover_is_convex(TautContour contour);
