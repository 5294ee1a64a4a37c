/* A result as a file, in one of the core's text formats. */
#pragma once

#include "taut-host.h"

#include <libgimp/gimp.h>

typedef struct {
    const TautFormat *format;
    const char *classes, *one_class; /* for a format that has them; else NULL */
} Export;

/* What the file calls the picture: the name of the image's file, without its folder. */
char *export_name_image(GimpImage *image);

/* Writes the file whole, or leaves it as it was. The picture is the image's canvas. */
bool export_write(Export export, const TautResult *result, GimpImage *image, const char *path,
                  GError **error);
