/* The best convex pieces of a small polygon. */
#pragma once

#include "enclose/millionths.h"
#include "polygon/polygons.h"

enum {
    TAUT_MOST_PARTITIONED = 64,
};

/* Whether the line between two vertices of a simple clockwise polygon starts inwards at the first.
 */
bool taut_diagonal_starts_inside(const TautSpot *polygon, size_t count, size_t from, size_t to);

/* Whether all of it lies strictly inside, but for its ends. */
bool taut_diagonal_is_clear(const TautSpot *polygon, size_t count, size_t from, size_t to);

/* As taut_pieces_cut(), for at most TAUT_MOST_PARTITIONED vertices, of which some may be straight.
 */
bool taut_partition_add(TautPolygons *pieces, const TautSpot *polygon, size_t count,
                        size_t most_vertices, uint32_t island, TautPace *pace, GError **error);
