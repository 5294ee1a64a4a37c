/* Rings that touch themselves, as the simple features of GIS want them: simple shells, each
 * followed by its holes, with a connected interior. Rings then meet only at points. What has no
 * area comes as polygons of two vertices or of one. Linear in the lattice points that the rings
 * pass. */
#pragma once

#include "polygon/polygons.h"
#include "raster/region.h"

/* Appends the region's objects. If they `share_edges`, each also gets a vertex wherever it passes
 * another's corner, which makes them a coverage. */
bool taut_untangle_region(TautPolygons *simple, const TautRegion *region, bool share_edges,
                          GError **error);

/* The same for polygons through pixel centres, which do not cross. */
bool taut_untangle_centres(TautPolygons *simple, const TautPolygons *polygons, GError **error);
