/* Holds the fast path for PNG equal to libpng. It stands in for the decoding, to record all that a
 * reader hands over. */
#pragma once

#include "bytes.h"

#include <glib.h>

/* Aborts if the two differ. Returns the fast path's error, or NULL if it read the file. The rows
 * that it handed over are added to `samples`, unless that is NULL. */
char *png_paths_compare(Bytes file, GByteArray *samples);

enum {
    PNG_SIGNATURE_SIZE = 8,
};

/* Steps from `*at` over a chunk, whatever its CRC. False if no whole one is left. */
bool png_next_chunk(Bytes file, size_t *at, const char **name, Bytes *data);

void png_append_chunk(GByteArray *file, const char *name, Bytes data);

/* The same chunks with the right CRCs, so that damage reaches what lies behind those. */
GByteArray *png_mend_crcs(Bytes file);

static inline Bytes bytes_of(const GByteArray *array)
{
    return (Bytes){array->data, array->len};
}
