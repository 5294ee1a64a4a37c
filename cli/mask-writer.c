#include "mask-writer.h"

#include "raster/bitmap.h"

#include <png.h>
#include <string.h>

typedef struct {
    TautBitmap *bitmap;
    TautBox canvas;
    uint8_t *row;
    const Colours *colours; /* NULL for white on black */
} Mask;

static void clear_mask(Mask *mask)
{
    taut_bitmap_free(mask->bitmap);
    g_free(mask->row);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Mask, clear_mask)

static bool make_mask(Mask *mask, const TautResult *result, TautBox canvas, GError **error)
{
    /* A file without chains has no canvas, but an image cannot be empty. */
    mask->canvas = taut_box_is_empty(canvas) ? (TautBox){0, 0, 1, 1} : canvas;
    if (!taut_bitmap_check_size(canvas.width, canvas.height, error))
        return false;
    mask->bitmap = taut_result_to_bitmap(result, error);
    const size_t pixel_size = mask->colours ? 4 * mask->colours->sample_size : 1;
    mask->row =
        mask->bitmap ? taut_allocate((size_t)mask->canvas.width + 8, pixel_size, error) : NULL;
    return mask->row != NULL;
}

/* Leaves a row in mask->row, eight pixels a byte and the first in the highest bit. */
static size_t pack_row(const Mask *mask, int32_t row, bool set_bit_is_black)
{
    const TautBox strip = {mask->canvas.x, mask->canvas.y + row, mask->canvas.width, 1};
    const size_t n_bytes = ((size_t)strip.width + 7) / 8;
    taut_bitmap_get_samples(mask->bitmap, strip, mask->row, 1, 0);
    for (size_t i = 0; i < n_bytes; i++) {
        uint32_t bits = 0;
        for (size_t bit = 0; bit < 8; bit++)
            bits |= mask->row[8 * i + bit] & 128U >> bit;
        mask->row[i] = (uint8_t)(set_bit_is_black ? ~bits : bits);
    }
    return n_bytes;
}

static void colour_row(const Mask *mask, int32_t row)
{
    const TautBox strip = {mask->canvas.x, mask->canvas.y + row, mask->canvas.width, 1};
    const size_t size = 4 * mask->colours->sample_size;
    const uint8_t *source =
        mask->colours->pixels + ((size_t)strip.y * mask->colours->width + (size_t)strip.x) * size;
    taut_bitmap_get_samples(mask->bitmap, strip, mask->row, size, 0);
    for (size_t at = 0; at < (size_t)strip.width * size; at += size) {
        if (mask->row[at])
            memcpy(mask->row + at, source + at, size);
        else
            memset(mask->row + at, 0, size);
    }
}

bool write_pbm(FILE *stream, const TautResult *result, TautOrigin origin, GError **error)
{
    g_auto(Mask) mask = {0};
    if (!make_mask(&mask, result, origin.canvas, error))
        return false;
    fprintf(stream, "P4\n%d %d\n", mask.canvas.width, mask.canvas.height);
    for (int32_t row = 0; row < mask.canvas.height; row++)
        fwrite(mask.row, 1, pack_row(&mask, row, true), stream);
    return true;
}

static void on_png_error(png_structp png, const char *message)
{
    taut_fail(png_get_error_ptr(png), TAUT_ERROR_MEMORY, "cannot encode the PNG: %s", message);
    png_longjmp(png, 1);
}

/* Leaves a write error on the stream, where the output finds it and its cause. */
static void write_png_bytes(png_structp png, png_bytep bytes, size_t count)
{
    fwrite(bytes, 1, count, png_get_io_ptr(png));
}

/* Not inlined, so that none of its variables lives across the setjmp. */
G_NO_INLINE static void write_png_image(png_structp png, png_infop info, const Mask *mask)
{
    png_set_IHDR(png, info, (uint32_t)mask->canvas.width, (uint32_t)mask->canvas.height,
                 mask->colours ? 8 * (int)mask->colours->sample_size : 1,
                 mask->colours ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_GRAY, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_write_info(png, info);
    for (int32_t row = 0; row < mask->canvas.height; row++) {
        if (mask->colours)
            colour_row(mask, row);
        else
            pack_row(mask, row, false);
        png_write_row(png, mask->row);
    }
    png_write_end(png, NULL);
}

static bool encode_png(png_structp png, png_infop info, const Mask *mask)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    write_png_image(png, info, mask);
    return true;
}

static bool write_any_png(FILE *stream, const TautResult *result, TautBox canvas,
                          const Colours *colours, GError **error)
{
    g_auto(Mask) mask = {.colours = colours};
    if (!make_mask(&mask, result, canvas, error))
        return false;
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, error, on_png_error, NULL);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, stream, write_png_bytes, NULL);
    const bool done = info ? encode_png(png, info, &mask)
                           : taut_fail(error, TAUT_ERROR_MEMORY, "libpng could not start");
    png_destroy_write_struct(&png, &info);
    return done;
}

bool write_png(FILE *stream, const TautResult *result, TautOrigin origin, GError **error)
{
    return write_any_png(stream, result, origin.canvas, NULL, error);
}

bool write_png_cutout(FILE *stream, const TautResult *result, const Colours *colours,
                      GError **error)
{
    return write_any_png(stream, result, taut_shape_get_box(taut_region_whole(result->region)),
                         colours, error);
}
