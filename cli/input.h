/* An input file, known by its content. */
#pragma once

#include "images/decoding.h"

/* It starts zeroed. */
typedef struct {
    TautInput *input;
    TautBox canvas;   /* an image's own, or the box round the chains or points */
    GPtrArray *notes; /* on how it was read, even if that then failed; NULL if there are none */
    bool is_image;
    uint32_t orientation;
} InputFile;

typedef struct {
    TautSampleRule rule;
    int32_t connectivity;
} Reading;

/* "-" is standard input. Errors do not repeat the name. */
bool input_file_read(InputFile *file, const char *path, Reading reading, GError **error);
bool input_file_read_stream(InputFile *file, FILE *stream, Reading reading, GError **error);

/* Reads an image again, from where the stream now is, for the colours of a region. */
bool input_file_read_colours(const InputFile *file, FILE *stream, const TautRegion *region,
                             Decoding *colours, GError **error);

void input_file_clear(InputFile *file);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(InputFile, input_file_clear)

/* What a result has to say of its input. */
void note_result(GPtrArray **notes, const TautResult *result);

/* On standard error. */
void report_notes(const char *path, const GPtrArray *notes);
