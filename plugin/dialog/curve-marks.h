/* What the preview shows of smooth curves. */
#pragma once

#include "pen.h"

void curve_trace(Pen *pen, TautCurve curve);

/* A square on each corner, or else a dot on each smooth anchor. */
void curve_trace_anchors(Pen *pen, TautCurve curve, bool corners);

/* In the current colour, and large enough to be seen at any zoom. */
void curve_fill_wrong_pixels(cairo_t *cairo, const View *view, const TautResult *result);
