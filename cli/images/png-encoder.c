/* Runs an encoder inside libpng's handling of errors. */
#include "png-encoder.h"

static void on_error(png_structp png, const char *message)
{
    taut_fail(png_get_error_ptr(png), TAUT_ERROR_MEMORY, "cannot encode the PNG: %s", message);
    png_longjmp(png, 1);
}

/* What matters ends as an error. */
static void on_warning(png_structp png G_GNUC_UNUSED, const char *message G_GNUC_UNUSED)
{
}

/* Leaves a write error on the stream, where the output finds it and its cause. */
static void write_bytes(png_structp png, png_bytep bytes, size_t count)
{
    fwrite(bytes, 1, count, png_get_io_ptr(png));
}

/* Not inlined, so that no other variable lives across the setjmp. */
G_NO_INLINE static bool encode_guarded(png_structp png, png_infop info, PngEncoder *encoder,
                                       const void *picture)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    encoder(png, info, picture);
    png_write_end(png, NULL);
    return true;
}

bool encode_png(FILE *stream, PngEncoder *encoder, const void *picture, GError **error)
{
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, stream, write_bytes, NULL);
    const bool done = info ? encode_guarded(png, info, encoder, picture)
                           : taut_fail(error, TAUT_ERROR_MEMORY, "libpng could not start");
    png_destroy_write_struct(&png, &info);
    return done;
}

void set_png_header(png_structp png, png_infop info, TautBox box, int depth, int colour_type)
{
    png_set_IHDR(png, info, (uint32_t)box.width, (uint32_t)box.height, depth, colour_type,
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
}
