/* TIFF through libtiff, a row, a strip or a tile at a time. */
#include "readers.h"
#include "tiff-samples.h"
#include "tiff-tags.h"

enum {
    LARGEST_BLOCK = 1 << 30,
    LARGEST_WHOLE_STRIP = 1 << 24,
};

typedef struct {
    FILE *stream;
    uint64_t size;
    bool overrun; /* libtiff asked for bytes past the end */
    char *fault;  /* its first complaint */
} Source;

/* What is decoded at once. */
typedef struct {
    uint32_t width, height;
    size_t row_size, size;
} Block;

static tmsize_t read_bytes(thandle_t handle, void *bytes, tmsize_t count)
{
    Source *source = handle;
    const tmsize_t n_read = (tmsize_t)fread(bytes, 1, (size_t)count, source->stream);
    source->overrun |= n_read < count;
    return n_read;
}

static toff_t seek(thandle_t handle, toff_t offset, int whence)
{
    Source *source = handle;
    source->overrun |= whence == SEEK_SET && offset > source->size;
    return (toff_t)(fseeko(source->stream, (off_t)offset, whence) ? -1 : ftello(source->stream));
}

static toff_t get_size(thandle_t handle)
{
    return ((const Source *)handle)->size;
}

static int leave_open(thandle_t handle G_GNUC_UNUSED)
{
    return 0;
}

G_GNUC_PRINTF(4, 0)
static int on_error(TIFF *tiff G_GNUC_UNUSED, void *data, const char *module G_GNUC_UNUSED,
                    const char *format, va_list arguments)
{
    Source *source = data;
    if (!source->fault)
        source->fault = g_strdup_vprintf(format, arguments);
    return 1;
}

/* Most warnings are about metadata, but the fax and JPEG decoders warn when they make up pixels. */
G_GNUC_PRINTF(4, 0)
static int on_warning(TIFF *tiff, void *data, const char *module, const char *format,
                      va_list arguments)
{
    if (module && (g_str_has_prefix(module, "Fax") || g_str_equal(module, "JPEGLib") ||
                   (g_str_equal(module, "JPEGPreDecode") && g_str_has_prefix(format, "Improper"))))
        on_error(tiff, data, module, format, arguments);
    return 1;
}

static bool fail(const Source *source, GError **error)
{
    return taut_fail(error, TAUT_ERROR_INPUT, "bad TIFF: %s",
                     source->overrun ? "the file is cut short"
                     : source->fault ? source->fault
                                     : "it cannot be decoded");
}

static bool is_thumbnail(TIFF *tiff)
{
    uint32_t kind = 0;
    return TIFFGetField(tiff, TIFFTAG_SUBFILETYPE, &kind) && kind & FILETYPE_REDUCEDIMAGE;
}

/* The first that is not a small copy of another. `n_left` directories follow it. */
static bool choose_page(TIFF *tiff, Source *source, uint32_t *n_left, GError **error)
{
    while (is_thumbnail(tiff) && !TIFFLastDirectory(tiff)) {
        if (!TIFFReadDirectory(tiff))
            return fail(source, error);
    }
    const uint32_t n_passed = TIFFCurrentDirectory(tiff) + 1U;
    const uint32_t n_directories = TIFFNumberOfDirectories(tiff);
    *n_left = n_directories - MIN(n_passed, n_directories);
    if (source->overrun)
        return fail(source, error);
    /* What libtiff got over so far is about metadata. */
    g_clear_pointer(&source->fault, g_free);
    return true;
}

/* This leaves the page. */
static void note_other_pages(TIFF *tiff, uint32_t n_left, Decoding *decoding)
{
    const uint64_t n_slices = tiff_count_slices(tiff);
    uint32_t n_pages = 1 + n_left;
    for (; n_left && TIFFReadDirectory(tiff); n_left--)
        n_pages -= is_thumbnail(tiff);
    if (n_slices > n_pages)
        decoding_note(decoding,
                      "the file is an ImageJ stack of %" PRIu64 " slices; the first was used",
                      n_slices);
    else if (n_pages > 1)
        decoding_note(decoding, "the file has %u pages; page 1 was used", n_pages);
}

