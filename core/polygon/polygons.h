/* Lattice points, in which algorithms work, and polygons, in which results are shown. */
#pragma once

#include "base/lattice.h"
#include "base/pace.h"

typedef struct {
    TautPoint *items;
    size_t count, capacity;
} TautPoints;

bool taut_points_reserve(TautPoints *points, size_t more, GError **error);
void taut_points_clear(TautPoints *points);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautPoints, taut_points_clear)

/* A closed polygon on lattice points, which it borrows. */
typedef struct {
    const TautPoint *vertices;
    size_t count;
} TautRing;

static inline TautRing taut_points_as_ring(const TautPoints *points)
{
    return (TautRing){points->items, points->count};
}

/* Positive if it runs clockwise. */
int64_t taut_ring_twice_the_area(TautRing ring);

typedef struct {
    size_t end; /* in the vertices; the next polygon starts there */
    uint32_t island;
    bool hole;
} TautStoredPolygon;

typedef struct {
    TautVertex *vertices;
    size_t n_vertices, vertices_capacity;
    TautStoredPolygon *items;
    size_t count, capacity;
} TautPolygons;

/* Adds a polygon and returns its vertices for the caller to fill in, or NULL on failure. */
TautVertex *taut_polygons_add(TautPolygons *polygons, size_t n_vertices, uint32_t island, bool hole,
                              GError **error);

/* Adds a copy, which is no hole. */
bool taut_polygons_append(TautPolygons *polygons, const TautVertex *vertices, size_t count,
                          uint32_t island, GError **error);

/* Adds the polygon through the centres of a ring of pixels. */
bool taut_polygons_add_centres(TautPolygons *polygons, TautRing ring, uint32_t island, bool hole,
                               TautPace *pace, GError **error);

TautPolygon taut_polygons_get(const TautPolygons *polygons, size_t index);
const TautVertex *taut_polygons_get_vertices(const TautPolygons *polygons, size_t index,
                                             size_t *count);

/* Positive if it runs clockwise. */
double taut_vertices_get_area(const TautVertex *vertices, size_t count);

/* The pixels that the vertices touch, as far as TAUT_MAX_COORDINATE. */
TautBox taut_polygons_get_box(const TautPolygons *polygons);

/* Whether they are numbers within the limit for corners. */
bool taut_check_vertices(const TautVertex *vertices, size_t count, GError **error);

void taut_polygons_clear(TautPolygons *polygons);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautPolygons, taut_polygons_clear)
