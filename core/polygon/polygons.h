/* Polygons whose vertices are pixel centres. Each is stored as its pixel. */
#pragma once

#include "base/base.h"
#include "base/lattice.h"

typedef struct {
    TautPoint *items;
    size_t count, capacity;
} TautPoints;

bool taut_points_reserve(TautPoints *points, size_t more, GError **error);

/* One polygon. It borrows its vertices, until more are added to their list. */
typedef struct {
    const TautPoint *vertices;
    size_t count;
    uint32_t island;
    bool hole;
} TautRing;

double taut_ring_length(TautRing ring);

typedef struct {
    size_t end; /* in the vertices; the next ring starts there */
    uint32_t island;
    bool hole;
} TautStoredRing;

typedef struct {
    TautPoints vertices;
    TautStoredRing *rings;
    size_t count, capacity;
} TautPolygons;

/* Makes a ring of the vertices that were added since the last one. */
bool taut_polygons_close_ring(TautPolygons *polygons, uint32_t island, bool hole, GError **error);
TautRing taut_polygons_get_ring(const TautPolygons *polygons, size_t index);
void taut_polygons_drop_last_ring(TautPolygons *polygons);
void taut_polygons_clear(TautPolygons *polygons);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautPolygons, taut_polygons_clear)
