/* What a polygon with rational vertices holds, decided in integers of 576 bits. */
#pragma once

#include "hulls.h"
#include "jewels/exact.h"

/* Lowest terms within the promised bounds, strictly convex, clockwise, and the top vertex first. */
void assert_well_formed(const TautExactVertices *polygon);

/* Each centre in the polygon's box is strictly inside if the hull holds it, else strictly outside.
 */
void assert_holds_exactly_by_pixels(const TautExactVertices *polygon, const GArray *hull);

/* The same for hulls of any size. A convex polygon round the hull that holds another centre holds
 * one on the lattice line next to an edge, or in line with a segment, so it searches those. */
void assert_holds_exactly_by_lines(const TautExactVertices *polygon, const GArray *hull);
