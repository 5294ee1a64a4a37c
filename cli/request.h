/* The command line of an operation. Its options come from the operation table. */
#pragma once

#include "formats/formats.h"
#include "operations/job.h"
#include "sampler.h"

typedef struct {
    const char *name;
    TautResultWriter *write;
    void (*begin)(FILE *stream, const TautOperation *operation); /* before the first result */
    bool holds_many, binary;
} Format;

typedef struct {
    TautJob *job;
    SampleRule rule;
    int32_t connectivity;
    size_t n_threads;
    const Format *format;
    bool file_per_island;
    char *output; /* NULL for standard output */
    char **files; /* at least one, then NULL */
} Request;

/* arguments[0] names the operation. For --help it prints the help and exits. */
bool request_parse(Request *request, char *const *arguments, GError **error);
void request_clear(Request *request);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)
