/* Writes and recognises Christoffel words, by Christoffel's own definition: add `rise` again and
 * again modulo the length, and write the greater letter each time the sum wraps round. */
#include "base/lattice.h"

typedef struct {
    size_t run, rise, remainder;
    char letters[2];
} Generator;

static Generator make_generator(size_t run, size_t rise, char least)
{
    return (Generator){run, rise, 0, {least, taut_letter_turn(least, 1)}};
}

static inline char next_letter(Generator *generator)
{
    const bool wraps = generator->remainder >= generator->run;
    generator->remainder += wraps ? -generator->run : generator->rise;
    return generator->letters[wraps];
}

void taut_word_write_christoffel(char *word, size_t run, size_t rise, char least)
{
    Generator generator = make_generator(run, rise, least);
    for (size_t i = 0; i < run + rise; i++)
        word[i] = next_letter(&generator);
}

/* Algorithm 2 of "Lyndon + Christoffel = digitally convex", which as printed rejects single letters
 * and, for want of the divisor test, accepts 010011. */
bool taut_word_is_christoffel(const char *word, size_t length, char least)
{
    const char greatest = taut_letter_turn(least, 1);
    if (length <= 1)
        return length == 1 && (word[0] == least || word[0] == greatest);

    size_t rise = 0;
    for (size_t i = 0; i < length; i++)
        rise += word[i] == greatest;
    if (taut_greatest_common_divisor(length, rise) != 1)
        return false;

    Generator generator = make_generator(length - rise, rise, least);
    if (word[0] != next_letter(&generator) || word[length - 1] != greatest)
        return false;
    /* Between its first and last letters the word is a palindrome. */
    for (size_t front = 1, back = length - 2; front <= back; front++, back--) {
        const char letter = next_letter(&generator);
        if (word[front] != letter || word[back] != letter)
            return false;
    }
    return true;
}
