/* GEOS as a peer. */
#pragma once

#include <taut.h>

/* Two polygons with a vertex at each corner of a contour. */
typedef struct GeosPair GeosPair;

const char *geos_version(void);
GeosPair *geos_pair_new(TautContour first, TautContour second);
double geos_pair_intersection_area(const GeosPair *pair);
void geos_pair_free(GeosPair *pair);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GeosPair, geos_pair_free)
