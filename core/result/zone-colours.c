/* Gives each zone of an outline its colour. */
#include "result/zone-colours.h"

#include "mlp/zones.h"

const TautShadeStyle taut_shade_styles[TAUT_N_SHADES] = {
    [TAUT_SHADE_CONVEX] = {"convex", TAUT_COLOUR_CONVEX},
    [TAUT_SHADE_CONCAVE] = {"concave", TAUT_COLOUR_CONCAVE},
    [TAUT_SHADE_INFLEXION] = {"inflexion", TAUT_COLOUR_INFLEXION},
};

static TautShade shade_of(TautZoneKind kind)
{
    return kind == TAUT_ZONE_CONVEX    ? TAUT_SHADE_CONVEX
           : kind == TAUT_ZONE_CONCAVE ? TAUT_SHADE_CONCAVE
                                       : TAUT_SHADE_INFLEXION;
}

bool taut_region_visit_zones(const TautRegion *region, TautStretchVisitor *visit, void *data,
                             GError **error)
{
    g_auto(TautZones) zones = {0};
    for (size_t i = 0; i < region->n_contours; i++) {
        TautContour stretch = taut_region_get_contour(region, i);
        if (!taut_zones_find(stretch, &zones, error))
            return false;
        for (size_t k = 0; k < zones.count; k++) {
            stretch.length = zones.items[k].length;
            if (!visit(stretch, shade_of(zones.items[k].kind), data, error))
                return false;
            stretch = taut_stretch_advance(stretch);
        }
    }
    return true;
}
