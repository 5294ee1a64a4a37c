/* A picture of bare numbers, whose type does not say what is white. */
#pragma once

#include "decoding.h"

/* Each channel of each pixel, as a real and as the stored value that numbers.h makes of it. */
typedef struct {
    double *reals;
    int64_t *values;
} NumberRow;

typedef struct {
    int64_t width, height;
    size_t n_channels;
    void *source;
    /* It is asked for all rows from the top, twice. */
    bool (*read_row)(void *source, int32_t y, NumberRow row, GError **error);
} NumberGrid;

/* White is the first of 1, 255 and 65535 that no number exceeds, or else the greatest number. */
bool number_grid_decode(const NumberGrid *grid, Decoding *decoding, GError **error);
