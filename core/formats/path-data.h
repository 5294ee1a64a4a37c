/* Contours, polygons, curves and runs as the `d` attribute of an SVG path. */
#pragma once

#include "polygon/polygons.h"
#include "raster/region.h"

/* Only corners are written. If the contour is closed, the last side is left to the closing Z. */
void taut_write_contour_data(FILE *stream, TautContour contour, bool closed);

void taut_write_shape_data(FILE *stream, TautShape shape);

/* Those from `first` up to but not including `end`. */
void taut_write_polygons_data(FILE *stream, const TautPolygons *polygons, size_t first, size_t end);

/* A straight segment is a line, and if it is the last it is left to the closing Z. */
void taut_write_curve_data(FILE *stream, TautCurve curve);
void taut_write_curves_data(FILE *stream, const TautResult *result, size_t first, size_t end);

/* A rectangle for each. */
void taut_write_runs_data(FILE *stream, const TautRun *runs, size_t count);
