/* The pixel corners that the contours of a region pass through. */
#pragma once

#include "raster/region.h"

typedef enum {
    TAUT_CORNER_FREE,    /* its four pixels are alike */
    TAUT_CORNER_PASSED,  /* by one border */
    TAUT_CORNER_CONTACT, /* passed twice: two pixels touch there and nowhere else */
    TAUT_CORNER_CLAIMED, /* a contact on which a ring has a vertex */

    /* Only where objects share borders. */
    TAUT_CORNER_FORK,     /* three borders end there */
    TAUT_CORNER_CROSSING, /* four do */
} TautCornerUse;

enum {
    TAUT_CORNER_TILE_SIDE = 16,
    TAUT_CLAIMED_EDGES = 15, /* all leave and none comes, which no contours would do */
};

/* A contour stays in a tile for some steps, and so mostly in the processor's cache. */
typedef struct {
    uint64_t key;

    /* By Freeman letter, the edges along which contours leave the corner, and above those the ones
     * along which they come. */
    uint8_t edges[TAUT_CORNER_TILE_SIDE * TAUT_CORNER_TILE_SIDE];
} TautCornerTile;

/* Only the tiles that a contour enters exist, so the memory follows the steps and not the area. */
typedef struct {
    TautCornerTile *tiles;
    size_t count, capacity;
    uint32_t *slots;  /* open addressing: the number of a tile, from 1, or 0 */
    uint32_t bits;    /* there are 2^bits slots */
    bool has_repeats; /* some corner is passed twice, as every contact is */
} TautCorners;

/* Fills in a zeroed TautCorners, which needs clearing even after a failure. */
bool taut_corners_find(TautCorners *corners, TautShape shape, TautPace *pace, GError **error);
void taut_corners_clear(TautCorners *corners);

/* Looks up corners that lie near each other, and remembers their tile. */
typedef struct {
    const TautCorners *corners;
    const TautCornerTile *tile;
} TautCornerFinder;

static inline uint64_t taut_corner_tile_key(TautPoint corner)
{
    return (uint64_t)((uint32_t)corner.y / TAUT_CORNER_TILE_SIDE) << 32 |
           (uint32_t)corner.x / TAUT_CORNER_TILE_SIDE;
}

static inline size_t taut_corner_place_in_tile(TautPoint corner)
{
    return (uint32_t)corner.y % TAUT_CORNER_TILE_SIDE * TAUT_CORNER_TILE_SIDE +
           (uint32_t)corner.x % TAUT_CORNER_TILE_SIDE;
}

/* A blank one, whose key is no corner's, if no contour enters it. */
const TautCornerTile *taut_corners_find_tile(const TautCorners *corners, uint64_t key);

/* The use of a corner that all four edges meet at. */
TautCornerUse taut_corner_get_busy_use(uint8_t edges);

static inline TautCornerUse taut_corners_get(TautCornerFinder *finder, TautPoint corner)
{
    /* By the set of edges: none, two or three of them. No corner has just one. */
    enum {
        FREE = TAUT_CORNER_FREE,
        TWO = TAUT_CORNER_PASSED,
        THREE = TAUT_CORNER_FORK,
        ALL = 15
    };
    static const uint8_t uses[ALL] = {FREE, FREE, FREE, TWO,   FREE, TWO,   TWO,  THREE,
                                      FREE, TWO,  TWO,  THREE, TWO,  THREE, THREE};
    const uint64_t key = taut_corner_tile_key(corner);
    if (!finder->tile || finder->tile->key != key)
        finder->tile = taut_corners_find_tile(finder->corners, key);
    const uint8_t edges = finder->tile->edges[taut_corner_place_in_tile(corner)];
    const size_t either_way = (edges | edges >> 4) & ALL;
    return either_way == ALL ? taut_corner_get_busy_use(edges) : (TautCornerUse)uses[either_way];
}

/* Asks for a vertex on a corner of a contour. False for the second to ask at a contact. */
static inline bool taut_corners_claim(TautCorners *corners, TautCornerFinder *finder,
                                      TautPoint corner)
{
    const TautCornerUse use = taut_corners_get(finder, corner);
    if (use == TAUT_CORNER_CONTACT)
        corners->tiles[finder->tile - corners->tiles].edges[taut_corner_place_in_tile(corner)] =
            TAUT_CLAIMED_EDGES;
    return use != TAUT_CORNER_CLAIMED;
}
