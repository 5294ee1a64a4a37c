/* Finds the segments that may come near a segment, by the squares of the plane that they enter. */
#pragma once

#include "certify/cubic.h"

typedef struct {
    uint32_t *items;
    size_t count, capacity;
} TautNumbers;

typedef struct TautTile TautTile;
typedef struct TautTileEntry TautTileEntry;

/* It starts zeroed. Only the tiles in use exist. */
typedef struct {
    TautTile *slots;
    size_t n_tiles, n_slots;
    TautTileEntry *entries;
    size_t n_entries, entries_capacity;
} TautTiles;

/* Segments on different sheets never find each other. */
bool taut_tiles_add(TautTiles *tiles, uint32_t sheet, const TautCubic *cubic, uint32_t number,
                    GError **error);

/* Sets `found` to the numbers of all segments within TAUT_RING_CLEARANCE and some more, each once.
 * Any number of threads may ask at a time. */
bool taut_tiles_find(const TautTiles *tiles, uint32_t sheet, const TautCubic *cubic,
                     TautNumbers *found, GError **error);

void taut_tiles_clear(TautTiles *tiles);
