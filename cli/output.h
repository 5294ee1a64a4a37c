/* Standard output, or a file that is replaced whole or not at all. */
#pragma once

#include <stdio.h>
#include <taut.h>

typedef struct Output {
    FILE *stream;
    const char *name; /* for messages */
    char *target, *temporary;
    struct Output *volatile older, *newer; /* among those with a temporary file */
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
