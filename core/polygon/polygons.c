#include "polygon/polygons.h"

#include <math.h>

bool taut_points_reserve(TautPoints *points, size_t more, GError **error)
{
    TautPoint *items =
        taut_grow(points->items, &points->capacity, points->count + more, sizeof *items, error);
    if (items)
        points->items = items;
    return items != NULL;
}

double taut_ring_length(TautRing ring)
{
    double length = 0;
    for (size_t i = 0; i < ring.count; i++) {
        const TautPoint from = ring.vertices[i ? i - 1 : ring.count - 1];
        length += hypot(ring.vertices[i].x - from.x, ring.vertices[i].y - from.y);
    }
    return length;
}

bool taut_polygons_close_ring(TautPolygons *polygons, uint32_t island, bool hole, GError **error)
{
    TautStoredRing *rings =
        taut_grow(polygons->rings, &polygons->capacity, polygons->count + 1, sizeof *rings, error);
    if (!rings)
        return false;
    polygons->rings = rings;
    rings[polygons->count++] = (TautStoredRing){polygons->vertices.count, island, hole};
    return true;
}

static size_t ring_start(const TautPolygons *polygons, size_t index)
{
    return index ? polygons->rings[index - 1].end : 0;
}

TautRing taut_polygons_get_ring(const TautPolygons *polygons, size_t index)
{
    const TautStoredRing ring = polygons->rings[index];
    const size_t start = ring_start(polygons, index);
    return (TautRing){polygons->vertices.items + start, ring.end - start, ring.island, ring.hole};
}

void taut_polygons_drop_last_ring(TautPolygons *polygons)
{
    polygons->vertices.count = ring_start(polygons, --polygons->count);
}

void taut_polygons_clear(TautPolygons *polygons)
{
    g_free(polygons->vertices.items);
    g_free(polygons->rings);
    *polygons = (TautPolygons){0};
}
