/* Thresholds one channel, span by span, and watches its extremes. */
#include "reading/plane.h"

#include <string.h>

enum {
    LANES = 32,
};

/* Values round to the nearest of 0 to 255, as in GIMP. But only 0 is under a threshold of 1, and
 * only `full` reaches 255, so that these two tell apart the faintest labels at any depth. */
static uint32_t find_cut(TautPlaneScale scale, uint32_t full)
{
    const uint32_t cut = scale.threshold == 1     ? 1
                         : scale.threshold == 255 ? full
                                                  : (scale.threshold * full - full / 2 + 254) / 255;
    return scale.reversed ? full + 1 - cut : cut;
}

bool taut_plane_start(TautPlane *plane, TautBox canvas, TautPlaneScale scale, GError **error)
{
    *plane = (TautPlane){.scale = scale, .cut = find_cut(scale, scale.full), .least = scale.full};
    plane->bitmap = taut_bitmap_new(canvas, error);
    if (plane->bitmap)
        plane->bits = taut_allocate(plane->bitmap->stride, sizeof *plane->bits, error);
    return plane->bits != NULL;
}

void taut_plane_clear(TautPlane *plane)
{
    g_clear_pointer(&plane->bitmap, taut_bitmap_free);
    g_clear_pointer(&plane->bits, g_free);
}

static bool is_zeros_and_ones(const TautPlane *plane)
{
    return plane->peak <= plane->scale.one && plane->scale.one < plane->cut;
}

static uint32_t current_cut(const TautPlane *plane)
{
    return is_zeros_and_ones(plane) ? find_cut(plane->scale, plane->scale.one) : plane->cut;
}

static bool is_settled(const TautPlane *plane)
{
    return plane->least < plane->cut && plane->peak >= plane->cut;
}

/* Writes only where there is something to wipe: memory that was never written costs nothing. */
static void wipe(TautBitmap *bitmap)
{
    const size_t end = taut_bitmap_row_start(bitmap, bitmap->box.height);
    for (size_t i = 0; i < end; i++) {
        if (bitmap->words[i])
            bitmap->words[i] = 0;
    }
}

/* Takes note of a span's extremes. False if the span would leave the bitmap as it is. */
static bool observe(TautPlane *plane, uint32_t least, uint32_t peak)
{
    /* An image that starts out full is stored by its low pixels, so that opaque alpha is free. */
    if (plane->least > plane->peak && least == plane->scale.full)
        plane->holds_low = true;
    const bool had_ones = is_zeros_and_ones(plane) && plane->peak > 0;
    plane->least = MIN(plane->least, least);
    plane->peak = MAX(plane->peak, peak);
    if (had_ones && !is_zeros_and_ones(plane))
        wipe(plane->bitmap);
    return plane->holds_low ? least < plane->cut : peak >= current_cut(plane);
}

/* In lanes, which compilers turn into vector instructions. */
static bool observe_bytes(TautPlane *plane, const uint8_t *values, size_t count, size_t step)
{
    uint8_t lows[LANES], highs[LANES] = {0};
    memset(lows, 255, sizeof lows);
    const size_t size = (count - 1) * step + 1;
    size_t at = 0;
    for (; at + LANES <= size; at += LANES) {
        for (size_t lane = 0; lane < LANES; lane++) {
            lows[lane] = MIN(lows[lane], values[at + lane]);
            highs[lane] = MAX(highs[lane], values[at + lane]);
        }
    }
    uint8_t least = 255, peak = 0;
    for (size_t lane = 0; lane < LANES; lane += step) {
        least = MIN(least, lows[lane]);
        peak = MAX(peak, highs[lane]);
    }
    for (; at < size; at += step) {
        least = MIN(least, values[at]);
        peak = MAX(peak, values[at]);
    }
    return observe(plane, least, peak);
}

