/* Fractions of 128-bit integers: reduced, rounded and printed. */
#include "jewels/exact.h"

#include <float.h>
#include <math.h>

enum {
    BITS_PER_DIVISION = 32
};

static TautWide magnitude(TautWide value)
{
    return value < 0 ? -value : value;
}

TautRational taut_rational_reduce(TautWide numerator, TautWide denominator)
{
    TautWide divisor = denominator;
    for (TautWide rest = magnitude(numerator) % divisor; rest != 0;) {
        const TautWide next = divisor % rest;
        divisor = rest;
        rest = next;
    }
    return (TautRational){numerator / divisor, denominator / divisor};
}

/* Dividing doubles would round three times. Long division to two bits more than a double holds,
 * with the last bit set if anything remains, leaves one rounding, and that the right one. */
double taut_rational_to_double(TautRational value)
{
    TautWide quotient = magnitude(value.numerator) / value.denominator;
    TautWide rest = magnitude(value.numerator) % value.denominator;
    int32_t exponent = 0;
    while (rest != 0 && quotient >> (DBL_MANT_DIG + 1) == 0) {
        rest <<= BITS_PER_DIVISION;
        quotient = quotient << BITS_PER_DIVISION | rest / value.denominator;
        rest %= value.denominator;
        exponent -= BITS_PER_DIVISION;
    }
    const double size = ldexp((double)(quotient | (rest != 0)), exponent);
    return value.numerator < 0 ? -size : size;
}

/* Returns the end of what it wrote. */
static char *write_digits(char *text, TautWide value)
{
    char *end = text + 1;
    for (TautWide rest = value; rest >= 10; rest /= 10)
        end++;
    for (char *digit = end; digit > text; value /= 10)
        *--digit = (char)('0' + value % 10);
    return end;
}

char *taut_rational_to_text(TautRational value, char text[TAUT_RATIONAL_TEXT_SIZE])
{
    char *end = text;
    if (value.numerator < 0)
        *end++ = '-';
    end = write_digits(end, magnitude(value.numerator));
    *end++ = '/';
    end = write_digits(end, value.denominator);
    *end = '\0';
    return text;
}

TautVertex taut_exact_vertex_round(TautExactVertex vertex)
{
    return (TautVertex){taut_rational_to_double(vertex.x), taut_rational_to_double(vertex.y)};
}

TautExactVertex *taut_exact_vertices_add(TautExactVertices *vertices, size_t more, GError **error)
{
    TautExactVertex *items = taut_grow(vertices->items, &vertices->capacity, vertices->count + more,
                                       sizeof *items, error);
    if (!items)
        return NULL;
    vertices->items = items;
    vertices->count += more;
    return items + vertices->count - more;
}

void taut_exact_vertices_clear(TautExactVertices *vertices)
{
    g_free(vertices->items);
    *vertices = (TautExactVertices){0};
}
