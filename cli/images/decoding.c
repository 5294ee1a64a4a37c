/* Hands a decoder's pixels on to the core, and gathers its notes. */
#include "decoding.h"

bool decoding_start(Decoding *decoding, TautLayout layout, GError **error)
{
    decoding->layout = layout;
    if (decoding->region)
        decoding->cutouts =
            taut_cutouts_new(decoding->region, layout, decoding->orientation, error);
    else
        decoding->sampler = taut_sampler_new(decoding->rule, layout, error);
    if (decoding->cutouts || decoding->sampler)
        decoding->row = taut_allocate(taut_layout_row_size(&layout), 1, error);
    if (decoding->row && layout.stored != TAUT_STORED_IN_SAMPLES) {
        decoding->values = taut_allocate((size_t)layout.width, sizeof *decoding->values, error);
        return decoding->values != NULL;
    }
    return decoding->row != NULL;
}

void decoding_add(Decoding *decoding, TautSpan span, const uint8_t *samples)
{
    if (decoding->cutouts)
        taut_cutouts_add(decoding->cutouts, span, samples);
    else
        taut_sampler_add(decoding->sampler, span, samples);
}

void decoding_add_bits(Decoding *decoding, TautSpan span, const uint8_t *bytes)
{
    if (decoding->cutouts)
        taut_cutouts_add_bits(decoding->cutouts, span, bytes);
    else
        taut_sampler_add_bits(decoding->sampler, span, bytes);
}

bool decoding_wants_values(const Decoding *decoding, int32_t y G_GNUC_UNUSED)
{
    return decoding->sampler != NULL;
}

void decoding_add_values(Decoding *decoding, TautSpan span, const uint8_t *samples,
                         const int64_t *values G_GNUC_UNUSED)
{
    decoding_add(decoding, span, samples);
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

TautBitmap *decoding_finish(Decoding *decoding, GError **error)
{
    if (taut_sampler_hides_colours(decoding->sampler))
        decoding_note(decoding, "every pixel is transparent; --channel gray reads the colours");
    return taut_sampler_finish(decoding->sampler, decoding->orientation, error);
}

void decoding_clear(Decoding *decoding)
{
    metadata_clear(&decoding->metadata);
    g_clear_pointer(&decoding->notes, g_ptr_array_unref);
    g_free(decoding->row);
    g_free(decoding->values);
    taut_sampler_free(decoding->sampler);
    taut_cutouts_free(decoding->cutouts);
}
