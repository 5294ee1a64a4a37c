/* Reads the zones off the turns of the tangential cover. */
#include "mlp/zones.h"

#include "mlp/cover.h"

void taut_zones_clear(TautZones *zones)
{
    g_free(zones->items);
    *zones = (TautZones){0};
}

static TautZoneKind kind_between(TautBend before, TautBend after)
{
    if (before == TAUT_CONVEX)
        return after == TAUT_CONVEX ? TAUT_ZONE_CONVEX : TAUT_ZONE_CONVEX_TO_CONCAVE;
    return after == TAUT_CONCAVE ? TAUT_ZONE_CONCAVE : TAUT_ZONE_CONCAVE_TO_CONVEX;
}

static bool add_zone(TautZones *zones, int32_t first, int32_t end, TautZoneKind kind,
                     GError **error)
{
    if (first == end)
        return true;
    TautZone *items =
        taut_grow(zones->items, &zones->capacity, zones->count + 1, sizeof *items, error);
    if (!items)
        return false;
    zones->items = items;
    items[zones->count++] = (TautZone){(uint32_t)first, (uint32_t)(end - first), kind};
    return true;
}

bool taut_zones_find(TautContour contour, TautZones *zones, GError **error)
{
    TautCover cover = taut_cover_begin(contour);
    TautBend bend = cover.segment.after;
    int32_t done = 0;
    zones->count = 0;

    while (taut_cover_next(&cover)) {
        const TautBend next = cover.segment.after;
        if (next == bend)
            continue;
        const int32_t first = taut_segment_entry(&cover.segment);
        const int32_t end = taut_segment_exit(&cover.segment);
        if (!add_zone(zones, done, first, kind_between(bend, bend), error) ||
            !add_zone(zones, first, end, kind_between(bend, next), error))
            return false;
        done = end;
        bend = next;
    }
    return add_zone(zones, done, cover.length, kind_between(bend, bend), error);
}
