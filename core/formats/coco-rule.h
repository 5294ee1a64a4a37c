/* How COCO's tools turn a polygon into pixels, and polygons that lose nothing by it.
 *
 * Vertices are rounded to fifths of a pixel, and each edge is walked on that grid, a step at a time
 * along its longer axis. Where a step passes the middle of a column, its upper end counts: the
 * column is flipped from the first pixel whose centre lies below that. So an edge that is walked
 * there and back flips nothing. */
#pragma once

#include "polygon/polygons.h"
#include "raster/region.h"

#define TAUT_FIFTHS 5

/* Whether the rings flip just the pixels of a shape, whose picture starts at `origin`. */
bool taut_coco_certify(const TautPolygons *rings, TautShape shape, TautPoint origin, bool *holds,
                       GError **error);

/* Appends a ring on that grid which passes every pixel centre on the same side as ring `index`
 * does, both by COCO's rule and exactly. Its vertices move by less than 0.3 pixels in x and in y,
 * and whole coordinates stay. More are added where that is not enough. Both rings lie within the
 * picture, which starts at (0, 0), and the given one is in thousandths. */
bool taut_coco_fit(TautPolygons *fitted, const TautPolygons *rings, size_t index, TautBox picture,
                   GError **error);
