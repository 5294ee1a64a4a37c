/* The ways in which the pixels correct a piece, which was found from the marks alone. */
#pragma once

#include "photos/piece.h"

/* The piece is one of `pieces`. */
typedef void TautRefiner(const TautGlass *glass, const TautPieces *pieces, TautPiece *piece);

TautRefiner taut_refine_sides;     /* moves each to the edge in the pixels */
TautRefiner taut_refine_shapeless; /* makes it a rectangle, if the pixels show three sides */
TautRefiner taut_refine_pale;      /* adds a sky or a border that is too pale to be marked */
TautRefiner taut_refine_last;      /* adds what a doubtful side cuts off, and sheds shadows */
