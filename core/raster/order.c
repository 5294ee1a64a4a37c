/* A radix sort, least digit first, on each point's place in the box of them all. */
#include "raster/order.h"

#include <string.h>

enum {
    DIGIT_BITS = 11,
    N_DIGITS = 1 << DIGIT_BITS,
    FEW_POINTS = 64, /* too few to pay for a table of digits */
};

/* A key is the row above the column, both counted from the origin. */
typedef struct {
    TautPoint origin;
    uint32_t column_bits, bits;
} Keys;

static Keys fit_keys(const TautPoint *points, size_t count)
{
    TautPoint least = points[0];
    TautPoint greatest = points[0];
    for (size_t i = 1; i < count; i++) {
        least = (TautPoint){MIN(least.x, points[i].x), MIN(least.y, points[i].y)};
        greatest = (TautPoint){MAX(greatest.x, points[i].x), MAX(greatest.y, points[i].y)};
    }
    const uint32_t column_bits = g_bit_storage((uint32_t)greatest.x - (uint32_t)least.x);
    const uint32_t row_bits = g_bit_storage((uint32_t)greatest.y - (uint32_t)least.y);
    return (Keys){least, column_bits, column_bits + row_bits};
}

static size_t digit_of(Keys keys, TautPoint point, uint32_t shift)
{
    const uint64_t row = (uint32_t)point.y - (uint32_t)keys.origin.y;
    const uint64_t column = (uint32_t)point.x - (uint32_t)keys.origin.x;
    return ((row << keys.column_bits | column) >> shift) % N_DIGITS;
}

static bool deal_by_digit(Keys keys, uint32_t shift, const TautPoint *from, TautPoint *to,
                          size_t count, TautPace *pace, GError **error)
{
    size_t next[N_DIGITS + 1] = {0};
    for (size_t i = 0; i < count; i++) {
        if (!taut_pace_item(pace, i, count, error))
            return false;
        next[digit_of(keys, from[i], shift) + 1]++;
    }
    for (size_t digit = 1; digit < N_DIGITS; digit++)
        next[digit] += next[digit - 1];
    for (size_t i = 0; i < count; i++) {
        if (!taut_pace_item(pace, i, count, error))
            return false;
        to[next[digit_of(keys, from[i], shift)]++] = from[i];
    }
    return true;
}

static void sort_by_insertion(TautPoint *points, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        const TautPoint point = points[i];
        size_t place = i;
        for (; place > 0 && taut_point_compare(point, points[place - 1]) < 0; place--)
            points[place] = points[place - 1];
        points[place] = point;
    }
}

bool taut_sort_points(TautPoint *points, size_t count, TautPace *pace, GError **error)
{
    if (count <= FEW_POINTS) {
        sort_by_insertion(points, count);
        return true;
    }
    g_autofree TautPoint *spare = taut_allocate(count, sizeof *spare, error);
    if (!spare)
        return false;
    const Keys keys = fit_keys(points, count);
    TautPoint *const buffers[2] = {points, spare};
    size_t current = 0;
    for (uint32_t shift = 0; shift < keys.bits; shift += DIGIT_BITS, current ^= 1) {
        if (!deal_by_digit(keys, shift, buffers[current], buffers[current ^ 1], count, pace, error))
            return false;
    }
    if (current)
        memcpy(points, spare, count * sizeof *points);
    return true;
}
