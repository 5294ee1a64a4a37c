/* The numbers of a NumPy .npy file: a row at a time or, in Fortran's order, all at once. */
#include "npy-header.h"
#include "number-grid.h"
#include "readers.h"

typedef struct {
    NpyHeader header;
    FILE *stream;
    off_t start;     /* of the numbers */
    size_t row_size; /* in bytes */
    uint8_t *bytes;  /* a row, or the whole array if it goes by columns */
} Array;

static uint64_t load(const uint8_t *bytes, size_t size, bool high_first)
{
    if (size == 1)
        return bytes[0];
    if (size == 2)
        return bytes_number_at((Bytes){bytes, 2}, 0, 2, high_first);
    if (size == 4) {
        uint32_t word;
        memcpy(&word, bytes, sizeof word);
        return high_first ? GUINT32_FROM_BE(word) : GUINT32_FROM_LE(word);
    }
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return high_first ? GUINT64_FROM_BE(word) : GUINT64_FROM_LE(word);
}

static bool read_bytes(const Array *array, size_t n_rows, GError **error)
{
    return fread(array->bytes, array->row_size, n_rows, array->stream) == n_rows ||
           npy_fail(error, "the file is cut short");
}

static bool read_row(void *source, int32_t y, NumberRow row, GError **error)
{
    const Array *array = source;
    const NpyHeader header = array->header;
    if (y == 0 && fseeko(array->stream, array->start, SEEK_SET) != 0)
        return fail_with_errno(error);
    if (!header.by_columns && !read_bytes(array, 1, error))
        return false;
    const size_t width = (size_t)header.width, height = (size_t)header.height;
    const size_t size = header.type.depth / 8;
    const size_t step = size * (header.by_columns ? height : header.n_channels);
    for (size_t channel = 0; channel < header.n_channels; channel++) {
        const size_t first = header.by_columns ? channel * width * height + (size_t)y : channel;
        const uint8_t *bytes = array->bytes + first * size;
        for (size_t x = 0, i = channel; x < width; x++, i += header.n_channels) {
            const uint64_t bits = load(bytes + x * step, size, header.high_first);
            row.values[i] = number_to_value(header.type, bits);
            row.reals[i] = header.type.kind == NUMBER_FLOAT
                               ? number_to_real(bits, header.type.depth)
                           : header.type.kind == NUMBER_SIGNED ? (double)row.values[i]
                                                               : (double)bits;
        }
    }
    return true;
}

/* Bytes and booleans are samples as they are. */
static bool read_samples(const Array *array, Decoding *decoding, GError **error)
{
    const NpyHeader *header = &array->header;
    const TautLayout layout = {header->width, header->height, header->n_channels, .max_value = 255};
    if (!decoding_start(decoding, layout, error))
        return false;
    for (int32_t y = 0; y < layout.height; y++) {
        if (!read_bytes(array, 1, error))
            return false;
        decoding_add(decoding, taut_layout_row(&layout, y), array->bytes);
    }
    return true;
}

/* Before any memory is taken on the header's word. */
static bool check_file_size(Array *array, Decoding *decoding, GError **error)
{
    array->start = ftello(array->stream);
    const off_t end = fseeko(array->stream, 0, SEEK_END) == 0 ? ftello(array->stream) : -1;
    if (end < 0 || fseeko(array->stream, array->start, SEEK_SET) != 0)
        return fail_with_errno(error);
    const int64_t surplus = end - array->start - (int64_t)array->row_size * array->header.height;
    if (surplus > 0)
        decoding_note(decoding, "bytes after the first array were ignored");
    return surplus >= 0 || npy_fail(error, "the file is cut short");
}

bool read_npy(FILE *stream, Decoding *decoding, GError **error)
{
    Array array = {.stream = stream};
    const NpyHeader *header = &array.header;
    if (!npy_header_read(&array.header, stream, error))
        return false;
    array.row_size = (size_t)header->width * header->n_channels * header->type.depth / 8;
    if (!check_file_size(&array, decoding, error))
        return false;
    const size_t n_held = header->by_columns ? (size_t)header->height : 1;
    g_autofree uint8_t *bytes = taut_allocate(n_held, array.row_size, error);
    array.bytes = bytes;
    if (!bytes || (header->by_columns && !read_bytes(&array, n_held, error)))
        return false;
    if (!header->by_columns && header->type.depth == 8 && header->type.kind == NUMBER_UNSIGNED)
        return read_samples(&array, decoding, error);
    const NumberGrid grid = {header->width, header->height, header->n_channels, &array, read_row};
    return number_grid_decode(&grid, decoding, error);
}
