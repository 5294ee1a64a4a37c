/* A straight stretch of contour repeats itself, so it can be read many letters at a time. */
#pragma once

#include "words/blocks.h"

/* The first letter from `at` on that differs from the one `period` before it. If none before
 * `length` does, the greater of `at` and `length`. */
static inline int32_t taut_period_end(const char *word, int32_t length, int32_t at, int32_t period)
{
    /* Most repeats are short, and an ordinary register has the answer soonest. */
    if (at + 8 <= length) {
        const uint64_t difference =
            taut_eight_letters(word + at) ^ taut_eight_letters(word + at - period);
        if (difference)
            return at + __builtin_ctzll(difference) / 8;
    }
    for (; at + TAUT_BLOCK <= length; at += TAUT_BLOCK) {
        const uint32_t differences = taut_block_differences(word + at, word + at - period);
        if (differences)
            return at + __builtin_ctz(differences);
    }
    while (at < length && word[at] == word[at - period])
        at++;
    return at;
}
