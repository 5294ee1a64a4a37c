/* Unpacks, narrows and looks up the samples of a TIFF. */
#include "tiff-samples.h"

#include "tiff-tags.h"

static uint16_t short_field(TIFF *tiff, uint32_t tag, uint16_t fallback)
{
    uint16_t value = 0;
    return TIFFGetField(tiff, tag, &value) ? value : fallback;
}

static bool check_depth(const TiffSamples *samples, GError **error)
{
    const uint16_t depth = samples->depth;
    const bool wide = depth == 16 || depth == 32 || depth == 64;
    const bool known = samples->format == SAMPLEFORMAT_IEEEFP ? wide
                       : samples->format == SAMPLEFORMAT_INT  ? wide || depth == 8
                                                              : wide || (depth >= 1 && depth < 16);
    return (known && samples->format <= SAMPLEFORMAT_VOID) ||
           taut_fail(
               error, TAUT_ERROR_INPUT,
               "this TIFF's kind of %d-bit sample is not supported; save it with 8 or 16 bits",
               depth);
}

static bool find_palette(TiffSamples *samples, TIFF *tiff, GError **error)
{
    const uint16_t **palette = samples->palette;
    if (samples->depth > 16 || samples->format != SAMPLEFORMAT_UINT ||
        !TIFFGetField(tiff, TIFFTAG_COLORMAP, &palette[0], &palette[1], &palette[2]))
        return taut_fail(error, TAUT_ERROR_INPUT, "bad TIFF: it has no usable palette");
    /* Entries are meant to have 16 bits, but some programs write 8. */
    for (size_t i = 0; i < (size_t)1 << samples->depth; i++) {
        if ((palette[0][i] | palette[1][i] | palette[2][i]) > 255)
            samples->palette_shift = 8;
    }
    return true;
}

static void find_alpha(TiffSamples *samples, TIFF *tiff)
{
    uint16_t n_extra = 0;
    const uint16_t *kinds = NULL;
    /* OpenCV writes RGBA without this tag. */
    if (!TIFFGetField(tiff, TIFFTAG_EXTRASAMPLES, &n_extra, &kinds) && samples->n_used == 3 &&
        samples->n_stored == 4) {
        samples->used[samples->n_used++] = 3;
        samples->layout.alpha_is_doubtful = true;
    }
    for (size_t i = 0; i < n_extra && n_extra + samples->n_used <= samples->n_stored; i++) {
        if (kinds[i] != EXTRASAMPLE_UNSPECIFIED) {
            samples->premultiplied = kinds[i] == EXTRASAMPLE_ASSOCALPHA && !samples->palette[0];
            samples->used[samples->n_used++] = samples->n_stored - n_extra + i;
            return;
        }
    }
}

static uint32_t find_max_value(const TiffSamples *samples)
{
    if (samples->depth > 16 || samples->format == SAMPLEFORMAT_IEEEFP)
        return UINT16_MAX;
    return ((1U << samples->depth) - 1) >> (samples->format == SAMPLEFORMAT_INT);
}

static TautStored find_stored(const TiffSamples *samples)
{
    if (samples->palette[0])
        return TAUT_STORED_INDEX;
    const bool fits = samples->depth <= 16 && samples->format != SAMPLEFORMAT_INT &&
                      samples->format != SAMPLEFORMAT_IEEEFP;
    return fits || samples->n_used > 2 ? TAUT_STORED_IN_SAMPLES : TAUT_STORED_NUMBER;
}

static void find_no_data(TiffSamples *samples, TIFF *tiff)
{
    g_autofree char *text = tiff_find_no_data(tiff);
    char *end = NULL;
    double number = text ? g_ascii_strtod(text, &end) : NAN;
    if (end == text || isnan(number))
        return;
    if (samples->format == SAMPLEFORMAT_IEEEFP && samples->depth == 32)
        number = (float)number;
    TautLayout *layout = &samples->layout;
    /* A double does not hold every integer of 64 bits. */
    if (samples->format == SAMPLEFORMAT_IEEEFP ||
        !g_ascii_string_to_signed(text, 10, INT64_MIN, INT64_MAX, &layout->no_data, NULL))
        layout->no_data = number_real_to_value(number);
    layout->has_no_data = layout->no_data != TAUT_NO_LABEL;
    if (!layout->has_no_data)
        samples->no_data = number;
    /* It holds for each band, and a colour is stored as 0xRRGGBB. */
    if (layout->has_no_data && samples->n_used > 2) {
        layout->has_no_data = samples->depth == 8 && layout->no_data >= 0 && layout->no_data <= 255;
        layout->no_data = layout->has_no_data ? layout->no_data * 0x010101 : 0;
    }
}

