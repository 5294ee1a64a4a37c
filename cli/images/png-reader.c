/* PNG through libpng, a row at a time. */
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

static void read_bytes(png_structp png, png_bytep bytes, size_t count)
{
    if (fread(bytes, 1, count, png_get_io_ptr(png)) != count)
        png_error(png, "the file is cut short");
}

typedef struct {
    Decoding *decoding;
    png_infop info;
} Listener;

/* Gets every chunk that does not bear on the pixels. Returns whether it may be passed over. */
static int on_chunk(png_structp png, png_unknown_chunkp chunk)
{
    const Listener *listener = png_get_user_chunk_ptr(png);
    Decoding *decoding = listener->decoding;
    if (decoding->region && !decoding->row) {
        metadata_add_chunk(&decoding->metadata, (const char *)chunk->name,
                           (Bytes){chunk->data, chunk->size},
                           !(png_get_color_type(png, listener->info) & PNG_COLOR_MASK_COLOR));
    }
    if (memcmp(chunk->name, "eXIf", 4) == 0)
        decoding->orientation = exif_find_orientation((Bytes){chunk->data, chunk->size});
    if (memcmp(chunk->name, "acTL", 4) == 0 && chunk->size >= 4 && !decoding->notes &&
        png_get_uint_32(chunk->data) > 1) {
        decoding_note(decoding,
                      "the file has %u frames; its still image, as a rule the first, was used",
                      png_get_uint_32(chunk->data));
    }
    return g_ascii_islower(chunk->name[0]);
}

/* The rows from `first.y` on, each with the same columns. */
static void read_rows(png_structp png, Decoding *decoding, TautSpan first, int32_t y_step)
{
    for (TautSpan span = first; span.count && span.y < decoding->layout.height; span.y += y_step) {
        png_read_row(png, decoding->row, NULL);
        if (decoding->layout.max_value == 1)
            decoding_add_bits(decoding, span, decoding->row);
        else
            decoding_add(decoding, span, decoding->row);
    }
}

/* Pass by pass, because libpng can only merge them in a whole image. */
static void read_passes(png_structp png, Decoding *decoding)
{
    const size_t width = (size_t)decoding->layout.width;
    for (int32_t pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++) {
        const size_t x = (size_t)PNG_PASS_START_COL(pass);
        const size_t step = (size_t)PNG_PASS_COL_OFFSET(pass);
        const TautSpan first = {PNG_PASS_START_ROW(pass), x, step, (width + step - 1 - x) / step};
        read_rows(png, decoding, first, PNG_PASS_ROW_OFFSET(pass));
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

/* libpng leaves this by longjmp on an error, so nothing here may need cleaning up. */
static bool decode(png_structp png, png_infop info, Decoding *decoding, GError **error)
{
    png_set_sig_bytes(png, 2);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
#ifdef PNG_IGNORE_ADLER32
    /* Each chunk has its own checksum, and a second one over the pixels is slow. */
    png_set_option(png, PNG_IGNORE_ADLER32, PNG_OPTION_ON);
#endif
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    /* Named, for those builds of libpng that know animations and would keep this to themselves. */
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, (png_const_bytep) "acTL\0fcTL\0fdAT",
                                3);
    Listener listener = {decoding, info};
    png_set_read_user_chunk_fn(png, &listener, on_chunk);
    png_read_info(png, info);
    TautLayout layout = {.width = png_get_image_width(png, info),
                         .height = png_get_image_height(png, info)};
    if (!taut_bitmap_check_size(layout.width, layout.height, error))
        return false;
    choose_samples(png, info, &layout);
    if (!decoding_start(decoding, layout, error))
        return false;

    if (png_get_interlace_type(png, info) == PNG_INTERLACE_NONE)
        read_rows(png, decoding, taut_layout_row(&layout, 0), 1);
    else
        read_passes(png, decoding);
    png_read_end(png, info);
    return true;
}

static bool decode_guarded(png_structp png, png_infop info, Decoding *decoding, GError **error)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    return decode(png, info, decoding, error);
}

bool read_png(FILE *stream, Decoding *decoding, GError **error)
{
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    png_set_read_fn(png, stream, read_bytes);
    const bool done = info ? decode_guarded(png, info, decoding, error)
                           : taut_fail(error, TAUT_ERROR_MEMORY, "libpng could not start");
    png_destroy_read_struct(&png, &info, NULL);
    return done;
}
