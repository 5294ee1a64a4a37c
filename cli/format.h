/* The formats of the command: the core's, which are text, and the images. */
#pragma once

#include "images/writers.h"

typedef struct {
    const char *name;
    const TautFormat *text;    /* NULL for an image */
    MaskWriter *write_image;   /* NULL for text, and for an image that is only for photos */
    LabelWriter *write_labels; /* NULL if the image cannot hold labels */
    PhotoWriter *write_photo;
} Format;

/* Without a name past the last. */
Format format_at(size_t index);

/* Without a name if there is none such. */
Format format_find(const char *name);

static inline bool format_is_only_for_photos(Format format)
{
    return !format.text && !format.write_image;
}

bool format_holds_many(Format format);

/* As for the core's formats. */
void format_write_heading(Format format, FILE *stream, const TautResult *result);
bool format_write(Format format, FILE *stream, const TautResult *result, const char *file,
                  TautBox canvas, GError **error);
