/* Masks, cutouts and photos as PNG, through libpng. */
#include "bit-rows.h"
#include "png-encoder.h"
#include "writers.h"

#include <string.h>
#include <zlib.h>

/* ---- Masks ---- */

static void encode_mask(png_structp png, png_infop info, const void *picture)
{
    const BitRows *rows = picture;
    set_png_header(png, info, rows->canvas, 1, PNG_COLOR_TYPE_GRAY);
    png_write_info(png, info);
    for (int32_t row = 0; row < rows->canvas.height; row++)
        png_write_row(png, bit_rows_pack(rows, row, 0));
}

bool write_png(FILE *stream, const TautMask *mask, TautBox canvas, GError **error)
{
    g_auto(BitRows) rows = {0};
    return bit_rows_init(&rows, mask, canvas, error) &&
           encode_png(stream, encode_mask, &rows, error);
}

/* ---- Cutouts ---- */

typedef struct {
    const TautMask *mask;
    const Decoding *source;
    TautBox box;
    size_t sample_size;
    bool gray; /* only for the sake of a profile, which must suit the colour type */
    uint8_t *row;
} Cutout;

bool png_keeps_profile(const Decoding *source)
{
    const ProfileSpace space = source->metadata.profile;
    return space != PROFILE_OTHER && (space != PROFILE_GRAY || source->layout.n_channels < 3);
}

static void set_density(png_structp png, png_infop info, const Metadata *metadata, bool swapped)
{
    if (metadata->across && metadata->down) {
        png_set_pHYs(png, info, swapped ? metadata->down : metadata->across,
                     swapped ? metadata->across : metadata->down,
                     metadata->per_metre ? PNG_RESOLUTION_METER : PNG_RESOLUTION_UNKNOWN);
    }
}

/* With alpha, a PNG has 8 or 16 bits a sample. It can say how many of them the source had. */
static void set_significant_bits(png_structp png, png_infop info, const Cutout *cutout)
{
    const TautLayout *layout = &cutout->source->layout;
    const uint8_t depth = (uint8_t)g_bit_storage(layout->max_value / MAX(layout->stretch, 1));
    uint8_t bits[4];
    bool fewer = false;
    for (size_t i = 0; i < 4; i++) {
        const uint8_t stated = cutout->source->metadata.significant_bits[i];
        bits[i] = stated ? MIN(stated, depth) : depth;
        fewer |= bits[i] < 8 * cutout->sample_size;
    }
    if (fewer)
        png_set_sBIT(png, info, &(png_color_8){bits[0], bits[1], bits[2], bits[0], bits[3]});
}

static void write_colour_chunks(png_structp png, const Metadata *metadata)
{
    const GArray *chunks = metadata->colour_chunks;
    for (guint i = 0; chunks && i < chunks->len; i++) {
        const Chunk *chunk = &g_array_index(chunks, Chunk, i);
        png_write_chunk(png, (png_const_bytep)chunk->name, g_bytes_get_data(chunk->data, NULL),
                        g_bytes_get_size(chunk->data));
    }
}

static const uint8_t *colour_row(const Cutout *cutout, int32_t y)
{
    const size_t size = cutout->sample_size;
    const size_t width = (size_t)cutout->box.width;
    uint8_t *row = memset(cutout->row, 0, width * 4 * size);
    size_t count = 0;
    const TautRun *runs = taut_mask_get_row(cutout->mask, y, &count);
    for (size_t i = 0; i < count; i++)
        taut_cutouts_get(cutout->source->cutouts, runs[i],
                         row + (size_t)(runs[i].left - cutout->box.x) * 4 * size);
    /* Blue, which equals the others, and alpha. */
    for (size_t x = 0; cutout->gray && x < width; x++)
        memmove(row + 2 * x * size, row + (4 * x + 2) * size, 2 * size);
    return row;
}

static void encode_cutout(png_structp png, png_infop info, const void *picture)
{
    const Cutout *cutout = picture;
    set_png_header(png, info, cutout->box, 8 * (int)cutout->sample_size,
                   cutout->gray ? PNG_COLOR_TYPE_GRAY_ALPHA : PNG_COLOR_TYPE_RGBA);
    const Decoding *source = cutout->source;
    set_density(png, info, &source->metadata, taut_orientation_swaps_axes(source->orientation));
    set_significant_bits(png, info, cutout);
    png_write_info(png, info);
    if (png_keeps_profile(source))
        write_colour_chunks(png, &source->metadata);
    for (int32_t y = cutout->box.y; y < cutout->box.y + cutout->box.height; y++)
        png_write_row(png, colour_row(cutout, y));
}

bool write_png_cutout(FILE *stream, const TautMask *mask, const Decoding *source, GError **error)
{
    const TautBox box = taut_mask_get_box(mask);
    const size_t size = taut_layout_sample_size(&source->layout);
    const bool gray = source->metadata.profile == PROFILE_GRAY && png_keeps_profile(source);
    g_autofree uint8_t *row = taut_allocate((size_t)box.width, 4 * size, error);
    return row &&
           encode_png(stream, encode_cutout, &(Cutout){mask, source, box, size, gray, row}, error);
}

/* ---- Photos ---- */

static void encode_photo(png_structp png, png_infop info, const void *picture)
{
    const Photo *photo = picture;
    const TautLayout *layout = &photo->layout;
    set_png_header(png, info, (TautBox){0, 0, (int32_t)layout->width, (int32_t)layout->height},
                   8 * (int)taut_layout_sample_size(layout),
                   (layout->n_channels < 3 ? 0 : PNG_COLOR_MASK_COLOR) |
                       (taut_layout_has_alpha(layout) ? PNG_COLOR_MASK_ALPHA : 0));
    set_density(png, info, photo->metadata, false);
    /* Grain leaves little that repeats, and the search for it would be most of the whole job. */
    png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_PAETH);
    png_set_compression_strategy(png, Z_RLE);
    png_write_info(png, info);
    if (photo_suits_profile(photo))
        write_colour_chunks(png, photo->metadata);
    for (int64_t y = 0; y < layout->height; y++)
        png_write_row(png, photo_get_row(photo, y));
}

bool write_png_photo(FILE *stream, const Photo *photo, GError **error)
{
    return encode_png(stream, encode_photo, photo, error);
}
