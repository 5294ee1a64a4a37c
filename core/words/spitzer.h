/* The Spitzer factorization on a stack: Algorithm 5 of Brlek, Lachaud, Provençal and Reutenauer,
 * "Lyndon + Christoffel = digitally convex". The stack holds the points between factors. */
#pragma once

#include "base/lattice.h"

/* Takes the next point of a path as a new factor, fusing it with those before it until the path
 * turns clockwise at every cut, and returns the new height of the stack. That leaves the hull on
 * the path's left, provided that the path is monotone: it never turns back along some axis. */
static inline size_t taut_spitzer_push(TautPoint *stack, size_t height, TautPoint point)
{
    while (height >= 2 && taut_cross(stack[height - 2], stack[height - 1], point) <= 0)
        height--;
    stack[height] = point;
    return height + 1;
}

/* The factorization itself, of a word on `least` and one other letter. A factor's slope is its
 * share of the other letter, and exceeds that of each of its proper prefixes; from one factor to
 * the next the slopes never rise. Returns where the factors end, to be freed with g_free(). */
size_t *taut_word_find_spitzer_factors(const char *word, size_t length, char least, size_t *count,
                                       GError **error);
