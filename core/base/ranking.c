/* A radix sort, least digit first, that passes over the digits in which all keys agree. */
#include "base/ranking.h"

#include <string.h>

enum {
    DIGIT_BITS = 8,
    N_DIGITS = 1 << DIGIT_BITS,
    FEW_RANKS = 32, /* too few to pay for a table of digits */
};

static void sort_by_insertion(TautRank *ranks, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        const TautRank rank = ranks[i];
        size_t place = i;
        for (; place > 0 && rank.key < ranks[place - 1].key; place--)
            ranks[place] = ranks[place - 1];
        ranks[place] = rank;
    }
}

static bool deal_by_digit(const TautRank *from, TautRank *to, size_t count, uint32_t shift,
                          TautPace *pace, GError **error)
{
    size_t next[N_DIGITS + 1] = {0};
    for (size_t i = 0; i < count; i++)
        next[(from[i].key >> shift) % N_DIGITS + 1]++;
    for (size_t digit = 1; digit < N_DIGITS; digit++)
        next[digit] += next[digit - 1];
    for (size_t i = 0; i < count; i++) {
        if (!taut_pace_item(pace, i, count, error))
            return false;
        to[next[(from[i].key >> shift) % N_DIGITS]++] = from[i];
    }
    return true;
}

bool taut_ranks_sort(TautRank *ranks, size_t count, TautPace *pace, GError **error)
{
    if (count <= FEW_RANKS) {
        sort_by_insertion(ranks, count);
        return true;
    }
    g_autofree TautRank *spare = taut_allocate(count, sizeof *spare, error);
    if (!spare)
        return false;
    uint64_t differing = 0;
    for (size_t i = 1; i < count; i++)
        differing |= ranks[i].key ^ ranks[0].key;

    TautRank *const buffers[2] = {ranks, spare};
    size_t current = 0;
    for (uint32_t shift = 0; shift < 64; shift += DIGIT_BITS) {
        if ((differing >> shift) % N_DIGITS == 0)
            continue;
        if (!deal_by_digit(buffers[current], buffers[current ^ 1], count, shift, pace, error))
            return false;
        current ^= 1;
    }
    if (current)
        memcpy(ranks, spare, count * sizeof *ranks);
    return true;
}
