#include "geos.h"

#include "base/lattice.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

struct GeosPair {
    GEOSContextHandle_t context;
    GEOSGeometry *first, *second;
};

const char *geos_version(void)
{
    return GEOS_VERSION;
}

static GEOSGeometry *make_polygon(GEOSContextHandle_t context, TautContour contour)
{
    g_autofree TautVertex *corners = g_new(TautVertex, contour.length + 1);
    uint32_t count = 0;
    TautPoint at = {contour.x, contour.y};
    for (size_t step = 0; step < contour.length; step++) {
        if (step == 0 || contour.word[step] != contour.word[step - 1])
            corners[count++] = (TautVertex){at.x, at.y};
        at = taut_point_step(at, contour.word[step]);
    }
    corners[count++] = (TautVertex){at.x, at.y};
    GEOSCoordSequence *ring = GEOSCoordSeq_copyFromBuffer_r(context, &corners->x, count, 0, 0);
    return GEOSGeom_createPolygon_r(context, GEOSGeom_createLinearRing_r(context, ring), NULL, 0);
}

GeosPair *geos_pair_new(TautContour first, TautContour second)
{
    GEOSContextHandle_t context = GEOS_init_r();
    GeosPair *pair = g_new(GeosPair, 1);
    *pair = (GeosPair){context, make_polygon(context, first), make_polygon(context, second)};
    return pair;
}

double geos_pair_intersection_area(const GeosPair *pair)
{
    GEOSGeometry *both = GEOSIntersection_r(pair->context, pair->first, pair->second);
    double area = 0;
    g_assert_true(both && GEOSArea_r(pair->context, both, &area));
    GEOSGeom_destroy_r(pair->context, both);
    return area;
}

void geos_pair_free(GeosPair *pair)
{
    GEOSGeom_destroy_r(pair->context, pair->first);
    GEOSGeom_destroy_r(pair->context, pair->second);
    GEOS_finish_r(pair->context);
    g_free(pair);
}
