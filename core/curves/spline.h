/* One ring while it is being improved. It keeps every promise at every moment.
 * A segment answers for the gates from its own first to that of the next segment. */
#pragma once

#include "curves/field.h"
#include "curves/vectors.h"
#include "curves/weights.h"

/* A change never alters a segment: it puts new ones in its place. */
typedef struct {
    TautCubic cubic;
    TautVector leave, arrive; /* its directions before rounding, of length 1 */
    double misfit;            /* the part of its cost that sliding changes; negative if unknown */
    double strain;            /* the same for its first anchor */
    uint32_t step, n_gates;
    TautPoint corner; /* where that step starts */
    uint32_t previous, next;
    uint32_t first_stray, n_strays;
    uint8_t stage_done; /* the last of the search to find no move at its first anchor */
    bool is_corner;     /* its first anchor */
    bool is_replaced;
} TautSegment;

typedef struct {
    uint32_t ring;
    TautContour contour;
    TautGateWeight *weights;
    size_t weights_capacity;
    TautSegment *segments;
    size_t n_segments, segments_capacity;
    uint32_t head, count; /* of those not replaced */
    TautTiles tiles;
    TautWide area, polygon_area; /* in the unit of taut_cubic_sweep() */

    /* Centres, each within the tolerance of the segment that lists it. Those that the ring has on
     * the wrong side are listed an odd number of times. */
    TautPoints strays;
} TautSpline;

/* Makes it the lossless polygon of a ring. It starts zeroed, and may be used again. */
bool taut_spline_begin(TautSpline *spline, const TautField *field, uint32_t ring, TautPace *pace,
                       GError **error);
void taut_spline_clear(TautSpline *spline);

/* Stores a segment, for the caller to link. */
bool taut_spline_add(TautSpline *spline, const TautSegment *segment, GError **error);

/* Appends the segments, from the anchor that comes first on the contour, and their strays. */
bool taut_spline_export(const TautSpline *spline, TautEdges *edges, TautPoints *strays,
                        GError **error);
