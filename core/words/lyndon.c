/* Duval's algorithm: Algorithm 1 of Brlek, Lachaud, Provençal and Reutenauer, "Lyndon + Christoffel
 * = digitally convex". */
#include <taut.h>

static int32_t rank(char letter, char least)
{
    return (letter - least) & 3;
}

TautFactor taut_word_first_lyndon_factor(const char *word, size_t length, char least)
{
    if (length == 0)
        return (TautFactor){0, 0};

    /* The letters before `end` are a power of a Lyndon word of `period` letters and a prefix of
     * it. A greater letter than the period predicts makes them all one Lyndon word. */
    size_t period = 1;
    size_t end = 1;
    for (; end < length; end++) {
        const char predicted = word[end - period];
        if (word[end] == predicted)
            continue;
        if (rank(word[end], least) < rank(predicted, least))
            break;
        period = end + 1;
    }
    return (TautFactor){period, end / period};
}
