/* PNG, a row at a time. libpng reads the chunks round the pixels, and the pixels too unless their
 * rows can be used as they are stored. */
#include "exif.h"
#include "palette.h"
#include "png-rows.h"
#include "readers.h"

#include <png.h>
#include <string.h>

static void on_error(png_structp png, const char *message)
{
    taut_fail(png_get_error_ptr(png), TAUT_ERROR_INPUT, "bad PNG: %s", message);
    png_longjmp(png, 1);
}

/* Warnings are about metadata, which does not touch the pixels. */
static void on_warning(png_structp png G_GNUC_UNUSED, const char *message G_GNUC_UNUSED)
{
}

typedef enum {
    PATH_UNDECIDED,
    PATH_LIBPNG,
    PATH_FAST,
} Path;

typedef struct {
    FILE *stream;
    Decoding *decoding;
    png_infop info;
    Palette palette;
    uint8_t *indices; /* room for a row; NULL without a palette */

    Path path;
    uint8_t header[CHUNK_HEADER_SIZE]; /* of the first IDAT chunk */
    Bytes stand_in;                    /* what libpng has yet to read in its place */
} Reader;

/* With a zlib stream of no bytes, and its CRC. */
static const uint8_t empty_chunk[] = {0, 0, 0, 8, 'I', 'D', 'A',  'T',  0x78, 0x9c,
                                      3, 0, 0, 0, 0,   1,   0x48, 0x06, 0x89, 0xd2};

/* Whether choose_samples() and choose_indices() will ask for no change to the rows. */
static bool rows_serve_as_stored(png_structp png, png_infop info)
{
    const uint32_t depth = png_get_bit_depth(png, info);
    if (png_get_interlace_type(png, info) != PNG_INTERLACE_NONE)
        return false;
    if (png_get_color_type(png, info) == PNG_COLOR_TYPE_PALETTE)
        return depth == 8;
    return (depth == 1 || depth >= 8) && !png_get_valid(png, info, PNG_INFO_tRNS);
}

static bool is_pixel_header(png_structp png, Bytes read)
{
    return png_get_io_state(png) & PNG_IO_CHUNK_HDR && read.size == CHUNK_HEADER_SIZE &&
           memcmp(read.data + 4, "IDAT", 4) == 0;
}

/* On the fast path libpng gets an empty chunk for the pixels, and after it the rest of the file. */
static void read_bytes(png_structp png, png_bytep bytes, size_t count)
{
    Reader *reader = png_get_io_ptr(png);
    if (reader->stand_in.size == 0) {
        if (fread(bytes, 1, count, reader->stream) != count)
            png_error(png, "the file is cut short");
        if (reader->path != PATH_UNDECIDED || !is_pixel_header(png, (Bytes){bytes, count}))
            return;
        reader->path = rows_serve_as_stored(png, reader->info) ? PATH_FAST : PATH_LIBPNG;
        if (reader->path == PATH_LIBPNG)
            return;
        memcpy(reader->header, bytes, count);
        reader->stand_in = (Bytes){empty_chunk, sizeof empty_chunk};
    }
    g_assert(count <= reader->stand_in.size);
    memcpy(bytes, reader->stand_in.data, count);
    reader->stand_in = (Bytes){reader->stand_in.data + count, reader->stand_in.size - count};
}

static void read_density(png_unknown_chunkp chunk, Decoding *decoding)
{
    if (chunk->size == 9 && chunk->data[8] == PNG_RESOLUTION_METER) {
        decoding->scale = scale_from_density((Density){
            png_get_uint_32(chunk->data), png_get_uint_32(chunk->data + 4), MM_PER_METRE});
    }
}

static void read_exif(Bytes exif, Decoding *decoding)
{
    decoding->orientation = exif_find_orientation(exif);
    if (!scale_is_known(decoding->scale))
        decoding->scale = scale_from_density(exif_find_density(exif));
    if (!decoding->metadata.across)
        metadata_set_density(&decoding->metadata, exif_find_density(exif));
}

/* Gets every chunk that does not bear on the pixels. Returns whether it may be passed over. */
static int on_chunk(png_structp png, png_unknown_chunkp chunk)
{
    const Reader *reader = png_get_user_chunk_ptr(png);
    Decoding *decoding = reader->decoding;
    if (decoding_wants_metadata(decoding) && !decoding->row) {
        metadata_add_chunk(&decoding->metadata, (const char *)chunk->name,
                           (Bytes){chunk->data, chunk->size},
                           !(png_get_color_type(png, reader->info) & PNG_COLOR_MASK_COLOR));
    }
    if (memcmp(chunk->name, "pHYs", 4) == 0)
        read_density(chunk, decoding);
    if (memcmp(chunk->name, "eXIf", 4) == 0)
        read_exif((Bytes){chunk->data, chunk->size}, decoding);
    if (memcmp(chunk->name, "acTL", 4) == 0 && chunk->size >= 4 && !decoding->notes &&
        png_get_uint_32(chunk->data) > 1) {
        decoding_note(decoding,
                      "the file has %u frames; its still image, as a rule the first, was used",
                      png_get_uint_32(chunk->data));
    }
    return g_ascii_islower(chunk->name[0]);
}

static uint8_t *room_for_row(const Reader *reader)
{
    return reader->indices ? reader->indices : reader->decoding->row;
}

static void add_row(const Reader *reader, TautSpan span, const uint8_t *row)
{
    Decoding *decoding = reader->decoding;
    if (reader->indices)
        palette_add(&reader->palette, row, span, decoding);
    else if (decoding->layout.max_value == 1)
        decoding_add_bits(decoding, span, row);
    else
        decoding_add(decoding, span, row);
}

