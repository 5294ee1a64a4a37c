/* Hands a decoder's pixels on to the core, and gathers its notes. */
#include "decoding.h"

bool decoding_start(Decoding *decoding, TautLayout layout, GError **error)
{
    if (decoding->reader) {
        const TautLayout before = decoding->layout;
        return (before.width == layout.width && before.height == layout.height &&
                before.n_channels == layout.n_channels && before.max_value == layout.max_value &&
                before.stored == layout.stored) ||
               taut_fail(error, TAUT_ERROR_INPUT, "the picture changed while it was read");
    }
    layout.alpha_is_doubtful &= !decoding->trusts_alpha;
    decoding->layout = layout;
    if (decoding->region)
        decoding->cutouts =
            taut_cutouts_new(decoding->region, layout, decoding->orientation, error);
    else
        decoding->reader = taut_reader_new(decoding->job, layout, (TautPoint){0, 0}, error);
    if (decoding->cutouts || decoding->reader)
        decoding->row = taut_allocate(taut_layout_row_size(&layout), 1, error);
    if (decoding->row && layout.stored != TAUT_STORED_IN_SAMPLES) {
        decoding->values = taut_allocate((size_t)layout.width, sizeof *decoding->values, error);
        return decoding->values != NULL;
    }
    return decoding->row != NULL;
}

void decoding_add(Decoding *decoding, TautSpan span, const uint8_t *samples)
{
    decoding_add_values(decoding, span, samples, NULL);
}

void decoding_add_bits(Decoding *decoding, TautSpan span, const uint8_t *bytes)
{
    if (decoding->cutouts)
        taut_cutouts_add_bits(decoding->cutouts, span, bytes);
    else
        taut_reader_add_bits(decoding->reader, span, bytes);
}

bool decoding_wants_values(const Decoding *decoding, int32_t y)
{
    return decoding->reader && taut_reader_wants_values(decoding->reader, y);
}

void decoding_add_values(Decoding *decoding, TautSpan span, const uint8_t *samples,
                         const int64_t *values)
{
    if (decoding->cutouts)
        taut_cutouts_add(decoding->cutouts, span, samples);
    else
        taut_reader_add(decoding->reader, span, samples, values);
}

void decoding_note(Decoding *decoding, const char *format, ...)
{
    if (!decoding->notes)
        decoding->notes = g_ptr_array_new_with_free_func(g_free);
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(decoding->notes, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

bool decoding_end_pass(Decoding *decoding, bool *again, GError **error)
{
    const bool read = taut_reader_end_pass(decoding->reader, decoding->orientation, again, error);
    if (read && *again)
        g_clear_pointer(&decoding->notes, g_ptr_array_unref);
    else if (decoding->clipped &&
             (!read || taut_reader_get_outcome(decoding->reader).by != TAUT_BY_LABELS))
        decoding_note(decoding,
                      "floating-point samples run from 0 to 1; greater ones counted as 1");
    return read;
}

void decoding_clear(Decoding *decoding)
{
    metadata_clear(&decoding->metadata);
    g_clear_pointer(&decoding->notes, g_ptr_array_unref);
    g_free(decoding->row);
    g_free(decoding->values);
    taut_reader_free(decoding->reader);
    taut_cutouts_free(decoding->cutouts);
}
