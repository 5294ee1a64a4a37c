/* Where a contour is convex, where it is concave, and where it changes from one to the other:
 * Definition 3 of Provençal and Lachaud, "Two linear-time algorithms for computing the minimum
 * length polygon of a digital contour". */
#pragma once

#include "taut-util.h"

/* As seen from the region: the contour of a round hole is concave. */
typedef enum {
    TAUT_ZONE_CONVEX,
    TAUT_ZONE_CONCAVE,
    TAUT_ZONE_CONVEX_TO_CONCAVE, /* the paper's convex inflexion */
    TAUT_ZONE_CONCAVE_TO_CONVEX, /* its concave inflexion */
} TautZoneKind;

typedef struct {
    uint32_t first, length; /* in steps */
    TautZoneKind kind;
} TautZone;

typedef struct {
    TautZone *items;
    size_t count, capacity;
} TautZones;

void taut_zones_clear(TautZones *zones);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautZones, taut_zones_clear)

/* Sets `zones` to a partition of the steps, in order, in linear time. None is empty, so a sharp
 * corner between two inflexions has no zone of its own. None wraps round, so a zone that spans the
 * contour's start is both the first item and the last. */
bool taut_zones_find(TautContour contour, TautZones *zones, GError **error);