static void finish_layout(TiffSamples *samples, TIFF *tiff, uint16_t photometric)
{
    uint32_t width = 0, height = 0;
    TIFFGetField(tiff, TIFFTAG_IMAGEWIDTH, &width);
    TIFFGetField(tiff, TIFFTAG_IMAGELENGTH, &height);
    const uint16_t compression = short_field(tiff, TIFFTAG_COMPRESSION, 0);
    TautLayout *layout = &samples->layout;
    layout->width = width;
    layout->height = height;
    layout->n_channels = samples->n_used + (samples->palette[0] ? 2 : 0);
    layout->max_value = samples->palette[0] ? 255 : samples->max_narrowed;
    layout->zero_is_white = layout->zero_is_blank = photometric == PHOTOMETRIC_MINISWHITE;
    layout->stored = find_stored(samples);
    layout->lossy = compression == COMPRESSION_JPEG || compression == COMPRESSION_OJPEG;
    find_no_data(samples, tiff);
}

bool tiff_samples_describe(TiffSamples *samples, TIFF *tiff, GError **error)
{
    uint16_t photometric = short_field(tiff, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK);
    const bool planar = short_field(tiff, TIFFTAG_PLANARCONFIG, 0) == PLANARCONFIG_SEPARATE;
    if (photometric == PHOTOMETRIC_YCBCR && !planar &&
        short_field(tiff, TIFFTAG_COMPRESSION, 0) == COMPRESSION_JPEG &&
        TIFFSetField(tiff, TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB))
        photometric = PHOTOMETRIC_RGB;
    if (photometric > PHOTOMETRIC_MASK) {
        return taut_fail(error, TAUT_ERROR_INPUT,
                         "this TIFF's colours (CMYK, YCbCr, Lab or the like) are not supported; "
                         "save it as gray or RGB");
    }

    *samples = (TiffSamples){
        .depth = short_field(tiff, TIFFTAG_BITSPERSAMPLE, 1),
        .format = short_field(tiff, TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_UINT),
        .n_stored = short_field(tiff, TIFFTAG_SAMPLESPERPIXEL, 1),
        .n_used = photometric == PHOTOMETRIC_RGB ? 3 : 1,
        .used = {0, 1, 2},
        .no_data = NAN,
    };
    samples->planar = planar && samples->n_stored > 1;
    if (samples->n_stored < samples->n_used)
        return taut_fail(error, TAUT_ERROR_INPUT, "bad TIFF: it has too few channels");
    if (!check_depth(samples, error) ||
        (photometric == PHOTOMETRIC_PALETTE && !find_palette(samples, tiff, error)))
        return false;
    find_alpha(samples, tiff);
    samples->max_narrowed = find_max_value(samples);
    finish_layout(samples, tiff, photometric);
    return true;
}

/* libtiff leaves whole words in the processor's byte order, and other depths packed from the
 * highest bit. */
static uint64_t stored_at(const uint8_t *row, size_t index, uint16_t depth)
{
    switch (depth) {
    case 8:
        return row[index];
    case 16:
        return ((const uint16_t *)row)[index];
    case 32:
        return ((const uint32_t *)row)[index];
    case 64:
        return ((const uint64_t *)row)[index];
    default:
        break;
    }
    uint64_t value = 0;
    for (size_t bit = index * depth; bit < (index + 1) * depth; bit++)
        value = value << 1 | ((uint64_t)row[bit / 8] >> (7 - bit % 8) & 1U);
    return value;
}

/* To at most 16 bits, in such a way that nothing else turns into 0 or 1. Negative is 0. */
static uint32_t narrow(TiffSamples *samples, uint64_t stored)
{
    const bool is_float = samples->format == SAMPLEFORMAT_IEEEFP;
    const bool has_sign = is_float || samples->format == SAMPLEFORMAT_INT;
    if (stored == 0 || (has_sign && stored >> (samples->depth - 1)))
        return 0;
    if (is_float) {
        const double value = number_to_real(stored, samples->depth);
        samples->clipped |= value > 1;
        return number_real_to_sample(value);
    }
    if (samples->depth <= 16 || stored == 1)
        return (uint32_t)stored;
    return (uint32_t)MAX(stored >> (samples->depth - has_sign - 16), 2);
}

static void look_up(const TiffSamples *samples, uint32_t *pixel)
{
    const uint32_t index = pixel[0];
    pixel[3] = pixel[1] * 255 / samples->max_narrowed;
    for (size_t channel = 0; channel < 3; channel++)
        pixel[channel] = (uint32_t)samples->palette[channel][index] >> samples->palette_shift;
}

