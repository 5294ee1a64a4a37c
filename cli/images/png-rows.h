/* The rows of a PNG that is not interlaced, as they are stored, straight from its IDAT chunks. */
#pragma once

#include "taut-util.h"

enum {
    CHUNK_HEADER_SIZE = 8, /* its length and its name */
};

typedef struct PngRows PngRows;

/* In bytes. A pixel of less than one counts as one. */
typedef struct {
    size_t pixel_size, row_size, n_rows;
} PngShape;

/* The stream stands after `header`, which is that of the first IDAT chunk. */
PngRows *png_rows_new(FILE *stream, const uint8_t header[static CHUNK_HEADER_SIZE], PngShape shape,
                      GError **error);
void png_rows_free(PngRows *rows);

/* Turns the row before, which the caller has left in `row`, into the next. */
bool png_rows_read(PngRows *rows, uint8_t *row, GError **error);

/* After the last row: sees to the checksums, and leaves the stream at the start of a chunk. */
bool png_rows_finish(PngRows *rows, GError **error);