static bool check_extents(TIFF *tiff, Source *source, GError **error)
{
    const uint32_t count = TIFFIsTiled(tiff) ? TIFFNumberOfTiles(tiff) : TIFFNumberOfStrips(tiff);
    for (uint32_t i = 0; i < count && !source->overrun; i++) {
        const uint64_t offset = TIFFGetStrileOffset(tiff, i);
        const uint64_t size = TIFFGetStrileByteCount(tiff, i);
        source->overrun = offset > source->size || size > source->size - offset;
        if (size == 0)
            return taut_fail(error, TAUT_ERROR_INPUT, "bad TIFF: a strip or tile is missing");
    }
    return !source->overrun || fail(source, error);
}

static bool is_deflated(TIFF *tiff)
{
    uint16_t compression = 0;
    TIFFGetField(tiff, TIFFTAG_COMPRESSION, &compression);
    return compression == COMPRESSION_ADOBE_DEFLATE || compression == COMPRESSION_DEFLATE;
}

/* Strips go row by row, as one may be the whole image. Planes cannot: a decoder does not resume.
 * And libtiff inflates only whole strips with libdeflate, which is far faster than zlib. */
static Block measure_block(TIFF *tiff, const TiffSamples *samples)
{
    Block block = {.width = (uint32_t)samples->layout.width, .height = 1};
    if (TIFFIsTiled(tiff)) {
        TIFFGetField(tiff, TIFFTAG_TILEWIDTH, &block.width);
        TIFFGetField(tiff, TIFFTAG_TILELENGTH, &block.height);
    } else if (samples->planar ||
               (is_deflated(tiff) && TIFFStripSize64(tiff) <= LARGEST_WHOLE_STRIP)) {
        TIFFGetFieldDefaulted(tiff, TIFFTAG_ROWSPERSTRIP, &block.height);
        block.height = MIN(block.height, (uint32_t)samples->layout.height);
    }
    block.row_size = TIFFIsTiled(tiff) ? TIFFTileRowSize64(tiff) : TIFFScanlineSize64(tiff);
    if (!g_size_checked_mul(&block.size, block.row_size, block.height))
        block.size = SIZE_MAX;
    return block;
}

/* Some programs pad the last strip, and then libdeflate silently leaves out the end of the picture.
 */
static void guard_short_strip(TIFF *tiff, int64_t rows_left)
{
    uint32_t rows_per_strip = 0;
    if (!TIFFIsTiled(tiff) && is_deflated(tiff) &&
        TIFFGetField(tiff, TIFFTAG_ROWSPERSTRIP, &rows_per_strip) && rows_left < rows_per_strip)
        TIFFSetField(tiff, TIFFTAG_DEFLATE_SUBCODEC, DEFLATE_SUBCODEC_ZLIB);
}

static bool decode_block(TIFF *tiff, const TiffSamples *samples, Block block, uint32_t x,
                         uint32_t y, uint8_t *bytes)
{
    guard_short_strip(tiff, samples->layout.height - y);
    if (!TIFFIsTiled(tiff) && !samples->planar && block.height == 1)
        return TIFFReadScanline(tiff, bytes, y, 0) > 0;
    const tmsize_t size = (tmsize_t)block.size;
    for (size_t i = 0; i < (samples->planar ? samples->n_used : 1); i++, bytes += size) {
        const uint16_t plane = (uint16_t)samples->used[i];
        const tmsize_t n_read =
            TIFFIsTiled(tiff)
                ? TIFFReadEncodedTile(tiff, TIFFComputeTile(tiff, x, y, 0, plane), bytes, size)
                : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, y, plane), bytes, size);
        if (n_read <= 0)
            return false;
    }
    return true;
}

