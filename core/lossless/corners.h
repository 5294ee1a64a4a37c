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

typedef struct TautCornerTile TautCornerTile;

/* Only the tiles that a contour enters exist, so the memory follows the steps and not the area. */
typedef struct {
    TautCornerTile *tiles;
    size_t count, capacity;
    uint32_t *slots; /* open addressing: the number of a tile, from 1, or 0 */
    uint32_t recent; /* the number of the tile that was last asked for */
    uint32_t bits;   /* there are 2^bits slots */
} TautCorners;

/* Fills in a zeroed TautCorners, which needs clearing even after a failure. */
bool taut_corners_find(TautCorners *corners, TautShape shape, TautPace *pace, GError **error);
void taut_corners_clear(TautCorners *corners);

TautCornerUse taut_corners_get(TautCorners *corners, TautPoint corner);

/* Asks for a vertex on a corner of a contour. False for the second to ask at a contact. */
bool taut_corners_claim(TautCorners *corners, TautPoint corner);
