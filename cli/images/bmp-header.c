/* Reads and checks the headers, the masks and the palette of a BMP. */
#include "bmp-header.h"

#include <stdlib.h>
#include <string.h>

/* The second header is known by its size. */
enum {
    FILE_HEADER_SIZE = 14,
    OS2_FIRST = 12,
    OS2_SHORT = 16,
    WINDOWS_FIRST = 40,
    WINDOWS_WITH_MASKS = 52,
    WINDOWS_WITH_ALPHA = 56,
    OS2_LONG = 64,
    WINDOWS_4 = 108,
    WINDOWS_5 = 124,
};

enum {
    PLAIN,
    RUNS_OF_8,
    RUNS_OF_4,
    MASKED,
    HOLDS_JPEG,
    HOLDS_PNG,
    MASKED_WITH_ALPHA,
};

static bool is_known_size(size_t size)
{
    return size == OS2_FIRST || size == OS2_SHORT || size == WINDOWS_FIRST ||
           size == WINDOWS_WITH_MASKS || size == WINDOWS_WITH_ALPHA || size == OS2_LONG ||
           size == WINDOWS_4 || size == WINDOWS_5;
}

static bool check_coding(uint32_t compression, uint32_t depth, GError **error)
{
    const bool words = depth == 16 || depth == 32;
    const bool known =
        compression == PLAIN
            ? words || depth == 24 || depth == 8 || depth == 4 || depth == 2 || depth == 1
            : (compression == RUNS_OF_8 && depth == 8) ||
                  (compression == RUNS_OF_4 && depth == 4) ||
                  ((compression == MASKED || compression == MASKED_WITH_ALPHA) && words);
    return known ||
           taut_fail(error, TAUT_ERROR_INPUT,
                     "a BMP of %u bits with compression %u is not supported; save it as PNG", depth,
                     compression);
}

/* Returns how many bytes they take after the header. */
static size_t read_masks(BmpHeader *header, Bytes file, size_t header_size, uint32_t compression)
{
    static const uint32_t usual[2][3] = {{0x7c00, 0x3e0, 0x1f}, {0xff0000, 0xff00, 0xff}};
    const bool after = header_size == WINDOWS_FIRST || header_size == OS2_LONG;
    const bool has_alpha =
        after ? compression == MASKED_WITH_ALPHA : header_size >= WINDOWS_WITH_ALPHA;
    const size_t count = compression == PLAIN ? 0 : 3U + has_alpha;
    const size_t start = FILE_HEADER_SIZE + (after ? header_size : WINDOWS_FIRST);
    uint32_t *masks = header->masks;
    for (size_t i = 0; i < count; i++)
        masks[i] = bytes_little_at(file, start + 4 * i, 4);
    if (!masks[0] && !masks[1] && !masks[2]) {
        memcpy(masks, usual[header->depth > 16], sizeof usual[0]);
        masks[3] = count && header->depth == 32 ? 0xff000000 : 0;
    }
    return after ? 4 * count : 0;
}

static void read_palette(BmpHeader *header, Bytes entries, size_t entry_size, size_t n_stated)
{
    const size_t most = (size_t)1 << header->depth;
    const size_t count = MIN(n_stated ? MIN(n_stated, most) : most, entries.size / entry_size);
    palette_init(&header->palette);
    for (size_t i = 0; i < count; i++) {
        for (size_t channel = 0; channel < 3; channel++)
            header->palette.rgba[i][channel] = entries.data[i * entry_size + 2 - channel];
    }
}

static void read_size(BmpHeader *header, Bytes info)
{
    const size_t size = info.size == OS2_FIRST ? 2 : 4;
    const int64_t height = (int32_t)bytes_little_at(info, 4 + size, size);
    header->width = (int32_t)bytes_little_at(info, 4, size);
    header->height = llabs(height);
    header->top_down = height < 0;
    header->depth = bytes_little_at(info, 6 + 2 * size, 2);
    header->density = (Density){bytes_little_at(info, 24, 4) & INT32_MAX,
                                bytes_little_at(info, 28, 4) & INT32_MAX, MM_PER_METRE};
}

bool bmp_header_read(BmpHeader *header, Bytes file, GError **error)
{
    *header = (BmpHeader){0};
    const size_t header_size = bytes_little_at(file, FILE_HEADER_SIZE, 4);
    size_t end = FILE_HEADER_SIZE + header_size;
    if (end > file.size)
        return bmp_fail(error, "the file is cut short");
    if (!is_known_size(header_size))
        return bmp_fail(error, "its header is of an unknown kind");
    /* The fields that a short header lacks read as 0, which is their default. */
    const Bytes info = {file.data + FILE_HEADER_SIZE, header_size};
    const uint32_t compression = bytes_little_at(info, 16, 4);
    read_size(header, info);
    if (header->width <= 0 || header->height == 0)
        return bmp_fail(error, "its width and height must be positive");
    if (!check_coding(compression, header->depth, error) ||
        !taut_bitmap_check_size(header->width, header->height, error))
        return false;
    if (header->depth > 8)
        end += read_masks(header, file, header_size, compression);

    const size_t start = MAX(bytes_little_at(file, 10, 4), end);
    if (start >= file.size)
        return bmp_fail(error, "the file is cut short");
    if (header->depth <= 8 && start == end)
        return bmp_fail(error, "it has no palette");
    if (header->depth <= 8)
        read_palette(header, (Bytes){file.data + end, start - end},
                     header_size == OS2_FIRST ? 3 : 4, bytes_little_at(info, 32, 4));
    header->pixels = (Bytes){file.data + start, file.size - start};
    header->run_length = compression == RUNS_OF_8 || compression == RUNS_OF_4;
    header->row_size = ((size_t)header->width * header->depth + 31) / 32 * 4;
    return header->run_length || (size_t)header->height <= header->pixels.size / header->row_size ||
           bmp_fail(error, "the file is cut short");
}
