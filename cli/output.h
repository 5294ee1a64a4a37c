/* Where a result goes: a descriptor, a device, or a file that is written whole or not at all. */
#pragma once

#include <taut.h>

#define STANDARD_OUTPUT "standard output"

/* It starts zeroed. */
typedef struct {
    FILE *stream;
    const char *name; /* for messages */
    char *target;     /* the file behind any links; NULL if the stream goes straight there */
    int draft;        /* for the target */
} Output;

/* NULL or "-" is standard output. Refuses a file that is one of the `inputs`, which end at NULL. */
bool output_open(Output *output, const char *path, char *const *inputs, GError **error);

/* Finishes writing, but does not yet put the file in place. */
bool output_close(Output *output, GError **error);

/* Puts the file in place, unless some write has failed. */
bool output_commit(Output *output, GError **error);

/* Drops what was not committed. */
void output_clear(Output *output);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Output, output_clear)

/* Fails once for any write to standard output that has. */
bool output_flush_standard(GError **error);
