/* What enclosing shapes must be, pixel by pixel and pair by pair. */
#pragma once

#include "certify/cubic.h"
#include "grid.h"

/* In millionths. */
typedef struct {
    int count;
    TautSpot at[];
} Ring;

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Ring, g_free)

Ring *ring_new(int count);

/* From the coordinates as they are printed. */
Ring *ring_from_vertices(const TautVertex *vertices, size_t count);

TautSpot ring_at(const Ring *ring, int index);
TautWide twice_the_triangle(TautSpot a, TautSpot b, TautSpot c);
TautWide ring_twice_the_area(const Ring *ring);
bool segments_meet(TautSpot a, TautSpot b, TautSpot c, TautSpot d);
bool ring_is_simple(const Ring *ring);
bool ring_is_strictly_convex(const Ring *ring);

/* For a point that is not on it. */
bool ring_has_inside(const Ring *ring, TautSpot spot);
bool ring_holds_pixels(const Ring *ring, const Grid *grid);

/* They are convex and small enough, lie within it, do not overlap, and add up to it. */
void assert_pieces_fill(const Ring *ring, const GPtrArray *pieces, int most_vertices);
