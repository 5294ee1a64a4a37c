/* The surroundings of one anchor: the segments and gates from which drafts are cut. */
#pragma once

#include "curves/draft.h"
#include "curves/spline.h"

enum {
    TAUT_WINDOW_FOCUS = 3, /* the knot of that anchor */
};

/* Coordinates are in pixels from the origin. It starts zeroed but for the tolerance, and may be
 * used again. */
typedef struct {
    const TautSpline *spline;
    double tolerance, stiffness; /* for its drafts */
    TautPoint origin;
    uint32_t segments[TAUT_MAX_KNOTS];
    TautKnot knots[TAUT_MAX_KNOTS];
    TautTrack track_before;
    int32_t count; /* of segments; in a small ring some come twice. 0 if it would be too long. */
    TautGates gates;
} TautWindow;

bool taut_window_open(TautWindow *window, const TautSpline *spline, uint32_t anchor,
                      GError **error);
void taut_window_clear(TautWindow *window);

/* Copies so many segments before the focus and after it, or the whole ring if it has no more
 * than that. */
void taut_window_cut(const TautWindow *window, int32_t before, int32_t after, TautDraft *draft);

static inline TautSpot taut_window_origin(const TautWindow *window)
{
    return (TautSpot){(int64_t)window->origin.x * TAUT_SPOT_PIXEL,
                      (int64_t)window->origin.y * TAUT_SPOT_PIXEL};
}
