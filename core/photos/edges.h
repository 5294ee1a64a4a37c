/* The straight stretches of an island's outline. */
#pragma once

#include "photos/piece.h"
#include "raster/region.h"

enum {
    TAUT_MOST_EDGES = 256,
};

typedef struct {
    TautVertex centre;
    double angle; /* of the normal that points out of the island */
    double length;
    bool at_rim; /* the island ends there because the glass does */
} TautEdge;

/* The longest, from the longest down. */
typedef struct {
    TautEdge items[TAUT_MOST_EDGES];
    size_t count;
} TautEdges;

/* Where the island was cut off from other marks, it has no edge. */
bool taut_edges_find(const TautGlass *glass, TautShape island, TautEdges *edges, GError **error);

/* A corner between cells, in pixels. */
TautVertex taut_glass_locate(const TautGlass *glass, TautPoint corner);
