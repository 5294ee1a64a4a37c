/* The pixels of a BMP: indices, runs of indices, or colours under masks. */
#include "bmp-header.h"
#include "readers.h"

/* What follows a count of 0 among the runs; any other is a number of plain pixels. */
enum {
    END_OF_ROW,
    END_OF_PICTURE,
    JUMP,
};

/* A channel within a pixel, cut down to its highest 8 bits. */
typedef struct {
    uint32_t shift, mask;
    uint8_t levels[256];
} Field;

/* Where the runs have got to. Rows count as they are stored. */
typedef struct {
    const BmpHeader *header;
    Decoding *decoding;
    uint8_t *indices;
    size_t first, x; /* the pixels between these two are not yet handed over */
    int64_t row;
} Pen;

/* Fewer than 8 bits are repeated, so that full stays full. */
static void describe_field(Field *field, uint32_t mask)
{
    *field = (Field){0};
    if (mask == 0)
        return;
    const uint32_t lowest = (uint32_t)__builtin_ctz(mask);
    const uint32_t n_stored = 32 - (uint32_t)__builtin_clz(mask) - lowest;
    const uint32_t n_bits = MIN(n_stored, 8);
    field->shift = lowest + n_stored - n_bits;
    field->mask = mask >> field->shift;
    for (uint32_t value = 0; value < 1U << n_bits; value++) {
        for (uint32_t bits = value << (8 - n_bits); bits; bits >>= n_bits)
            field->levels[value] |= (uint8_t)bits;
    }
}

static const uint8_t *find_row(const BmpHeader *header, int32_t y)
{
    const int64_t row = header->top_down ? y : header->height - 1 - y;
    return header->pixels.data + (size_t)row * header->row_size;
}

static void swap_colours(const uint8_t *stored, size_t pixel_size, size_t count, uint8_t *rgb)
{
    for (size_t x = 0; x < count; x++, stored += pixel_size, rgb += 3) {
        rgb[0] = stored[2];
        rgb[1] = stored[1];
        rgb[2] = stored[0];
    }
}

static void unmask(const uint8_t *stored, size_t pixel_size, const Field *fields, TautLayout layout,
                   uint8_t *out)
{
    for (int64_t x = 0; x < layout.width; x++, stored += pixel_size) {
        uint32_t pixel = stored[0] | (uint32_t)stored[1] << 8;
        if (pixel_size == 4)
            pixel |= (uint32_t)stored[2] << 16 | (uint32_t)stored[3] << 24;
        for (size_t i = 0; i < layout.n_channels; i++)
            *out++ = fields[i].levels[pixel >> fields[i].shift & fields[i].mask];
    }
}

static void read_colours(const BmpHeader *header, Decoding *decoding)
{
    const uint32_t *masks = header->masks;
    const bool plain = header->depth > 16 && masks[0] == 0xff0000 && masks[1] == 0xff00 &&
                       masks[2] == 0xff && masks[3] == 0;
    Field fields[4];
    for (size_t i = 0; i < G_N_ELEMENTS(fields); i++)
        describe_field(&fields[i], masks[i]);
    for (int32_t y = 0; y < header->height; y++) {
        if (plain)
            swap_colours(find_row(header, y), header->depth / 8, (size_t)header->width,
                         decoding->row);
        else
            unmask(find_row(header, y), header->depth / 8, fields, decoding->layout, decoding->row);
        decoding_add(decoding, taut_layout_row(&decoding->layout, y), decoding->row);
    }
}

static uint8_t index_at(const uint8_t *bytes, size_t x, uint32_t depth)
{
    const size_t bit = x * depth;
    return (uint8_t)((uint32_t)bytes[bit / 8] >> (8 - depth - bit % 8) & ((1U << depth) - 1));
}

