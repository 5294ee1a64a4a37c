/* Smooth curves with few anchors that lose no pixel, or none beyond a tolerance. */
#pragma once

#include "polygon/polygons.h"
#include "raster/region.h"
#include "raster/runs.h"

/* It starts zeroed. */
typedef struct {
    /* A ring for each contour, running the same way: anchor, handle, handle, anchor, ... The
     * handles of a straight segment lie on its anchors. */
    TautPolygons points;
    bool *is_corner;     /* for each anchor, ring after ring */
    TautPoints wrong;    /* the pixels on the wrong side of some curve, in reading order */
    size_t n_unfinished; /* the rings on which the work limit ended the search */
} TautCurves;

typedef struct {
    double tolerance; /* in pixels */
    double effort;    /* the work limit, as a multiple of the usual one */
    size_t n_threads; /* at least 1; they change nothing but the time */
} TautCurveRule;

/* By the even-odd rule the centres of the region's pixels lie strictly inside and all others
 * strictly outside, but for those within the tolerance of a curve. No centre lies on a curve. The
 * rings are simple and touch each other nowhere. With labels, all this holds for each by itself.
 *
 * Coordinates are whole millionths of a pixel, and nearly all of them whole thousandths. The curves
 * need clearing even after a failure. Linear in the steps. */
bool taut_curves_fit(TautCurves *curves, const TautRegion *region, TautCurveRule rule,
                     const TautProgress *progress, GError **error);

/* Appends the pixels inside the rings from `first` up to but not including `end`, exactly. */
bool taut_curves_fill(const TautCurves *curves, size_t first, size_t end, TautRuns *runs,
                      GError **error);

void taut_curves_clear(TautCurves *curves);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautCurves, taut_curves_clear)
