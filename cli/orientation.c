#include "orientation.h"

#include <string.h>

/* The stored image is mirrored first, and then its axes are swapped. */
typedef struct {
    bool mirror_x, mirror_y, swap;
} Turn;

static const Turn turns[] = {
    [2] = {.mirror_x = true},
    [3] = {.mirror_x = true, .mirror_y = true},
    [4] = {.mirror_y = true},
    [5] = {.swap = true},
    [6] = {.mirror_y = true, .swap = true},
    [7] = {.mirror_x = true, .mirror_y = true, .swap = true},
    [8] = {.mirror_x = true, .swap = true},
};

static TautPoint turn_point(Turn turn, TautBox stored, int32_t x, int32_t y)
{
    const TautPoint mirrored = {turn.mirror_x ? stored.width - 1 - x : x,
                                turn.mirror_y ? stored.height - 1 - y : y};
    return turn.swap ? (TautPoint){mirrored.y, mirrored.x} : mirrored;
}

static void turn_bits(Turn turn, const TautBitmap *stored, TautBitmap *upright)
{
    /* Down a column of words, so that after a swap the same 64 rows stay in the cache. */
    for (size_t column = 0; column < stored->stride; column++) {
        for (int32_t y = 0; y < stored->box.height; y++) {
            uint64_t word = stored->words[taut_bitmap_row_start(stored, y) + column];
            for (; word; word &= word - 1) {
                const int32_t x = (int32_t)column * 64 + __builtin_ctzll(word);
                const TautPoint to = turn_point(turn, stored->box, x, y);
                uint64_t *row = upright->words + taut_bitmap_row_start(upright, to.y);
                row[to.x / 64] |= UINT64_C(1) << to.x % 64;
            }
        }
    }
}

static bool turn_colours(Turn turn, TautBox stored, Colours *colours, GError **error)
{
    const size_t size = 4 * colours->sample_size;
    const size_t width = (size_t)(turn.swap ? stored.height : stored.width);
    uint8_t *pixels = taut_allocate((size_t)stored.width * (size_t)stored.height, size, error);
    if (!pixels)
        return false;
    const uint8_t *from = colours->pixels;
    for (int32_t y = 0; y < stored.height; y++) {
        for (int32_t x = 0; x < stored.width; x++, from += size) {
            const TautPoint to = turn_point(turn, stored, x, y);
            memcpy(pixels + ((size_t)to.y * width + (size_t)to.x) * size, from, size);
        }
    }
    g_free(colours->pixels);
    colours->pixels = pixels;
    colours->width = width;
    return true;
}

bool turn_upright(TautBitmap **bitmap, Colours *colours, uint32_t orientation, GError **error)
{
    if (orientation < 2 || orientation >= G_N_ELEMENTS(turns))
        return true;
    const Turn turn = turns[orientation];
    const TautBox stored = (*bitmap)->box;
    TautBitmap *upright =
        taut_bitmap_new(turn.swap ? (TautBox){0, 0, stored.height, stored.width} : stored, error);
    if (!upright)
        return false;
    turn_bits(turn, *bitmap, upright);
    taut_bitmap_free(*bitmap);
    *bitmap = upright;
    return !colours->pixels || turn_colours(turn, stored, colours, error);
}
