/* Cuts a contour into its four quadrants, and tests each for a factor that is not straight. */
#include "words/quadrants.h"

#include "words/duval.h"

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

int32_t taut_word_skip_christoffel_factors(const char *word, int32_t length, char least)
{
    const char greatest = taut_letter_turn(least, 1);
    const char beyond = taut_letter_turn(least, 2);
    int32_t done = 0;
    while (done < length && word[done] == greatest)
        done++;

    TautDuval duval = taut_duval_begin();
    TautSlope power;
    while (done < length && word[done] == least &&
           taut_duval_next(&duval, word + done, length - done, greatest, beyond, &power))
        done += power.length;
    return done;
}

/* It needs no decomposition first: a convex quadrant ends where the next one's new letter shows. */
bool taut_word_is_convex(const char *word, size_t length)
{
    int32_t done = 0;
    for (int32_t quadrant = 0; quadrant < 4; quadrant++) {
        const char least = taut_letter_turn(TAUT_DOWN, -quadrant);
        if (quadrant > 0 && (size_t)done < length && word[done] != least)
            return false;
        done += taut_word_skip_christoffel_factors(word + done, (int32_t)length - done, least);
    }
    return (size_t)done == length;
}