static void add_block(TiffSamples *samples, Block block, int64_t x, int64_t y, const uint8_t *bytes,
                      Decoding *decoding)
{
    const size_t count = (size_t)MIN(block.width, samples->layout.width - x);
    const int64_t end = MIN(y + block.height, samples->layout.height);
    for (; y < end; y++, bytes += block.row_size) {
        const uint8_t *rows[TIFF_MAX_CHANNELS] = {0};
        for (size_t i = 0; i < samples->n_used; i++)
            rows[i] = bytes + (samples->planar ? i * block.size : 0);
        tiff_samples_add(samples, rows, (TautSpan){(int32_t)y, (size_t)x, 1, count}, decoding);
    }
}

static bool read_blocks(TIFF *tiff, const Source *source, TiffSamples *samples, Decoding *decoding,
                        GError **error)
{
    const Block block = measure_block(tiff, samples);
    if (block.size == 0)
        return fail(source, error);
    if (block.size > LARGEST_BLOCK)
        return taut_fail(error, TAUT_ERROR_LIMIT, "a strip or tile is past the limit of 1 GiB");
    g_autofree uint8_t *bytes =
        taut_allocate(samples->planar ? samples->n_used : 1, block.size, error);
    if (!bytes || !decoding_start(decoding, samples->layout, error))
        return false;
    for (int64_t y = 0; y < samples->layout.height; y += block.height) {
        for (int64_t x = 0; x < samples->layout.width; x += block.width) {
            if (!decode_block(tiff, samples, block, (uint32_t)x, (uint32_t)y, bytes) ||
                source->fault)
                return fail(source, error);
            add_block(samples, block, x, y, bytes, decoding);
        }
    }
    return true;
}

static bool read_page(TIFF *tiff, Source *source, Decoding *decoding, GError **error)
{
    TiffSamples samples;
    uint32_t n_left = 0;
    if (!choose_page(tiff, source, &n_left, error) ||
        !tiff_samples_describe(&samples, tiff, error) ||
        !taut_bitmap_check_size(samples.layout.width, samples.layout.height, error) ||
        !check_extents(tiff, source, error) ||
        !read_blocks(tiff, source, &samples, decoding, error))
        return false;
    if (samples.n_used < samples.n_stored) {
        decoding_note(decoding, "the image has %zu channels; those after its %s were ignored",
                      samples.n_stored, samples.n_used < 3 ? "first" : "colours");
    }
    decoding->clipped = samples.clipped;
    decoding->metadata.narrowed = samples.depth > 16 || samples.format == SAMPLEFORMAT_INT ||
                                  samples.format == SAMPLEFORMAT_IEEEFP;
    decoding->scale = tiff_find_scale(tiff);
    uint16_t orientation = 0;
    TIFFGetField(tiff, TIFFTAG_ORIENTATION, &orientation);
    decoding->orientation = orientation;
    if (decoding_wants_metadata(decoding) && !tiff_read_metadata(tiff, &decoding->metadata, error))
        return false;
    note_other_pages(tiff, n_left, decoding);
    return true;
}

bool taut_module_read_tiff(FILE *stream, Decoding *decoding, GError **error)
{
    Source source = {.stream = stream};
    source.size = seek(&source, 0, SEEK_END);
    seek(&source, 0, SEEK_SET);
    TIFFOpenOptions *options = TIFFOpenOptionsAlloc();
    if (!options)
        return taut_fail(error, TAUT_ERROR_MEMORY, "libtiff could not start");
    TIFFOpenOptionsSetErrorHandlerExtR(options, on_error, &source);
    TIFFOpenOptionsSetWarningHandlerExtR(options, on_warning, &source);
    /* libtiff insists on a function for writing, which it does not call in this mode. */
    TIFF *tiff = TIFFClientOpenExt("image", "rm", &source, read_bytes, read_bytes, seek, leave_open,
                                   get_size, NULL, NULL, options);
    TIFFOpenOptionsFree(options);
    const bool done = tiff ? read_page(tiff, &source, decoding, error) : fail(&source, error);
    if (tiff)
        TIFFClose(tiff);
    g_free(source.fault);
    return done;
}
