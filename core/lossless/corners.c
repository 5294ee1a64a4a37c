/* A hash table of tiles, with a byte for each pixel corner. */
#include "lossless/corners.h"

/* 2^64 over the golden ratio, which scatters evenly spaced keys. */
#define SCATTER UINT64_C(0x9e3779b97f4a7c15)

enum {
    N_WAYS = 4,
    LEAVING = (1 << N_WAYS) - 1,
};

TautCornerUse taut_corner_get_busy_use(uint8_t edges)
{
    if (edges == TAUT_CLAIMED_EDGES)
        return TAUT_CORNER_CLAIMED;
    return taut_count_bits(edges & LEAVING) == 2 ? TAUT_CORNER_CONTACT : TAUT_CORNER_CROSSING;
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
    bool has_repeats = false;
    for (size_t i = shape.first; i < shape.end; i++) {
        const TautContour contour = taut_region_get_contour(shape.region, i);
        TautPoint corner = {contour.x, contour.y};
        char back = taut_letter_turn(contour.word[contour.length - 1], 2);
        for (size_t step = 0; step < contour.length; step++) {
            const uint64_t key = taut_corner_tile_key(corner);
            if (!tile || tile->key != key)
                tile = find_or_add_tile(corners, key, pace, error);
            if (!tile || !taut_pace_item(pace, step, contour.length, error))
                return false;
            const char letter = contour.word[step];
            uint8_t *edges = &tile->edges[taut_corner_place_in_tile(corner)];
            has_repeats |= *edges != 0;
            *edges |= (uint8_t)(1 << (letter & 3) | 1 << (N_WAYS + (back & 3)));
            back = taut_letter_turn(letter, 2);
            corner = taut_point_step(corner, letter);
        }
    }
    corners->has_repeats = has_repeats;
    return true;
}

void taut_corners_clear(TautCorners *corners)
{
    g_free(corners->tiles);
    g_free(corners->slots);
    *corners = (TautCorners){0};
}

const TautCornerTile *taut_corners_find_tile(const TautCorners *corners, uint64_t key)
{
    static const TautCornerTile blank = {.key = UINT64_MAX};
    const uint32_t number = corners->count ? *find_slot(corners, key) : 0;
    return number ? &corners->tiles[number - 1] : &blank;
}
