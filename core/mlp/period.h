/* A straight stretch of contour repeats itself, so it can be read eight letters at a time. */
#pragma once

#include <glib.h>
#include <stdint.h>
#include <string.h>

static inline uint64_t taut_eight_letters(const char *word)
{
    uint64_t letters;
    memcpy(&letters, word, sizeof letters);
    return GUINT64_FROM_LE(letters);
}

/* The first letter from `at` on that differs from the one `period` before it. If none before
 * `length` does, the greater of `at` and `length`. */
static inline int32_t taut_period_end(const char *word, int32_t length, int32_t at, int32_t period)
{
    for (; at + 8 <= length; at += 8) {
        const uint64_t difference =
            taut_eight_letters(word + at) ^ taut_eight_letters(word + at - period);
        if (difference)
            return at + __builtin_ctzll(difference) / 8;
    }
    while (at < length && word[at] == word[at - period])
        at++;
    return at;
}
