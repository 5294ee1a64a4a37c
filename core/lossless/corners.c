/* A hash table of tiles, with two bits for each pixel corner. */
#include "lossless/corners.h"

/* 2^64 over the golden ratio, which scatters evenly spaced keys. */
#define SCATTER UINT64_C(0x9e3779b97f4a7c15)

enum {
    TILE_SIDE = 16,
    USE_BITS = 2,
    USE_MASK = (1 << USE_BITS) - 1,
};

/* A contour stays in a tile for many steps, and so mostly in the processor's cache. */
struct TautCornerTile {
    uint64_t key;
    uint32_t rows[TILE_SIDE]; /* a TautCornerUse for each corner */
};

static uint64_t tile_key(TautPoint corner)
{
    return (uint64_t)((uint32_t)corner.y / TILE_SIDE) << 32 | (uint32_t)corner.x / TILE_SIDE;
}

static TautCornerUse get_use(const TautCornerTile *tile, TautPoint corner)
{
    const uint32_t row = tile->rows[(uint32_t)corner.y % TILE_SIDE];
    return (TautCornerUse)(row >> ((uint32_t)corner.x % TILE_SIDE * USE_BITS) & USE_MASK);
}

static void advance_use(TautCornerTile *tile, TautPoint corner)
{
    tile->rows[(uint32_t)corner.y % TILE_SIDE] += 1U << ((uint32_t)corner.x % TILE_SIDE * USE_BITS);
}

/* The slot of a tile, or the empty one where it would go. */
static uint32_t *find_slot(const TautCorners *corners, uint64_t key)
{
    const uint64_t mixed = key * SCATTER;
    const size_t mask = ((size_t)1 << corners->bits) - 1;
    size_t slot = (size_t)((mixed ^ mixed >> 32) * SCATTER >> (64 - corners->bits));
    while (corners->slots[slot] && corners->tiles[corners->slots[slot] - 1].key != key)
        slot = (slot + 1) & mask;
    return &corners->slots[slot];
}

/* For one more tile, with at least half the slots left empty. */
static bool make_room(TautCorners *corners, TautPace *pace, GError **error)
{
    TautCornerTile *tiles =
        taut_grow(corners->tiles, &corners->capacity, corners->count + 1, sizeof *tiles, error);
    if (!tiles)
        return false;
    corners->tiles = tiles;
    if (2 * (corners->count + 1) <= (size_t)1 << corners->bits)
        return true;

    g_free(corners->slots);
    corners->bits += 2;
    corners->slots = taut_allocate((size_t)1 << corners->bits, sizeof *corners->slots, error);
    for (uint32_t i = 0; corners->slots && i < corners->count; i++) {
        if (!taut_pace_item(pace, i, corners->count, error))
            return false;
        *find_slot(corners, tiles[i].key) = i + 1;
    }
    return corners->slots != NULL;
}

static TautCornerTile *find_or_add_tile(TautCorners *corners, uint64_t key, TautPace *pace,
                                        GError **error)
{
    if (!make_room(corners, pace, error))
        return NULL;
    uint32_t *slot = find_slot(corners, key);
    if (!*slot) {
        corners->tiles[corners->count++] = (TautCornerTile){.key = key};
        *slot = (uint32_t)corners->count;
    }
    return &corners->tiles[*slot - 1];
}

bool taut_corners_find(TautCorners *corners, TautShape shape, TautPace *pace, GError **error)
{
    TautCornerTile *tile = NULL;
    for (size_t i = shape.first; i < shape.end; i++) {
        const TautContour contour = taut_region_get_contour(shape.region, i);
        TautPoint corner = {contour.x, contour.y};
        for (size_t step = 0; step < contour.length; step++) {
            if (!tile || tile->key != tile_key(corner))
                tile = find_or_add_tile(corners, tile_key(corner), pace, error);
            if (!tile || !taut_pace_item(pace, step, contour.length, error))
                return false;
            if (get_use(tile, corner) < TAUT_CORNER_CONTACT)
                advance_use(tile, corner);
            corner = taut_point_step(corner, contour.word[step]);
        }
    }
    return true;
}

void taut_corners_clear(TautCorners *corners)
{
    g_free(corners->tiles);
    g_free(corners->slots);
    *corners = (TautCorners){0};
}

TautCornerUse taut_corners_get(const TautCorners *corners, TautPoint corner)
{
    const uint32_t number = corners->count == 0 ? 0 : *find_slot(corners, tile_key(corner));
    return number ? get_use(&corners->tiles[number - 1], corner) : TAUT_CORNER_FREE;
}

bool taut_corners_claim(TautCorners *corners, TautPoint corner)
{
    TautCornerTile *tile = &corners->tiles[*find_slot(corners, tile_key(corner)) - 1];
    const TautCornerUse use = get_use(tile, corner);
    if (use == TAUT_CORNER_CONTACT)
        advance_use(tile, corner);
    return use != TAUT_CORNER_CLAIMED;
}
