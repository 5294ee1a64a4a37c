/* The command line of an operation. Its options come from the operation table. */
#pragma once

#include "format.h"
#include "input.h"

typedef struct {
    TautJob *job;
    size_t n_threads;
    Format format;
    bool file_per_island;
    bool into_folder; /* the output is a folder for those files */
    char *output;     /* NULL for standard output */
    char **files;     /* at least one, then NULL */
} Request;

/* arguments[0] names the operation. For --help it prints the help and exits. */
bool request_parse(Request *request, char *const *arguments, GError **error);
void request_clear(Request *request);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)
