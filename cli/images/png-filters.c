/* Three of the filters make each pixel wait for the one to its left. So the bytes of a pixel go
 * side by side, in vectors that the compiler maps to whatever the processor has. And in a mask
 * nearly all residuals are 0: a run of those only repeats the pixel to the left, or the row above.
 */
#include "png-filters.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

/* So that each size of pixel gets loops of its own. */
#define SPECIALISED G_ALWAYS_INLINE static inline

enum {
    WORD = sizeof(uint64_t), /* no pixel is larger */
};

typedef uint8_t Packed __attribute__((vector_size(WORD)));
typedef int16_t Pixel __attribute__((vector_size(2 * WORD)));

/* The lanes beyond the pixel are 0. */
SPECIALISED Pixel load(const uint8_t *bytes, size_t size)
{
    uint64_t word = 0;
    for (size_t i = 0; i < size; i++)
        word |= (uint64_t)bytes[i] << 8 * i;
    return __builtin_convertvector((Packed)GUINT64_TO_LE(word), Pixel);
}

SPECIALISED void store(uint8_t *bytes, Pixel pixel, size_t size)
{
    const Packed packed = __builtin_convertvector(pixel, Packed);
    memcpy(bytes, &packed, size);
}

static inline uint64_t word_at(const uint8_t *bytes)
{
    uint64_t word;
    memcpy(&word, bytes, WORD);
    return GUINT64_FROM_LE(word);
}

static inline bool starts_with_zeros(const uint8_t *bytes, size_t size)
{
    return size >= WORD && word_at(bytes) == 0;
}

/* The bytes of the whole pixels that are 0, from the start. It may miss some in the last word. */
SPECIALISED size_t count_zeros(const uint8_t *bytes, size_t size, size_t pixel_size)
{
    size_t count = 0;
    for (; count + WORD <= size; count += WORD) {
        const uint64_t word = word_at(bytes + count);
        if (word) {
            count += (size_t)__builtin_ctzll(word) / 8;
            break;
        }
    }
    return count - count % pixel_size;
}

SPECIALISED void undo_sub(const uint8_t *restrict residuals, uint8_t *restrict row, size_t size,
                          size_t pixel_size)
{
    uint8_t left[WORD] = {0};
    for (size_t at = 0; at < size;) {
        if (starts_with_zeros(residuals + at, size - at)) {
            const size_t end = at + count_zeros(residuals + at, size - at, pixel_size);
            for (; at < end; at += pixel_size)
                memcpy(row + at, left, pixel_size);
            continue;
        }
        for (size_t i = 0; i < pixel_size; i++, at++)
            row[at] = left[i] = (uint8_t)(left[i] + residuals[at]);
    }
}

SPECIALISED void undo_average(const uint8_t *restrict residuals, uint8_t *restrict row, size_t size,
                              size_t pixel_size)
{
    uint8_t left[WORD] = {0};
    for (size_t at = 0; at < size;) {
        for (size_t i = 0; i < pixel_size; i++, at++)
            row[at] = left[i] = (uint8_t)((left[i] + row[at]) / 2 + residuals[at]);
    }
}

/* The neighbour that is nearest to left + up - corner, arranged so that little waits for `left`.
 * With `up` higher than the corner by `rise`, that is `left` unless it lies strictly between
 * corner - 2 rise and `up`. There it is `up` from corner - rise / 2 on, and the corner below that.
 * If `up` is the lower, flipping all bits turns the order round. */
static inline Pixel predict_paeth(Pixel left, Pixel up, Pixel corner)
{
    const Pixel flip = up < corner;
    const Pixel high = up ^ flip, low = corner ^ flip, rise = high - low;
    const Pixel place = left ^ flip;
    const Pixel between = (place > low - 2 * rise) & (place < high);
    const Pixel other = up ^ ((up ^ corner) & (place < low - (rise >> 1)));
    return (left & ~between) | (other & between);
}

static inline bool are_equal(Pixel a, Pixel b)
{
    return (uint64_t)__builtin_convertvector(a ^ b, Packed) == 0;
}

SPECIALISED void undo_paeth(const uint8_t *restrict residuals, uint8_t *restrict row, size_t size,
                            size_t pixel_size)
{
    Pixel left = {0}, corner = {0};
    for (size_t at = 0; at < size;) {
        if (starts_with_zeros(residuals + at, size - at) && are_equal(left, corner)) {
            at += count_zeros(residuals + at, size - at, pixel_size);
            left = corner = load(row + at - pixel_size, pixel_size);
            continue;
        }
        const Pixel up = load(row + at, pixel_size);
        left = (predict_paeth(left, up, corner) + load(residuals + at, pixel_size)) & UINT8_MAX;
        corner = up;
        store(row + at, left, pixel_size);
        at += pixel_size;
    }
}

/* The same for pixels of one byte, which a vector would only slow down. */
static void undo_paeth_bytes(const uint8_t *restrict residuals, uint8_t *restrict row, size_t size)
{
    int32_t left = 0, corner = 0;
    for (size_t at = 0; at < size;) {
        if (starts_with_zeros(residuals + at, size - at) && left == corner) {
            at += count_zeros(residuals + at, size - at, 1);
            left = corner = row[at - 1];
            continue;
        }
        const int32_t up = row[at], flip = -(up < corner);
        const int32_t low = corner ^ flip, rise = (up ^ flip) - low, place = left ^ flip;
        const int32_t other = place < low - (rise >> 1) ? corner : up;
        const bool between = (uint32_t)(low + rise - 1 - place) < (uint32_t)MAX(3 * rise - 1, 0);
        left = ((between ? other : left) + residuals[at]) & UINT8_MAX;
        corner = up;
        row[at++] = (uint8_t)left;
    }
}

SPECIALISED void undo_serial(PngFilter filter, const uint8_t *restrict residuals,
                             uint8_t *restrict row, size_t size, size_t pixel_size)
{
    if (filter == FILTER_SUB)
        undo_sub(residuals, row, size, pixel_size);
    else if (filter == FILTER_AVERAGE)
        undo_average(residuals, row, size, pixel_size);
    else if (pixel_size == 1)
        undo_paeth_bytes(residuals, row, size);
    else
        undo_paeth(residuals, row, size, pixel_size);
}

void png_unfilter(PngFilter filter, const uint8_t *restrict residuals, uint8_t *restrict row,
                  size_t size, size_t pixel_size)
{
    if (filter == FILTER_NONE) {
        memcpy(row, residuals, size);
    } else if (filter == FILTER_UP) {
        for (size_t i = 0; i < size; i++)
            row[i] = (uint8_t)(row[i] + residuals[i]);
    } else if (pixel_size == 1) {
        undo_serial(filter, residuals, row, size, 1);
    } else if (pixel_size == 2) {
        undo_serial(filter, residuals, row, size, 2);
    } else if (pixel_size == 3) {
        undo_serial(filter, residuals, row, size, 3);
    } else if (pixel_size == 4) {
        undo_serial(filter, residuals, row, size, 4);
    } else if (pixel_size == 6) {
        undo_serial(filter, residuals, row, size, 6);
    } else {
        undo_serial(filter, residuals, row, size, WORD);
    }
}
