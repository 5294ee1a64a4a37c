#pragma once

#include "convex/hull.h"

/* Judges any shape. If it is not convex, appends its hull and its missing pixels. */
bool taut_shape_judge(TautShape shape, TautVerdict *verdict, TautPolygons *hulls, TautRuns *missing,
                      const TautProgress *progress, GError **error);
