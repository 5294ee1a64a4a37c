/* Hands a decoder's pixels on to the core, and gathers its notes. */
#include "decoding.h"

enum {
    LARGEST_HELD_SCAN = 1 << 28, /* bytes; an A4 page at 600 dpi and 16 bits fits */
};

static bool check_unchanged(TautLayout before, TautLayout layout, GError **error)
{
    return (before.width == layout.width && before.height == layout.height &&
            before.n_channels == layout.n_channels && before.max_value == layout.max_value &&
            before.stored == layout.stored) ||
           taut_fail(error, TAUT_ERROR_INPUT, "the picture changed while it was read");
}

/* Photos cover most of a scan, so to hold all of it costs little more, and it is decoded only once.
 * That needs samples which are all there is to a pixel, and which are not packed. */
static bool hold_scan(Decoding *decoding, GError **error)
{
    const TautLayout layout = decoding->layout;
    if (layout.stored != TAUT_STORED_IN_SAMPLES || layout.max_value == 1 ||
        taut_layout_row_size(&layout) * (uint64_t)layout.height > LARGEST_HELD_SCAN)
        return true;
    const TautBox whole = {0, 0, (int32_t)layout.width, (int32_t)layout.height};
    decoding->scan = scan_new(layout, &whole, 1, error);
    return decoding->scan != NULL;
}

bool decoding_start(Decoding *decoding, TautLayout layout, GError **error)
{
    if (decoding->reader)
        return check_unchanged(decoding->layout, layout, error);
    if (decoding->scan && !check_unchanged(decoding->scan->layout, layout, error))
        return false;
    layout.alpha_is_doubtful &= !decoding->trusts_alpha;
    decoding->layout = layout;
    if (decoding->region)
        decoding->cutouts =
            taut_cutouts_new(decoding->region, layout, decoding->orientation, error);
    else if (decoding->job)
        decoding->reader = taut_reader_new(decoding->job, layout, (TautPoint){0, 0}, error);
    if (decoding->reader && decoding->for_photos && !hold_scan(decoding, error))
        return false;
    if (decoding->cutouts || decoding->reader || decoding->scan)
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
    if (decoding->scan)
        scan_add_bits(decoding->scan, span, bytes);
    if (decoding->reader)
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
    if (decoding->scan)
        scan_add(decoding->scan, span, samples);
    if (decoding->reader)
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
    bool read = taut_reader_end_pass(decoding->reader, decoding->orientation, again, error);
    while (read && *again && decoding->scan) {
        for (int32_t y = 0; y < decoding->layout.height; y++)
            taut_reader_add(decoding->reader, taut_layout_row(&decoding->layout, y),
                            decoding->scan->rows[y].samples, NULL);
        read = taut_reader_end_pass(decoding->reader, decoding->orientation, again, error);
    }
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
    scan_free(decoding->scan);
}
