/* A hash table of tiles, with a byte for each pixel corner. */
#include "lossless/corners.h"

/* 2^64 over the golden ratio, which scatters evenly spaced keys. */
#define SCATTER UINT64_C(0x9e3779b97f4a7c15)

enum {
    TILE_SIDE = 16,
    N_WAYS = 4,
    LEAVING = (1 << N_WAYS) - 1,
    CLAIMED = LEAVING, /* no corner is left without being reached */
};

/* A contour stays in a tile for some steps, and so mostly in the processor's cache. */
struct TautCornerTile {
    uint64_t key;

    /* By Freeman letter, the edges along which contours leave the corner, and above those the ones
     * along which they come. */
    uint8_t edges[TILE_SIDE][TILE_SIDE];
};

static uint64_t tile_key(TautPoint corner)
{
    return (uint64_t)((uint32_t)corner.y / TILE_SIDE) << 32 | (uint32_t)corner.x / TILE_SIDE;
}

static uint8_t *edges_at(TautCornerTile *tile, TautPoint corner)
{
    return &tile->edges[(uint32_t)corner.y % TILE_SIDE][(uint32_t)corner.x % TILE_SIDE];
}

static TautCornerUse get_use(uint8_t edges)
{
    static const uint8_t counts[] = {0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4};
    if (edges == 0 || edges == CLAIMED)
        return edges ? TAUT_CORNER_CLAIMED : TAUT_CORNER_FREE;
    const uint8_t n_edges = counts[(edges | edges >> N_WAYS) & LEAVING];
    if (n_edges < N_WAYS)
        return n_edges == 2 ? TAUT_CORNER_PASSED : TAUT_CORNER_FORK;
    return counts[edges & LEAVING] == 2 ? TAUT_CORNER_CONTACT : TAUT_CORNER_CROSSING;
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
            const char back = taut_letter_turn(contour.word[(step ? step : contour.length) - 1], 2);
            *edges_at(tile, corner) |=
                (uint8_t)(1 << (contour.word[step] & 3) | 1 << (N_WAYS + (back & 3)));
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

/* NULL if no contour enters it. */
static TautCornerTile *find_tile(TautCorners *corners, TautPoint corner)
{
    const uint64_t key = tile_key(corner);
    if (corners->count > 0 && (!corners->recent || corners->tiles[corners->recent - 1].key != key))
        corners->recent = *find_slot(corners, key);
    return corners->recent ? &corners->tiles[corners->recent - 1] : NULL;
}

TautCornerUse taut_corners_get(TautCorners *corners, TautPoint corner)
{
    TautCornerTile *tile = find_tile(corners, corner);
    return tile ? get_use(*edges_at(tile, corner)) : TAUT_CORNER_FREE;
}

bool taut_corners_claim(TautCorners *corners, TautPoint corner)
{
    TautCornerTile *tile = find_tile(corners, corner);
    const TautCornerUse use = tile ? get_use(*edges_at(tile, corner)) : TAUT_CORNER_FREE;
    if (use == TAUT_CORNER_CONTACT)
        *edges_at(tile, corner) = CLAIMED;
    return use != TAUT_CORNER_CLAIMED;
}
