/* Puts together the pieces of one photo. */
#pragma once

#include "photos/piece.h"

typedef struct {
    bool by_clump;  /* the pieces of a clump are one, whatever they look like */
    bool faint_too; /* even a whole rectangle may take faint ones */
} TautJoining;

/* A piece that goes into another is `gone`. */
bool taut_pieces_join(const TautGlass *glass, TautPieces *pieces, TautJoining joining,
                      GError **error);
