/* All the rings of a region: where each starts from, and what it must keep clear of. */
#pragma once

#include "curves/tiles.h"
#include "polygon/polygons.h"
#include "raster/region.h"

/* A segment of a ring, as it is kept. */
typedef struct {
    TautCubic cubic;
    uint32_t ring;
    uint32_t step : 31;     /* the first whose gate it passes */
    uint32_t is_corner : 1; /* at its start */
} TautEdge;

typedef struct {
    TautEdge *items;
    size_t count, capacity;
} TautEdges;

typedef struct {
    uint32_t first_edge, n_edges; /* its lossless polygon */
    uint32_t sheet;               /* the same for the rings that keep clear of each other */
} TautFieldRing;

typedef struct {
    const TautRegion *region;
    TautFieldRing *rings;
    size_t n_rings;
    TautEdges edges; /* the polygons, then the curves that have been settled on */
    size_t n_polygon_edges;
    TautTiles tiles;
} TautField;

/* Fills in a zeroed field, which needs clearing even after a failure. */
bool taut_field_init(TautField *field, const TautRegion *region, const TautProgress *progress,
                     GError **error);
void taut_field_clear(TautField *field);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautField, taut_field_clear)

/* One more thing for the other rings to keep clear of. */
bool taut_field_add(TautField *field, TautEdge edge, GError **error);

/* Whether it keeps clear of the edges of other rings, from number `first_edge` on. */
bool taut_field_admits(const TautField *field, const TautEdge *edge, size_t first_edge,
                       TautNumbers *scratch, bool *admits, GError **error);

/* Whether a ring may change sides with a centre. It may not with the first one that another ring
 * encloses: it could only get there by leaping over that ring. */
bool taut_field_may_flip(const TautField *field, uint32_t ring, TautPoint pixel,
                         TautNumbers *scratch, bool *may, GError **error);

bool taut_edges_add(TautEdges *edges, TautEdge edge, GError **error);