/* Moves plane->bits, which are set for high pixels, into the bitmap. */
static void store(TautPlane *plane, TautSpan span)
{
    uint64_t *row = plane->bitmap->words + taut_bitmap_row_start(plane->bitmap, span.y);
    const uint64_t flip = plane->holds_low ? UINT64_MAX : 0;
    for (size_t first = 0; first < span.count; first += 64) {
        uint64_t word = plane->bits[first / 64] ^ flip;
        if (span.count - first < 64)
            word &= (UINT64_C(1) << (span.count - first)) - 1;
        if (word && span.step == 1) {
            const size_t x = span.x + first;
            row[x / 64] |= word << x % 64;
            const uint64_t spill = x % 64 ? word >> (64 - x % 64) : 0;
            if (spill)
                row[x / 64 + 1] |= spill;
            continue;
        }
        for (; word; word &= word - 1) {
            const size_t x = span.x + (first + (size_t)__builtin_ctzll(word)) * span.step;
            row[x / 64] |= UINT64_C(1) << x % 64;
        }
    }
}

static void store_reaching(TautPlane *plane, TautSpan span, const uint8_t *values, size_t step,
                           uint8_t cut)
{
    memset(plane->bits, 0, (span.count + 63) / 64 * sizeof *plane->bits);
    plane->bitmap->threshold(values, span.count, step, cut, plane->bits);
    store(plane, span);
}

void taut_plane_add_bytes(TautPlane *plane, TautSpan span, const uint8_t *values, size_t step)
{
    if (!is_settled(plane) && !observe_bytes(plane, values, span.count, step))
        return;
    store_reaching(plane, span, values, step, (uint8_t)current_cut(plane));
}

void taut_plane_add_values(TautPlane *plane, TautSpan span, uint16_t *values)
{
    if (!is_settled(plane)) {
        uint16_t least = UINT16_MAX, peak = 0;
        for (size_t i = 0; i < span.count; i++) {
            least = MIN(least, values[i]);
            peak = MAX(peak, values[i]);
        }
        if (!observe(plane, least, peak))
            return;
    }
    /* Both bytes of a value get the answer, so that their order does not matter. */
    const uint16_t cut = (uint16_t)current_cut(plane);
    for (size_t i = 0; i < span.count; i++)
        values[i] = values[i] >= cut ? UINT16_MAX : 0;
    store_reaching(plane, span, (const uint8_t *)values, sizeof *values, 1);
}

static uint64_t swap_groups(uint64_t word, uint64_t lower_groups, unsigned width)
{
    return (word & lower_groups) << width | (word >> width & lower_groups);
}

void taut_plane_add_bits(TautPlane *plane, TautSpan span, const uint8_t *bytes)
{
    memcpy(plane->bits, bytes, (span.count + 7) / 8);
    for (size_t i = 0; i < (span.count + 63) / 64; i++) {
        uint64_t word = GUINT64_FROM_LE(plane->bits[i]);
        word = swap_groups(word, UINT64_C(0x5555555555555555), 1);
        word = swap_groups(word, UINT64_C(0x3333333333333333), 2);
        plane->bits[i] = swap_groups(word, UINT64_C(0x0f0f0f0f0f0f0f0f), 4);
    }
    store(plane, span);
}

bool taut_plane_is_solid(const TautPlane *plane)
{
    return plane->least == plane->peak &&
           (plane->peak == plane->scale.full || plane->peak == plane->scale.one);
}

TautPlaneFault taut_plane_find_fault(const TautPlane *plane)
{
    if (plane->peak > 0 && plane->peak < plane->cut && plane->peak != plane->scale.one)
        return TAUT_PLANE_ALL_LOW;
    if (plane->scale.wants_low && plane->least >= plane->cut && plane->least < plane->scale.full)
        return TAUT_PLANE_ALL_HIGH;
    return TAUT_PLANE_SOUND;
}

TautBitmap *taut_plane_finish(TautPlane *plane)
{
    if (plane->holds_low != plane->scale.wants_low)
        taut_bitmap_invert(plane->bitmap);
    return g_steal_pointer(&plane->bitmap);
}
