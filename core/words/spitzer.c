/* The Spitzer factorization of a word: Theorem 10 of "Lyndon + Christoffel = digitally convex". */
#include "words/spitzer.h"

/* Unlike the hull, it keeps a cut between two factors of equal slope. */
static bool slope_rises(TautPoint start, TautPoint cut, TautPoint end)
{
    return taut_cross(start, cut, end) < 0;
}

size_t *taut_word_find_spitzer_factors(const char *word, size_t length, char least, size_t *count,
                                       GError **error)
{
    g_autofree TautPoint *cuts = taut_allocate(length + 1, sizeof *cuts, error);
    if (!cuts)
        return NULL;
    size_t top = 0;
    for (size_t i = 0; i < length; i++) {
        const TautPoint end = taut_point_step(cuts[top], word[i] == least ? TAUT_RIGHT : TAUT_UP);
        while (top > 0 && slope_rises(cuts[top - 1], cuts[top], end))
            top--;
        cuts[++top] = end;
    }
    size_t *ends = taut_allocate(top, sizeof *ends, error);
    for (size_t i = 0; ends && i < top; i++)
        ends[i] = (size_t)(cuts[i + 1].x - cuts[i + 1].y);
    *count = top;
    return ends;
}
