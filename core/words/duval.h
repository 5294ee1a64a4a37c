/* Duval++, of Provençal and Lachaud: Duval's algorithm with the Christoffel test built in. This one
 * never goes back. What is left over after a factor is a prefix of it, and so already known. */
#pragma once

#include "words/period.h"

#include <stdbool.h>

/* A word of `length` letters, of which `rise` are the greater of two. */
typedef struct {
    int32_t length, rise;
} TautSlope;

/* The `known` letters ahead are some copies of the Christoffel word `factor` and then a prefix of
 * it. `tail` is the second half of its standard factorization. */
typedef struct {
    int32_t known;
    TautSlope factor, tail;
} TautDuval;

static inline TautDuval taut_duval_begin(void)
{
    return (TautDuval){1, {1, 0}, {1, 1}};
}

static inline TautSlope taut_slope_add(TautSlope slope, TautSlope other, int32_t copies)
{
    return (TautSlope){slope.length + copies * other.length, slope.rise + copies * other.rise};
}

/* Goes back to where it was after that many letters. The first half of a standard factorization is
 * the longest proper prefix that is a Lyndon word. */
static inline void taut_duval_rewind(TautDuval *duval, int32_t known)
{
    duval->known = MAX(known, 1);
    while (duval->factor.length > duval->known) {
        duval->factor = taut_slope_add(duval->factor, duval->tail, -1);
        const int32_t copies = (duval->tail.length - 1) / duval->factor.length;
        duval->tail = taut_slope_add(duval->tail, duval->factor, -copies);
    }
}

/* Finds the first Lyndon factor with all its repeats, and gets ready for the word that follows
 * them. The word starts with the second of four letters, of which `third` and `fourth` are the
 * greater. False if the factor is not a Christoffel word on the second and third. */
static inline bool taut_duval_next(TautDuval *duval, const char *word, int32_t length, char third,
                                   char fourth, TautSlope *power)
{
    for (;;) {
        const TautSlope factor = duval->factor;
        const int32_t end = taut_period_end(word, length, duval->known, factor.length);
        const int32_t copies = end / factor.length;
        const int32_t left_over = end % factor.length;
        if (end == length || (word[end] != third && word[end] != fourth)) {
            *power = taut_slope_add((TautSlope){0, 0}, factor, copies);
            taut_duval_rewind(duval, left_over);
            return true;
        }
        /* The only longer Christoffel words are some copies of the factor and then its tail. */
        if (word[end] == fourth || left_over + 1 != duval->tail.length)
            return false;
        *duval = (TautDuval){end + 1, taut_slope_add(duval->tail, factor, copies),
                             taut_slope_add(duval->tail, factor, copies - 1)};
    }
}
