/* Hands a row of indices on as colours and, where they are wanted, as stored values. */
#include "palette.h"

#include <string.h>

void palette_init(Palette *palette)
{
    *palette = (Palette){0};
    for (size_t i = 0; i < PALETTE_SIZE; i++)
        palette->rgba[i][3] = 255;
}

void palette_add(const Palette *palette, const uint8_t *indices, TautSpan span, Decoding *decoding)
{
    if (span.count == 0)
        return;
    const size_t n_channels = decoding->layout.n_channels, last = span.count - 1;
    uint8_t *row = decoding->row;
    /* Four bytes are one move, and the next pixel covers an alpha that is not wanted. */
    for (size_t i = 0; i < last; i++)
        memcpy(row + i * n_channels, palette->rgba[indices[i]], 4);
    memcpy(row + last * n_channels, palette->rgba[indices[last]], n_channels);

    if (!decoding_wants_values(decoding, span.y)) {
        decoding_add(decoding, span, row);
        return;
    }
    int64_t *values = decoding->values;
    for (size_t i = 0; i < span.count; i++)
        values[i] = indices[i];
    decoding_add_values(decoding, span, row, values);
}

void palette_add_clear(TautSpan span, Decoding *decoding)
{
    if (span.count == 0)
        return;
    memset(decoding->row, 0, span.count * decoding->layout.n_channels);
    if (decoding_wants_values(decoding, span.y)) {
        memset(decoding->values, 0, span.count * sizeof *decoding->values);
        decoding_add_values(decoding, span, decoding->row, decoding->values);
    } else {
        decoding_add(decoding, span, decoding->row);
    }
}
