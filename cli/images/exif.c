/* Looks tags up in the first directory of a block of Exif. */
#include "exif.h"

#include <string.h>

enum {
    ORIENTATION = 274,
    X_RESOLUTION = 282,
    Y_RESOLUTION = 283,
    RESOLUTION_UNIT = 296,
};

enum {
    TYPE_LONG = 4,
    TYPE_RATIONAL = 5,
};

enum {
    ENTRY_SIZE = 12,
    INCH = 2,
};

/* JPEG puts a label before it, and some programs carry that over into other formats. */
static Bytes without_label(Bytes block)
{
    const size_t size = 6;
    const bool labelled = block.size >= size && memcmp(block.data, "Exif", 4) == 0;
    return labelled ? (Bytes){block.data + size, block.size - size} : block;
}

static uint64_t number_at(Bytes exif, uint64_t at, size_t size)
{
    return bytes_number_at(exif, at, size, bytes_little_at(exif, 0, 1) == 'M');
}

/* Where it starts, or 0. */
static uint64_t find_entry(Bytes exif, uint32_t tag)
{
    if (number_at(exif, 2, 2) != 42)
        return 0;
    const uint64_t directory = number_at(exif, 4, 4);
    uint64_t n_left = number_at(exif, directory, 2);
    for (uint64_t at = directory + 2; n_left && at + ENTRY_SIZE <= exif.size;
         n_left--, at += ENTRY_SIZE) {
        if (number_at(exif, at, 2) == tag)
            return at;
    }
    return 0;
}

static uint32_t find_integer(Bytes exif, uint32_t tag, uint32_t fallback)
{
    const uint64_t at = find_entry(exif, tag);
    const size_t size = number_at(exif, at + 2, 2) == TYPE_LONG ? 4 : 2;
    return at ? (uint32_t)number_at(exif, at + 8, size) : fallback;
}

static double find_rational(Bytes exif, uint32_t tag)
{
    const uint64_t at = find_entry(exif, tag);
    if (!at || number_at(exif, at + 2, 2) != TYPE_RATIONAL)
        return 0;
    const uint64_t place = number_at(exif, at + 8, 4);
    const uint64_t denominator = number_at(exif, place + 4, 4);
    return denominator ? (double)number_at(exif, place, 4) / (double)denominator : 0;
}

uint32_t exif_find_orientation(Bytes block)
{
    return find_integer(without_label(block), ORIENTATION, 0);
}

Density exif_find_density(Bytes block)
{
    const Bytes exif = without_label(block);
    return (Density){find_rational(exif, X_RESOLUTION), find_rational(exif, Y_RESOLUTION),
                     mm_per_resolution_unit(find_integer(exif, RESOLUTION_UNIT, INCH))};
}
