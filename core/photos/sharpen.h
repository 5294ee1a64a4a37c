/* Moves the sides of a piece from the outline of the marks to the edges in the pixels. */
#pragma once

#include "photos/piece.h"

/* Each side is looked for up to `inwards` inside the frame, and a little outside it. */
void taut_piece_sharpen(const TautGlass *glass, TautPiece *piece, double inwards);
