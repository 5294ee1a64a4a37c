/* The parts of a photo that are too like the lid to be marked: a sky, or a white border. */
#pragma once

#include "photos/piece.h"

/* Moves sides out to faint edges. Returns the least of the moves, or 0 if it finds none. */
double taut_piece_take_pale(const TautGlass *glass, TautPiece *piece);

/* Whether a faint edge prolongs one of the two sides next to side k, for so far beyond it. */
bool taut_piece_has_pale_flank(const TautGlass *glass, const TautPiece *piece, size_t k,
                               double distance);
