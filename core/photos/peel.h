/* Takes a clump of marks apart into pieces. */
#pragma once

#include "photos/piece.h"
#include "raster/region.h"

/* Appends them, as coming from the clump with the number of its first island. Hairs and the like
 * give none. Seams are erased from the glass's marks. */
bool taut_clump_peel(TautGlass *glass, TautShape clump, TautPieces *pieces, GError **error);

/* A shapeless piece, with the least rectangle round the cells. `fullness` gets the share of their
 * hull that they fill. */
bool taut_clump_enclose(const TautGlass *glass, TautShape cells, TautPiece *piece, double *fullness,
                        GError **error);
