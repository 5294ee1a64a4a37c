/* Writes a long list, with several threads to spell its numbers. */
#pragma once

#include <stdio.h>

typedef struct {
    size_t n_items, n_threads;
    void (*write_item)(FILE *stream, size_t index, const void *data);
    const void *data;
} TautListing;

/* The same bytes as from writing each item in turn. Only the caller's thread touches the stream. */
void taut_write_in_order(FILE *stream, TautListing listing);
