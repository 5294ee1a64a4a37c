/* A hash table of tiles, each with a list of the segments that enter it. */
#include "curves/tiles.h"

#include "certify/contact.h"

enum {
    TILE_BITS = 24, /* about 17 pixels */
    FIRST_SLOTS = 16,
    FEW_FOUND = 32, /* a list so short is quicker to search than to sort */
};

struct TautTile {
    int32_t x, y;
    uint32_t sheet;
    uint32_t newest; /* the number of an entry, from 1; 0 in a free slot */
};

struct TautTileEntry {
    uint32_t number, older;
    uint8_t low_x, low_y, high_x, high_y; /* the part of the tile, in 256ths */
};

/* Cuts a segment into pieces no larger than a tile, and goes through the tiles of each. */
typedef struct {
    TautCubic waiting[TAUT_MAX_HALVINGS];
    size_t n_waiting;
    TautBounds piece;
    TautTile tile;
} Walk;

static void take_piece(Walk *walk)
{
    for (;;) {
        const TautCubic cubic = walk->waiting[--walk->n_waiting];
        walk->piece = taut_cubic_bounds(&cubic, TAUT_RING_CLEARANCE);
        if (taut_bounds_size(walk->piece) >> TILE_BITS == 0)
            break;
        taut_cubic_halve(&cubic, &walk->waiting[walk->n_waiting]);
        walk->n_waiting += 2;
    }
    walk->tile.x = (int32_t)(walk->piece.low.x >> TILE_BITS);
    walk->tile.y = (int32_t)(walk->piece.low.y >> TILE_BITS);
}

static void begin_walk(Walk *walk, uint32_t sheet, const TautCubic *cubic)
{
    walk->waiting[0] = *cubic;
    walk->n_waiting = 1;
    walk->tile = (TautTile){.sheet = sheet};
    take_piece(walk);
}

static bool next_tile(Walk *walk)
{
    if (walk->tile.x++ < walk->piece.high.x >> TILE_BITS)
        return true;
    walk->tile.x = (int32_t)(walk->piece.low.x >> TILE_BITS);
    if (walk->tile.y++ < walk->piece.high.y >> TILE_BITS)
        return true;
    if (walk->n_waiting == 0)
        return false;
    take_piece(walk);
    return true;
}

static uint8_t place_in_tile(int64_t coordinate, int32_t tile)
{
    const int64_t place = (coordinate >> (TILE_BITS - 8)) - (int64_t)tile * 256;
    return (uint8_t)CLAMP(place, 0, 255);
}

static TautTileEntry describe_piece(const Walk *walk)
{
    return (TautTileEntry){.low_x = place_in_tile(walk->piece.low.x, walk->tile.x),
                           .low_y = place_in_tile(walk->piece.low.y, walk->tile.y),
                           .high_x = place_in_tile(walk->piece.high.x, walk->tile.x),
                           .high_y = place_in_tile(walk->piece.high.y, walk->tile.y)};
}

/* The tile's slot, or the free one where it belongs. */
static TautTile *find_slot(const TautTiles *tiles, TautTile tile)
{
    const uint64_t odd = UINT64_C(0x9E3779B97F4A7C15);
    const uint64_t hash = ((tile.sheet * odd + (uint32_t)tile.y) * odd + (uint32_t)tile.x) * odd;
    for (size_t i = hash >> 32;; i++) {
        TautTile *slot = &tiles->slots[i & (tiles->n_slots - 1)];
        if (!slot->newest || (slot->x == tile.x && slot->y == tile.y && slot->sheet == tile.sheet))
            return slot;
    }
}

static bool make_room(TautTiles *tiles, GError **error)
{
    if (tiles->n_entries == UINT32_MAX)
        return taut_fail(error, TAUT_ERROR_LIMIT, _("the outline is too long for curves"));
    TautTileEntry *entries = taut_grow(tiles->entries, &tiles->entries_capacity,
                                       tiles->n_entries + 1, sizeof *entries, error);
    if (!entries)
        return false;
    tiles->entries = entries;
    if (2 * tiles->n_tiles < tiles->n_slots)
        return true;
    TautTiles larger = *tiles;
    larger.n_slots = MAX(2 * tiles->n_slots, FIRST_SLOTS);
    larger.slots = taut_allocate(larger.n_slots, sizeof *larger.slots, error);
    if (!larger.slots)
        return false;
    for (size_t i = 0; i < tiles->n_slots; i++) {
        if (tiles->slots[i].newest)
            *find_slot(&larger, tiles->slots[i]) = tiles->slots[i];
    }
    g_free(tiles->slots);
    *tiles = larger;
    return true;
}

bool taut_tiles_add(TautTiles *tiles, uint32_t sheet, const TautCubic *cubic, uint32_t number,
                    GError **error)
{
    Walk walk;
    begin_walk(&walk, sheet, cubic);
    do {
        if (!make_room(tiles, error))
            return false;
        TautTile *slot = find_slot(tiles, walk.tile);
        if (!slot->newest) {
            *slot = walk.tile;
            tiles->n_tiles++;
        }
        TautTileEntry entry = describe_piece(&walk);
        entry.number = number;
        entry.older = slot->newest;
        tiles->entries[tiles->n_entries++] = entry;
        slot->newest = (uint32_t)tiles->n_entries;
    } while (next_tile(&walk));
    return true;
}

static bool note_number(TautNumbers *found, uint32_t number, GError **error)
{
    for (size_t i = 0; i < MIN(found->count, FEW_FOUND); i++) {
        if (found->items[i] == number)
            return true;
    }
    uint32_t *items =
        taut_grow(found->items, &found->capacity, found->count + 1, sizeof *items, error);
    if (!items)
        return false;
    found->items = items;
    items[found->count++] = number;
    return true;
}

static int compare_numbers(const void *a, const void *b)
{
    const uint32_t first = *(const uint32_t *)a, second = *(const uint32_t *)b;
    return (first > second) - (first < second);
}

static void drop_repeats(TautNumbers *found)
{
    qsort(found->items, found->count, sizeof *found->items, compare_numbers);
    size_t kept = 1;
    for (size_t i = 1; i < found->count; i++) {
        if (found->items[i] != found->items[kept - 1])
            found->items[kept++] = found->items[i];
    }
    found->count = kept;
}

bool taut_tiles_find(const TautTiles *tiles, uint32_t sheet, const TautCubic *cubic,
                     TautNumbers *found, GError **error)
{
    found->count = 0;
    if (tiles->n_tiles == 0)
        return true;
    Walk walk;
    begin_walk(&walk, sheet, cubic);
    do {
        const TautTileEntry piece = describe_piece(&walk);
        for (uint32_t next = find_slot(tiles, walk.tile)->newest; next;) {
            const TautTileEntry entry = tiles->entries[next - 1];
            const bool meets = (entry.low_x <= piece.high_x) & (piece.low_x <= entry.high_x) &
                               (entry.low_y <= piece.high_y) & (piece.low_y <= entry.high_y);
            if (meets && !note_number(found, entry.number, error))
                return false;
            next = entry.older;
        }
    } while (next_tile(&walk));
    if (found->count > FEW_FOUND)
        drop_repeats(found);
    return true;
}

void taut_tiles_clear(TautTiles *tiles)
{
    g_free(tiles->slots);
    g_free(tiles->entries);
    *tiles = (TautTiles){0};
}
