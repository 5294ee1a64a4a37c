/* What the writers of PNG share. */
#pragma once

#include "taut-util.h"

#include <png.h>

/* Sets the header and writes the rows. libpng leaves it by longjmp on an error, so nothing in it
 * may need cleaning up. */
typedef void PngEncoder(png_structp png, png_infop info, const void *picture);

bool encode_png(FILE *stream, PngEncoder *encoder, const void *picture, GError **error);

void set_png_header(png_structp png, png_infop info, TautBox box, int depth, int colour_type);
