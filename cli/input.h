/* A file, known by its content. */
#pragma once

#include "operations/input.h"
#include "sampler.h"

typedef struct {
    TautInput *input;
    TautBox canvas;   /* an image's own, or the box round the chains or points */
    Colours colours;  /* if the rule keeps them and the file is an image */
    GPtrArray *notes; /* on how it was read, even if that then failed; NULL if there are none */
} InputFile;

/* "-" is standard input. Errors do not repeat the name. */
bool input_file_read(InputFile *file, const char *path, SampleRule rule, int32_t connectivity,
                     GError **error);
void input_file_clear(InputFile *file);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(InputFile, input_file_clear)

/* On standard error. */
void report_notes(const char *path, const GPtrArray *notes);
