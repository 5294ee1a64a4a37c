/* A jewel of a convex set is a lattice point outside it that can join it without bringing another.
 * A convex polygon round the set that holds no jewel holds no other outside point either.
 *
 * Move each edge of the hull out to the next lattice line: these lines bound the jewel hull, and
 * the jewels are the lattice points on its boundary. There may be billions, so each side keeps its
 * own as a progression.
 *
 * Size. Let c be the centroid of three hull vertices. It is at least a third of a lattice line
 * inside every edge, so the hull scaled by 4 about c holds the jewel hull. With the hull within
 * ±2^29, jewels are thus within ±7 * 2^29, and at most 2^32 in x or y from each other and from the
 * hull's vertices. */
#pragma once

#include "jewels/long-vector.h"
#include "polygon/polygons.h"

typedef struct {
    size_t edge;          /* parallel to the hull's edge from this vertex to the next */
    TautLongVector step;  /* from one jewel to the next, clockwise */
    TautLongVector first; /* a lattice point of the line: the first jewel, if there is one */
    int64_t count;        /* a jewel on a corner counts for the later side only */
    int64_t before;       /* the jewels of all earlier sides */
    bool first_is_corner;
} TautJewelSide;

typedef struct {
    TautRing hull;
    TautJewelSide *sides;
    size_t n_sides, capacity;
    int64_t n_jewels;
} TautJewelHull;

/* For a hull of three or more vertices, which it borrows. Reuses the memory of `jewels`. */
bool taut_jewel_hull_find(TautRing hull, TautJewelHull *jewels, GError **error);

void taut_jewel_hull_clear(TautJewelHull *jewels);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautJewelHull, taut_jewel_hull_clear)

static inline size_t taut_jewel_side_after(const TautJewelHull *jewels, size_t side)
{
    return side + 1 < jewels->n_sides ? side + 1 : 0;
}

static inline size_t taut_jewel_side_before(const TautJewelHull *jewels, size_t side)
{
    return (side > 0 ? side : jewels->n_sides) - 1;
}

typedef struct {
    size_t side;
    int64_t rank; /* on that side, from 0 */
} TautJewel;

/* The first jewel of a side or, if it has none, the first after it. */
TautJewel taut_jewel_first_from(const TautJewelHull *jewels, size_t side);

TautJewel taut_jewel_next(const TautJewelHull *jewels, TautJewel jewel);
TautJewel taut_jewel_previous(const TautJewelHull *jewels, TautJewel jewel);
TautLongVector taut_jewel_position(const TautJewelHull *jewels, TautJewel jewel);

/* How many jewels `to` is clockwise of `from`. */
int64_t taut_jewel_distance(const TautJewelHull *jewels, TautJewel from, TautJewel to);

/* The hull vertices that the tangents from a jewel touch, the clockwise one and the other. */
size_t taut_jewel_vertex_ahead(const TautJewelHull *jewels, TautJewel jewel);
size_t taut_jewel_vertex_behind(const TautJewelHull *jewels, TautJewel jewel);
