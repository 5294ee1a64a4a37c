/* Several rings as one, for formats that know no holes or no parts. */
#pragma once

#include "polygon/polygons.h"

/* Appends the rings from `first` up to but not including `end` as one ring, which goes over short
 * bridges and back the same way. They lie within a picture that starts at (0, 0).
 *
 * For `coco`, a bridge starts within an edge only where COCO's grid has a point exactly on it, so
 * that COCO's rule sees the same edge. Linear in the length of the rings. */
bool taut_keyholes_join(TautPolygons *joined, const TautPolygons *rings, size_t first, size_t end,
                        bool coco, GError **error);
