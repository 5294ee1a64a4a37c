/* What a NumPy .npy file says of its array. */
#pragma once

#include "numbers.h"

typedef struct {
    int64_t width, height;
    size_t n_channels;
    NumberType type;
    bool high_first;
    bool by_columns; /* Fortran's order */
} NpyHeader;

/* From the start of the file to that of the numbers. Fails unless the array is a picture. */
bool npy_header_read(NpyHeader *header, FILE *stream, GError **error);

static inline bool npy_fail(GError **error, const char *cause)
{
    return taut_fail(error, TAUT_ERROR_INPUT, "bad NumPy file: %s", cause);
}
