/* What a photo shows beyond a doubtful side, which was only an edge within its picture. */
#pragma once

#include "photos/piece.h"

/* How far out the true side lies, or 0. What the other pieces hold does not count. */
double taut_overhang_measure(const TautGlass *glass, const TautPieces *pieces,
                             const TautPiece *piece, size_t k);
