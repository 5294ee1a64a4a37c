/* Undoes the filters of PNG, which store each byte as its difference from a prediction. */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef enum {
    FILTER_NONE,
    FILTER_SUB,
    FILTER_UP,
    FILTER_AVERAGE,
    FILTER_PAETH,
    N_FILTERS,
} PngFilter;

/* `row` comes as the row above, and leaves as this one. Both arrays have `size` bytes, in whole
 * pixels of 1, 2, 3, 4, 6 or 8. */
void png_unfilter(PngFilter filter, const uint8_t *restrict residuals, uint8_t *restrict row,
                  size_t size, size_t pixel_size);
