#include "readers.h"

#include <png.h>

static void on_error(png_structp png, const char *message)
{
    taut_fail(png_get_error_ptr(png), TAUT_ERROR_INPUT, "bad PNG: %s", message);
    png_longjmp(png, 1);
}

/* Warnings are about metadata, which does not touch the mask. */
static void on_warning(png_structp png G_GNUC_UNUSED, const char *message G_GNUC_UNUSED)
{
}

static void read_bytes(png_structp png, png_bytep bytes, size_t count)
{
    if (fread(bytes, 1, count, png_get_io_ptr(png)) != count)
        png_error(png, "the file is cut short");
}

static void read_pass(png_structp png, Sampler *sampler, int32_t pass)
{
    const size_t first_x = (size_t)PNG_PASS_START_COL(pass);
    if (first_x >= (size_t)sampler->layout.width)
        return;
    for (int32_t y = PNG_PASS_START_ROW(pass); y < sampler->layout.height;
         y += PNG_PASS_ROW_OFFSET(pass)) {
        png_read_row(png, sampler->row, NULL);
        sampler_add_row(sampler, y, first_x, (size_t)PNG_PASS_COL_OFFSET(pass));
    }
}

/* libpng leaves this by longjmp on an error, so nothing here may need cleaning up. */
static bool decode(png_structp png, png_infop info, Sampler *sampler, GError **error)
{
    png_set_sig_bytes(png, 2);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_read_info(png, info);
    PixelLayout layout = {png_get_image_width(png, info), png_get_image_height(png, info), 0, 0};
    if (!taut_bitmap_check_size(layout.width, layout.height, error))
        return false;

    png_set_expand(png);
    png_read_update_info(png, info);
    layout.n_channels = png_get_channels(png, info);
    layout.max_value = png_get_bit_depth(png, info) == 16 ? 65535 : 255;
    if (!sampler_start(sampler, layout, error))
        return false;

    if (png_get_interlace_type(png, info) == PNG_INTERLACE_NONE) {
        for (int32_t y = 0; y < layout.height; y++) {
            png_read_row(png, sampler->row, NULL);
            sampler_add_row(sampler, y, 0, 1);
        }
    } else {
        /* Pass by pass, because libpng can only merge them in a whole image. */
        for (int32_t pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
            read_pass(png, sampler, pass);
    }
    png_read_end(png, NULL);
    return true;
}

static bool decode_guarded(png_structp png, png_infop info, Sampler *sampler, GError **error)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    return decode(png, info, sampler, error);
}

bool read_png(FILE *stream, Sampler *sampler, GError **error)
{
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    png_set_read_fn(png, stream, read_bytes);
    const bool done = info ? decode_guarded(png, info, sampler, error)
                           : taut_fail(error, TAUT_ERROR_MEMORY, "libpng could not start");
    png_destroy_read_struct(&png, &info, NULL);
    return done;
}
