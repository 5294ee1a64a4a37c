/* Mirrors and turns bitmaps, pixels and contours. */
#include "reading/orientation.h"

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

static Turn turn_of(uint32_t orientation)
{
    return turns[orientation < G_N_ELEMENTS(turns) ? orientation : 0];
}

static bool is_upright(Turn turn)
{
    return !turn.mirror_x && !turn.mirror_y && !turn.swap;
}

bool taut_orientation_swaps_axes(uint32_t orientation)
{
    return turn_of(orientation).swap;
}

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

bool taut_bitmap_turn_upright(TautBitmap **bitmap, uint32_t orientation, GError **error)
{
    const Turn turn = turn_of(orientation);
    if (is_upright(turn))
        return true;
    const TautBox stored = (*bitmap)->box;
    TautBitmap *upright =
        taut_bitmap_new(turn.swap ? (TautBox){0, 0, stored.height, stored.width} : stored, error);
    if (!upright)
        return false;
    turn_bits(turn, *bitmap, upright);
    taut_bitmap_free(*bitmap);
    *bitmap = upright;
    return true;
}

/* `far` is the last pixel or the last corner, whichever the point is. */
static TautPoint turn_back(Turn turn, TautPoint far, TautPoint point)
{
    const TautPoint swapped = turn.swap ? (TautPoint){point.y, point.x} : point;
    return (TautPoint){turn.mirror_x ? far.x - swapped.x : swapped.x,
                       turn.mirror_y ? far.y - swapped.y : swapped.y};
}

TautPoint taut_orientation_find_stored(uint32_t orientation, TautBox stored, TautPoint pixel)
{
    return turn_back(turn_of(orientation), (TautPoint){stored.width - 1, stored.height - 1}, pixel);
}

static char turn_letter_back(Turn turn, char letter)
{
    const TautPoint origin = {0, 0};
    const TautPoint step = turn_back(turn, origin, taut_point_step(origin, letter));
    return (char)(step.x       ? (step.x > 0 ? TAUT_RIGHT : TAUT_LEFT)
                  : step.y > 0 ? TAUT_DOWN
                               : TAUT_UP);
}

/* Its contours start anywhere and run either way, which filling does not mind. */
static TautRegion *turn_region_back(const TautRegion *region, Turn turn, TautBox stored,
                                    GError **error)
{
    g_autoptr(TautRegion) turned = taut_region_new_like(region);
    if (!taut_region_add_shape(turned, taut_region_whole(region), false, NULL, error))
        return NULL;
    for (size_t i = 0; i < turned->n_letters; i++) {
        if (turned->letters[i])
            turned->letters[i] = turn_letter_back(turn, turned->letters[i]);
    }
    for (size_t i = 0; i < turned->n_contours; i++)
        turned->contours[i].start =
            turn_back(turn, (TautPoint){stored.width, stored.height}, turned->contours[i].start);
    return g_steal_pointer(&turned);
}

TautMask *taut_region_find_stored(const TautRegion *region, uint32_t orientation, TautBox stored,
                                  GError **error)
{
    const Turn turn = turn_of(orientation);
    if (is_upright(turn))
        return taut_mask_new_from_region(region, error);
    g_autoptr(TautRegion) turned = turn_region_back(region, turn, stored, error);
    return turned ? taut_mask_new_from_region(turned, error) : NULL;
}

/* By way of contours, since rows may become columns. */
bool taut_patches_turn_upright(TautPatches *patches, uint32_t orientation, TautBox stored,
                               GError **error)
{
    const Turn turn = turn_of(orientation);
    if (is_upright(turn))
        return true;
    const Turn inverse = turn.swap ? (Turn){turn.mirror_y, turn.mirror_x, true} : turn;
    const TautBox upright = turn.swap ? (TautBox){0, 0, stored.height, stored.width} : stored;
    const TautRegion model = {.connectivity = 8, .label_kind = TAUT_LABELS_NUMBERS};
    g_autoptr(TautRegion) region = taut_patches_outline(patches, &model, NULL, NULL, error);
    g_autoptr(TautRegion) turned =
        region ? turn_region_back(region, inverse, upright, error) : NULL;
    if (!turned)
        return false;
    taut_patches_clear(patches);
    for (TautShape object = {.region = turned}; taut_shape_next_island(&object);) {
        const TautLabel owner = turned->labels[taut_shape_first_island(object) - 1];
        if (!taut_patches_add_shape(patches, object, (uint32_t)owner.value, NULL, error))
            return false;
    }
    return taut_patches_flatten(patches, NULL, error);
}
