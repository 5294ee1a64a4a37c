/* Small parsers for Exif, and for the sizes that BMP, GIF and JPEG files announce. */
#include "headers.h"

#include <stdlib.h>
#include <string.h>

/* Bytes past the end count as 0. */
static uint64_t number_at(Bytes bytes, uint64_t at, size_t size, bool high_first)
{
    uint64_t number = 0;
    for (size_t i = 0; i < size; i++) {
        const uint64_t index = at + (high_first ? i : size - 1 - i);
        number = number << 8 | (index < bytes.size ? bytes.data[index] : 0U);
    }
    return number;
}

static uint64_t little_at(Bytes bytes, uint64_t at, size_t size)
{
    return number_at(bytes, at, size, false);
}

static uint64_t big_at(Bytes bytes, uint64_t at, size_t size)
{
    return number_at(bytes, at, size, true);
}

uint32_t exif_find_orientation(Bytes exif)
{
    enum {
        ENTRY_SIZE = 12,
        ORIENTATION = 274,
        LONG = 4
    };
    /* Some programs carry JPEG's label over into a PNG. */
    static const char label[] = "Exif\0";
    if (exif.size >= sizeof label && memcmp(exif.data, label, sizeof label) == 0)
        exif = (Bytes){exif.data + sizeof label, exif.size - sizeof label};

    const bool high_first = big_at(exif, 0, 1) == 'M';
    if (number_at(exif, 2, 2, high_first) != 42)
        return 0;
    const uint64_t directory = number_at(exif, 4, 4, high_first);
    uint64_t n_left = number_at(exif, directory, 2, high_first);
    for (uint64_t at = directory + 2; n_left && at + ENTRY_SIZE <= exif.size;
         n_left--, at += ENTRY_SIZE) {
        if (number_at(exif, at, 2, high_first) == ORIENTATION) {
            const size_t size = number_at(exif, at + 2, 2, high_first) == LONG ? 4 : 2;
            return (uint32_t)number_at(exif, at + 8, size, high_first);
        }
    }
    return 0;
}

void bmp_find_density(Bytes file, uint32_t *across, uint32_t *down)
{
    enum {
        FIRST_WINDOWS_HEADER_SIZE = 40
    };
    const bool stated =
        big_at(file, 0, 1) == 'B' && little_at(file, 14, 4) >= FIRST_WINDOWS_HEADER_SIZE;
    *across = stated ? (uint32_t)little_at(file, 38, 4) & INT32_MAX : 0;
    *down = stated ? (uint32_t)little_at(file, 42, 4) & INT32_MAX : 0;
}

bool bmp_is_whole(Bytes file)
{
    enum {
        OS2_HEADER_SIZE = 12,
        RLE8 = 1,
        RLE4 = 2
    };
    const uint64_t start = little_at(file, 10, 4);
    if (start >= file.size)
        return false;
    const uint64_t room = file.size - start;
    const bool os2 = little_at(file, 14, 4) == OS2_HEADER_SIZE;
    const uint64_t compression = os2 ? 0 : little_at(file, 30, 4);
    if (compression == RLE8 || compression == RLE4)
        return little_at(file, 34, 4) <= room;

    const uint64_t width = little_at(file, 18, os2 ? 2 : 4);
    /* Negative if the top row comes first. */
    const int64_t height = (int32_t)little_at(file, os2 ? 20 : 22, os2 ? 2 : 4);
    const uint64_t row_size = (width * little_at(file, os2 ? 24 : 28, 2) + 31) / 32 * 4;
    return row_size == 0 || (uint64_t)llabs(height) <= room / row_size;
}

/* The codes of a GIF's frame, which come in blocks that each start with their size. */
typedef struct {
    Bytes file;
    uint64_t at, block_end;
    uint32_t bits, n_bits;
} GifCodes;

static bool next_code(GifCodes *codes, uint32_t width, uint32_t *code)
{
    for (; codes->n_bits < width; codes->n_bits += 8) {
        if (codes->at == codes->block_end)
            codes->block_end += 1 + big_at(codes->file, codes->at++, 1);
        if (codes->at == codes->block_end || codes->at >= codes->file.size)
            return false;
        codes->bits |= (uint32_t)codes->file.data[codes->at++] << codes->n_bits;
    }
    *code = codes->bits & ((1U << width) - 1);
    codes->bits >>= width;
    codes->n_bits -= width;
    return true;
}

/* Follows the LZW codes, but only for the lengths of what they stand for. */
static uint64_t count_gif_pixels(Bytes file, uint64_t at)
{
    enum {
        WIDEST = 12,
        MOST_CODES = 1 << WIDEST
    };
    const uint32_t depth = (uint32_t)big_at(file, at, 1);
    if (depth >= WIDEST)
        return 0;
    const uint32_t reset = 1U << depth, end = reset + 1;
    GifCodes codes = {file, .at = at + 1, .block_end = at + 1};
    uint16_t lengths[MOST_CODES] = {0};
    uint32_t width = depth + 1, n_codes = end + 1, code = 0;
    uint16_t length = 0;
    uint64_t n_pixels = 0;
    while (next_code(&codes, width, &code) && code != end) {
        if (code == reset) {
            width = depth + 1;
            n_codes = end + 1;
            length = 0;
            continue;
        }
        if (length && n_codes < MOST_CODES)
            lengths[n_codes++] = (uint16_t)(length + 1);
        if (code >= n_codes)
            break;
        length = code < reset ? 1 : lengths[code];
        n_pixels += length;
        width += n_codes == 1U << width && width < WIDEST;
    }
    return n_pixels;
}

/* Where the byte of flags at `at` says that a palette follows. */
static uint64_t gif_palette_size(Bytes file, uint64_t at)
{
    const uint64_t flags = big_at(file, at, 1);
    return flags & 128 ? 6U << (flags & 7) : 0;
}

bool gif_is_whole(Bytes file)
{
    /* A code of 12 bits stands for at most 4096 pixels. */
    const uint64_t most_pixels = (uint64_t)file.size * 8 * 4096 / 12;
    if (little_at(file, 6, 2) * little_at(file, 8, 2) > most_pixels)
        return false;

    uint64_t at = 13 + gif_palette_size(file, 10);
    for (; big_at(file, at, 1) == '!'; at++) {
        for (at += 2; big_at(file, at, 1);)
            at += 1 + big_at(file, at, 1);
    }
    /* Anything but a frame is for the decoder to judge. */
    return big_at(file, at, 1) != ',' ||
           little_at(file, at + 5, 2) * little_at(file, at + 7, 2) <=
               count_gif_pixels(file, at + 10 + gif_palette_size(file, at + 9));
}

bool jpeg_is_whole(Bytes file)
{
    enum {
        BASELINE = 0xc0,
        PROGRESSIVE = 0xc2,
        FIRST_RESTART = 0xd0,
        END = 0xd9,
        MARK = 0xff
    };
    /* Huffman coding spends at least a bit on each block of 64 pixels. */
    const uint64_t most_pixels = (uint64_t)file.size * 8 * 64;
    for (size_t at = 2; at + 1 < file.size; at++) {
        const uint8_t marker = file.data[at + 1];
        if (file.data[at] != MARK || marker < BASELINE || marker == MARK)
            continue;
        if (marker == END)
            return true;
        if (marker <= PROGRESSIVE &&
            big_at(file, at + 5, 2) * big_at(file, at + 7, 2) > most_pixels)
            return false;
        /* Skips the segment, since it may hold a thumbnail with an end of its own. */
        if (marker < FIRST_RESTART || marker > END)
            at += 1 + big_at(file, at + 2, 2);
    }
    return false;
}