static void read_indices(const BmpHeader *header, uint8_t *indices, Decoding *decoding)
{
    const uint32_t depth = header->depth;
    for (int32_t y = 0; y < header->height; y++) {
        const uint8_t *stored = find_row(header, y);
        const TautSpan span = taut_layout_row(&decoding->layout, y);
        for (size_t x = 0; depth < 8 && x < span.count; x++)
            indices[x] = index_at(stored, x, depth);
        palette_add(&header->palette, depth < 8 ? indices : stored, span, decoding);
    }
}

static TautSpan span_of(const Pen *pen, size_t left, size_t right)
{
    const int64_t y = pen->header->top_down ? pen->row : pen->header->height - 1 - pen->row;
    return (TautSpan){(int32_t)y, left, 1, right - left};
}

/* The pixels that it passes over are transparent. */
static void move_pen(Pen *pen, size_t x, int64_t row)
{
    const size_t width = (size_t)pen->header->width;
    palette_add(&pen->header->palette, pen->indices + pen->first, span_of(pen, pen->first, pen->x),
                pen->decoding);
    for (; pen->row < MIN(row, pen->header->height); pen->row++, pen->x = 0)
        palette_add_clear(span_of(pen, pen->x, width), pen->decoding);
    x = MIN(x, width);
    if (pen->row < pen->header->height)
        palette_add_clear(span_of(pen, pen->x, x), pen->decoding);
    pen->first = pen->x = x;
}

/* Those past the end of the row are dropped, as some programs encode its padding too. */
static void draw(Pen *pen, const uint8_t *bytes, size_t count, bool repeated)
{
    const uint32_t depth = pen->header->depth;
    const size_t within = repeated ? 8 / depth - 1 : SIZE_MAX;
    count = MIN(count, (size_t)pen->header->width - pen->x);
    uint8_t *indices = pen->indices + pen->x;
    for (size_t i = 0; i < count; i++)
        indices[i] = index_at(bytes, i & within, depth);
    pen->x += count;
}

static bool read_runs(Pen *pen, GError **error)
{
    const BmpHeader *header = pen->header;
    for (size_t at = 0, size = 2; pen->row < header->height; at += size) {
        const uint32_t count = bytes_little_at(header->pixels, at, 1);
        const uint32_t code = bytes_little_at(header->pixels, at + 1, 1);
        size = count || code < JUMP ? 2
               : code == JUMP       ? 4
                                    : 2 + (code * header->depth + 15) / 16 * 2;
        const uint8_t *bytes = header->pixels.data + at;
        if (size > header->pixels.size - at) {
            /* Only the mark for the end may be missing. */
            if (pen->row + 1 < header->height || pen->x < (size_t)header->width)
                return bmp_fail(error, "the file is cut short");
            move_pen(pen, 0, header->height);
        } else if (count) {
            draw(pen, bytes + 1, count, true);
        } else if (code > JUMP) {
            draw(pen, bytes + 2, code, false);
        } else if (code == JUMP) {
            move_pen(pen, pen->x + bytes[2], pen->row + bytes[3]);
        } else {
            move_pen(pen, 0, code == END_OF_ROW ? pen->row + 1 : header->height);
        }
    }
    return true;
}

bool read_bmp(Bytes file, Decoding *decoding, GError **error)
{
    BmpHeader header;
    if (!bmp_header_read(&header, file, error) ||
        (header.run_length &&
         !check_costly_size(header.width, header.height, "a compressed BMP", error)))
        return false;
    const TautLayout layout = {
        header.width, header.height, header.run_length || header.masks[3] ? 4 : 3, 255,
        .stored = header.depth > 8 ? TAUT_STORED_IN_SAMPLES : TAUT_STORED_INDEX};
    decoding->scale = scale_from_density(header.density);
    metadata_set_density(&decoding->metadata, header.density);
    g_autofree uint8_t *indices = taut_allocate((size_t)header.width, 1, error);
    if (!indices || !decoding_start(decoding, layout, error))
        return false;
    if (header.run_length)
        return read_runs(&(Pen){&header, decoding, .indices = indices}, error);
    if (header.depth > 8)
        read_colours(&header, decoding);
    else
        read_indices(&header, indices, decoding);
    return true;
}
