#include "words/quadrants.h"

#include "words/period.h"

#include <string.h>

bool taut_word_decompose(const char *word, size_t length, TautQuadrant quadrants[static 4])
{
    /* The alphabets turn clockwise with the contour; the paper turns them the other way. */
    static const char leasts[4] = {TAUT_DOWN, TAUT_LEFT, TAUT_UP, TAUT_RIGHT};
    const char *const end = word + length;

    for (size_t i = 0; i < 4; i++) {
        const char least = leasts[i];

        /* The next alphabet's new letter first shows after an extreme side of the shape. That
         * side, a row of `least`, opens the next part. The last part takes what is left. */
        const char *cut = memchr(word, taut_letter_turn(least, -1), (size_t)(end - word));
        if (i == 3 && cut)
            return false;
        if (!cut)
            cut = end;
        while (i < 3 && cut > word && cut[-1] == least)
            cut--;

        quadrants[i] = (TautQuadrant){word, (size_t)(cut - word), least};
        if (memchr(word, taut_letter_turn(least, 2), quadrants[i].length))
            return false;
        word = cut;
    }
    return true;
}

/* A Christoffel word by its length, and that of the second half of its standard factorization. The
 * first half is its longest proper prefix that is a Lyndon word. */
typedef struct {
    int32_t length, tail;
} Christoffel;

/* Its longest prefix that is a Lyndon word of at most `limit` letters, or else its first letter. */
static Christoffel shorten(Christoffel word, int32_t limit)
{
    while (word.length > MAX(limit, 1)) {
        word.length -= word.tail;
        word.tail = (word.tail - 1) % word.length + 1;
    }
    return word;
}

/* Duval's algorithm with the Christoffel test built in, as in Provençal and Lachaud's Duval++, and
 * without going back: what is left over after a factor is a prefix of it, and so already known.
 * Returns where the first factor starts that is not a Christoffel word. */
static int32_t skip_christoffel_factors(const char *word, int32_t length, char least)
{
    const char greatest = taut_letter_turn(least, 1);
    const char beyond = taut_letter_turn(least, 2);
    int32_t start = 0;
    while (start < length && word[start] == greatest)
        start++;

    /* The letters from `start` to `end` are some copies of `factor` and then a prefix of it. */
    Christoffel factor = {1, 1};
    for (int32_t end = start; start < length && word[start] == least;) {
        end = taut_period_end(word, length, MAX(end, start + 1), factor.length);
        const int32_t left_over = (end - start) % factor.length;
        if (end == length || (word[end] != greatest && word[end] != beyond)) {
            start = end - left_over;
            factor = shorten(factor, left_over);
        } else if (word[end] == greatest && left_over + 1 == factor.tail) {
            end++;
            factor = (Christoffel){end - start, end - start - factor.length};
        } else {
            break;
        }
    }
    return start;
}

bool taut_quadrant_is_convex(TautQuadrant quadrant)
{
    const int32_t length = (int32_t)quadrant.length;
    return skip_christoffel_factors(quadrant.word, length, quadrant.least) == length;
}

/* It needs no decomposition first: a convex quadrant ends where the next one's new letter shows. */
bool taut_word_is_convex(const char *word, size_t length)
{
    int32_t done = 0;
    for (int32_t quadrant = 0; quadrant < 4; quadrant++) {
        const char least = taut_letter_turn(TAUT_DOWN, -quadrant);
        if (quadrant > 0 && (size_t)done < length && word[done] != least)
            return false;
        done += skip_christoffel_factors(word + done, (int32_t)length - done, least);
    }
    return (size_t)done == length;
}
