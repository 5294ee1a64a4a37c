#include "words/quadrants.h"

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

bool taut_quadrant_is_convex(TautQuadrant quadrant)
{
    for (size_t done = 0; done < quadrant.length;) {
        const char *rest = quadrant.word + done;
        const TautFactor factor =
            taut_word_first_lyndon_factor(rest, quadrant.length - done, quadrant.least);
        if (!taut_word_is_christoffel(rest, factor.length, quadrant.least))
            return false;
        done += factor.length * factor.power;
    }
    return true;
}

bool taut_word_is_convex(const char *word, size_t length)
{
    TautQuadrant quadrants[4];
    if (!taut_word_decompose(word, length, quadrants))
        return false;
    for (size_t i = 0; i < 4; i++) {
        if (!taut_quadrant_is_convex(quadrants[i]))
            return false;
    }
    return true;
}
