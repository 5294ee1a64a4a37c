/* A span of any layout as stretches of one tone. Most pictures of masks and labels have few. */
#pragma once

#include "taut-host.h"

#include <string.h>

enum {
    TAUT_FULL = UINT16_MAX,
    TAUT_LEVEL = TAUT_FULL / UINT8_MAX,            /* one of 255 */
    TAUT_HALF = 128 * TAUT_LEVEL - TAUT_LEVEL / 2, /* the least that rounds to 128 of 255 */
    TAUT_ALPHA = 3,
};

/* A pixel as it is stored, and as it shows, from 0 to TAUT_FULL. */
typedef struct {
    int64_t value;
    uint16_t rgba[4];
} TautTone;

typedef struct {
    const TautLayout *layout;
    const uint8_t *samples;
    const int64_t *values; /* NULL if they are in the samples, or do not matter */
    size_t count, pixel_size;
    size_t first, end;              /* the stretch in hand */
    size_t samples_end, values_end; /* of what is like its first pixel in either */
} TautStretches;

static inline TautStretches taut_stretches_begin(const TautLayout *layout, size_t count,
                                                 const uint8_t *samples, const int64_t *values)
{
    return (TautStretches){layout, samples, values, count,
                           .pixel_size = layout->n_channels * taut_layout_sample_size(layout)};
}

/* The first item after `first` that differs from it. Such a stretch equals itself an item on. */
static inline size_t taut_find_change(const void *items, size_t size, size_t first, size_t count)
{
    const uint8_t *bytes = items;
    const size_t end = count * size;
    size_t at = (first + 1) * size;
    for (uint64_t these, before; at + sizeof these <= end; at += sizeof these) {
        memcpy(&these, bytes + at, sizeof these);
        memcpy(&before, bytes + at - size, sizeof before);
        if (these != before)
            return (uint32_t)(at + (size_t)__builtin_ctzll(GUINT64_FROM_LE(these ^ before)) / 8) /
                   (uint32_t)size;
    }
    while (at < end && bytes[at] == bytes[at - size])
        at++;
    return at / size;
}

static inline bool taut_stretches_next(TautStretches *walk)
{
    walk->first = walk->end;
    if (walk->first == walk->count)
        return false;
    if (walk->samples_end == walk->first)
        walk->samples_end =
            taut_find_change(walk->samples, walk->pixel_size, walk->first, walk->count);
    if (walk->values_end == walk->first) {
        walk->values_end = walk->values ? taut_find_change(walk->values, sizeof *walk->values,
                                                           walk->first, walk->count)
                                        : walk->count;
    }
    walk->end = MIN(walk->samples_end, walk->values_end);
    return true;
}

TautTone taut_stretches_get_tone(const TautStretches *walk);

/* With the weights of Rec. 709. */
static inline uint32_t taut_tone_luma(TautTone tone)
{
    return (2126U * tone.rgba[0] + 7152U * tone.rgba[1] + 722U * tone.rgba[2] + 5000) / 10000;
}

/* The greatest difference in any colour, faded by the tone's transparency. */
static inline uint32_t taut_tone_distance(TautTone tone, TautTone background)
{
    uint32_t distance = 0;
    for (size_t i = 0; i < 3; i++)
        distance = MAX(distance, (uint32_t)ABS(tone.rgba[i] - background.rgba[i]));
    return distance * tone.rgba[TAUT_ALPHA] / TAUT_FULL;
}

static inline bool taut_tone_is_opaque(TautTone tone)
{
    return tone.rgba[TAUT_ALPHA] >= TAUT_HALF;
}

/* As 0xRRGGBB. */
uint32_t taut_tone_get_colour(TautTone tone);
TautTone taut_tone_from_colour(uint32_t colour);
