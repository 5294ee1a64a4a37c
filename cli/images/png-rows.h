/* The rows of a PNG that is not interlaced, as they are stored, straight from its IDAT chunks. */
#pragma once

#include "taut-util.h"

enum {
    CHUNK_HEADER_SIZE = 8, /* its length and its name */
};

/* In bytes. A pixel of less than one counts as one. */
typedef struct {
    size_t pixel_size, row_size, n_rows;
} PngShape;

/* Gets the rows in order and one at a time, but on any thread. */
typedef struct {
    void (*add_row)(int32_t y, const uint8_t *row, const void *data);
    const void *data;
    size_t n_threads;
} PngSink;

/* The stream stands after `header`, which is that of the first IDAT chunk. This sees to the
 * checksums, and leaves the stream at the start of a chunk. */
bool png_rows_read(FILE *stream, const uint8_t header[static CHUNK_HEADER_SIZE], PngShape shape,
                   PngSink sink, GError **error);
