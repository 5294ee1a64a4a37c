/* The zones of a region's outline, as stretches of contour in three colours. */
#pragma once

#include "raster/region.h"

typedef enum {
    TAUT_SHADE_CONVEX,
    TAUT_SHADE_CONCAVE,
    TAUT_SHADE_INFLEXION,
    TAUT_N_SHADES,
} TautShade;

typedef struct {
    const char *name, *colour;
} TautShadeStyle;

extern const TautShadeStyle taut_shade_styles[TAUT_N_SHADES];

/* A stretch is open, and its word is not NUL-terminated. False, with an error, stops the visit. */
typedef bool TautStretchVisitor(TautContour stretch, TautShade shade, void *data, GError **error);

bool taut_region_visit_zones(const TautRegion *region, TautStretchVisitor *visit, void *data,
                             GError **error);