static void divide_by_alpha(const TautLayout *layout, uint32_t *pixel)
{
    const uint32_t alpha = pixel[layout->n_channels - 1];
    for (size_t channel = 0; alpha && channel + 1 < layout->n_channels; channel++)
        pixel[channel] = (MIN(pixel[channel], alpha) * layout->max_value + alpha / 2) / alpha;
}

static void convert(TiffSamples *samples, const uint8_t *const *rows, size_t count, uint8_t *out)
{
    const TautLayout layout = samples->layout;
    const size_t size = taut_layout_sample_size(&layout);
    for (size_t x = 0; x < count; x++) {
        uint32_t pixel[TIFF_MAX_CHANNELS] = {0};
        for (size_t i = 0; i < samples->n_used; i++) {
            const size_t index = samples->planar ? x : x * samples->n_stored + samples->used[i];
            pixel[i] = narrow(samples, stored_at(rows[i], index, samples->depth));
        }
        if (samples->palette[0])
            look_up(samples, pixel);
        if (samples->premultiplied)
            divide_by_alpha(&layout, pixel);
        for (size_t i = 0; i < layout.n_channels; i++)
            taut_sample_put(out, size, x * layout.n_channels + i, pixel[i]);
    }
}

/* The same for one gray or index a pixel. Masks are mostly stretches of one, converted once. */
static void convert_single(TiffSamples *samples, const uint8_t *row, size_t count, uint8_t *out)
{
    const uint16_t depth = samples->depth;
    const size_t size = taut_layout_sample_size(&samples->layout);
    const bool coloured = samples->palette[0] != NULL;
    for (size_t x = 0; x < count;) {
        const uint64_t stored = stored_at(row, x, depth);
        uint32_t pixel[TIFF_MAX_CHANNELS] = {narrow(samples, stored)};
        if (coloured)
            look_up(samples, pixel);
        do {
            for (size_t i = 0; coloured && i < 3; i++)
                out[3 * x + i] = (uint8_t)pixel[i];
            if (!coloured)
                taut_sample_put(out, size, x, pixel[0]);
            x++;
        } while (x < count && stored_at(row, x, depth) == stored);
    }
}

static void find_values(const TiffSamples *samples, const uint8_t *row, size_t count,
                        int64_t *values)
{
    const NumberType type = {samples->format == SAMPLEFORMAT_IEEEFP ? NUMBER_FLOAT
                             : samples->format == SAMPLEFORMAT_INT  ? NUMBER_SIGNED
                                                                    : NUMBER_UNSIGNED,
                             samples->depth};
    const size_t step = samples->planar ? 1 : samples->n_stored;
    const bool has_odd_no_data = type.kind == NUMBER_FLOAT && !isnan(samples->no_data);
    for (size_t x = 0; x < count; x++) {
        const uint64_t stored = stored_at(row, x * step, type.depth);
        const bool blank =
            has_odd_no_data && !islessgreater(number_to_real(stored, type.depth), samples->no_data);
        values[x] = blank ? 0 : number_to_value(type, stored);
    }
}

static void put_high_bytes_first(uint8_t *restrict out, const uint16_t *restrict row, size_t count)
{
    for (size_t i = 0; i < count; i++)
        taut_sample_put(out, 2, i, row[i]);
}

void tiff_samples_add(TiffSamples *samples, const uint8_t *const *rows, TautSpan span,
                      Decoding *decoding)
{
    const bool plain = samples->format == SAMPLEFORMAT_UINT && !samples->planar &&
                       !samples->palette[0] && !samples->premultiplied &&
                       samples->n_used == samples->n_stored;
    if (plain && samples->depth == 1 && samples->n_stored == 1) {
        decoding_add_bits(decoding, span, rows[0]);
    } else if (plain && samples->depth == 8) {
        decoding_add(decoding, span, rows[0]);
    } else if (plain && samples->depth == 16) {
        put_high_bytes_first(decoding->row, (const uint16_t *)rows[0],
                             span.count * samples->n_used);
        decoding_add(decoding, span, decoding->row);
    } else {
        if (samples->n_stored == 1)
            convert_single(samples, rows[0], span.count, decoding->row);
        else
            convert(samples, rows, span.count, decoding->row);
        if (decoding->values && decoding_wants_values(decoding, span.y)) {
            find_values(samples, rows[0], span.count, decoding->values);
            decoding_add_values(decoding, span, decoding->row, decoding->values);
        } else {
            decoding_add(decoding, span, decoding->row);
        }
    }
}
