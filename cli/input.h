/* An input file, known by its content. */
#pragma once

#include "images/decoding.h"

/* It starts zeroed, but for the first field. */
typedef struct {
    bool for_photos; /* they are to be cut from it */

    TautInput *input;
    TautBox canvas;   /* an image's own, or the box round the chains or points */
    GPtrArray *notes; /* on how it was read, even if that then failed; NULL if there are none */
    bool is_image, by_alpha;
    uint32_t orientation;

    /* For photos. */
    TautLayout layout;
    Metadata metadata; /* upright */
    Scan *scan;        /* NULL if the picture was not held */

    FILE *stream;
    off_t start;
} InputFile;

/* "-" is standard input. Errors do not repeat the name. If the file is to be read again for its
 * colours, `spool` is a folder in which to keep a copy of a pipe; else it is NULL. */
bool input_file_read(InputFile *file, const char *path, const TautJob *job, const char *spool,
                     GError **error);

/* Reads an image again, for the colours of a region. */
bool input_file_read_colours(const InputFile *file, const TautRegion *region, Decoding *colours,
                             GError **error);

/* Reads an image again, for a scan that holds these boxes of the stored picture. */
bool input_file_read_scan(InputFile *file, const TautBox *boxes, size_t n_boxes, GError **error);

void input_file_clear(InputFile *file);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(InputFile, input_file_clear)

/* What a result has to say of its input. */
void note_result(GPtrArray **notes, const TautResult *result);

/* On standard error. */
void report_notes(const char *path, const GPtrArray *notes);
