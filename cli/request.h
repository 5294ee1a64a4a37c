/* The command line of an operation. Its options come from the operation table. */
#pragma once

#include "format.h"
#include "input.h"

typedef struct {
    TautJob *job;
    size_t n_threads;
    size_t n_photo_threads; /* scans go one at a time, each with all of them */
    Format format;
    TautDataSet *data_set; /* for coco and yolo; else NULL */
    bool file_per_input;
    bool file_per_island;
    bool cuts_photos; /* those files are upright pictures */
    bool into_folder; /* the output is a folder for those files */
    char *output;     /* NULL for standard output */
    char **files;     /* at least one, then NULL */
} Request;

/* arguments[0] names the operation. For --help it prints the help and exits. */
bool request_parse(Request *request, char *const *arguments, GError **error);
void request_clear(Request *request);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)