/* The rows from `first.y` on, each with the same columns. */
static void read_rows(png_structp png, const Reader *reader, TautSpan first, int32_t y_step)
{
    const int64_t height = reader->decoding->layout.height;
    for (TautSpan span = first; span.count && span.y < height; span.y += y_step) {
        png_read_row(png, room_for_row(reader), NULL);
        add_row(reader, span, room_for_row(reader));
    }
}

static void add_fast_row(int32_t y, const uint8_t *row, const void *data)
{
    const Reader *reader = data;
    add_row(reader, taut_layout_row(&reader->decoding->layout, y), row);
}

static bool read_fast_rows(png_structp png, const Reader *reader, GError **error)
{
    const TautLayout *layout = &reader->decoding->layout;
    const size_t row_size = png_get_rowbytes(png, reader->info);
    const PngShape shape = {MAX(row_size / (size_t)layout->width, 1), row_size,
                            (size_t)layout->height};
    const PngSink sink = {add_fast_row, reader, reader->decoding->n_threads};
    return png_rows_read(reader->stream, reader->header, shape, sink, error);
}

/* Pass by pass, because libpng can only merge them in a whole image. */
static void read_passes(png_structp png, const Reader *reader)
{
    const size_t width = (size_t)reader->decoding->layout.width;
    for (int32_t pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++) {
        const size_t x = (size_t)PNG_PASS_START_COL(pass);
        const size_t step = (size_t)PNG_PASS_COL_OFFSET(pass);
        const TautSpan first = {PNG_PASS_START_ROW(pass), x, step, (width + step - 1 - x) / step};
        read_rows(png, reader, first, PNG_PASS_ROW_OFFSET(pass));
    }
}

/* Plain black and white stays packed. All else is expanded to 8 or 16 bits. */
static void choose_samples(png_structp png, png_infop info, TautLayout *layout)
{
    const uint32_t depth = png_get_bit_depth(png, info);
    const bool gray = png_get_color_type(png, info) == PNG_COLOR_TYPE_GRAY;
    if (!gray || depth > 1 || png_get_valid(png, info, PNG_INFO_tRNS)) {
        png_set_expand(png);
        layout->stretch = gray && depth < 8 ? 255 / ((1U << depth) - 1) : 0;
    }
    png_read_update_info(png, info);
    layout->n_channels = png_get_channels(png, info);
    layout->max_value = (1U << png_get_bit_depth(png, info)) - 1;
}

/* libpng would expand the indices too, but they are wanted as well. */
static bool choose_indices(png_structp png, Reader *reader, TautLayout *layout, GError **error)
{
    png_colorp colours = NULL;
    png_bytep alphas = NULL;
    int n_colours = 0, n_alphas = 0;
    png_get_PLTE(png, reader->info, &colours, &n_colours);
    png_get_tRNS(png, reader->info, &alphas, &n_alphas, NULL);
    palette_init(&reader->palette);
    for (int i = 0; i < n_colours; i++) {
        const uint8_t rgba[] = {colours[i].red, colours[i].green, colours[i].blue,
                                i < n_alphas ? alphas[i] : 255};
        memcpy(reader->palette.rgba[i], rgba, sizeof rgba);
    }
    png_set_packing(png);
    png_set_check_for_invalid_index(png, 0);
    png_read_update_info(png, reader->info);
    layout->n_channels = n_alphas ? 4 : 3;
    layout->max_value = 255;
    layout->stored = TAUT_STORED_INDEX;
    reader->indices = taut_allocate((size_t)layout->width, 1, error);
    return reader->indices != NULL;
}

/* libpng leaves this by longjmp on an error, so nothing here may need cleaning up. */
G_NO_INLINE
static bool decode(png_structp png, Reader *reader, GError **error)
{
    png_infop info = reader->info;
    png_set_sig_bytes(png, 2);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    /* Named, for those builds of libpng that know animations and would keep this to themselves. */
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, (png_const_bytep) "acTL\0fcTL\0fdAT",
                                3);
    png_set_read_user_chunk_fn(png, reader, on_chunk);
    png_read_info(png, info);
    TautLayout layout = {.width = png_get_image_width(png, info),
                         .height = png_get_image_height(png, info)};
    if (!taut_bitmap_check_size(layout.width, layout.height, error))
        return false;
    if (png_get_color_type(png, info) != PNG_COLOR_TYPE_PALETTE)
        choose_samples(png, info, &layout);
    else if (!choose_indices(png, reader, &layout, error))
        return false;
    if (!decoding_start(reader->decoding, layout, error))
        return false;

    if (png_get_interlace_type(png, info) != PNG_INTERLACE_NONE)
        read_passes(png, reader);
    else if (reader->path == PATH_LIBPNG)
        read_rows(png, reader, taut_layout_row(&layout, 0), 1);
    else if (!read_fast_rows(png, reader, error))
        return false;
    png_read_end(png, info);
    return true;
}

static bool decode_guarded(png_structp png, Reader *reader, GError **error)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    return decode(png, reader, error);
}

static bool read_file(Reader reader, GError **error)
{
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
    reader.info = png_create_info_struct(png);
    png_set_read_fn(png, &reader, read_bytes);
    const bool done = reader.info ? decode_guarded(png, &reader, error)
                                  : taut_fail(error, TAUT_ERROR_MEMORY, "libpng could not start");
    png_destroy_read_struct(&png, &reader.info, NULL);
    g_free(reader.indices);
    return done;
}

bool read_png(FILE *stream, Decoding *decoding, GError **error)
{
    return read_file((Reader){.stream = stream, .decoding = decoding}, error);
}

bool read_png_by_libpng(FILE *stream, Decoding *decoding, GError **error)
{
    return read_file((Reader){stream, decoding, .path = PATH_LIBPNG}, error);
}
