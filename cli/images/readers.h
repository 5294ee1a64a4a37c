/* Image decoders. Each starts the decoding and gives it every pixel. */
#pragma once

#include "decoding.h"

#include <stdio.h>

/* These two go on from after the first two bytes of the file. `kind` is the digit after the P. */
bool read_png(FILE *stream, Decoding *decoding, GError **error);
bool read_netpbm(FILE *stream, char kind, Decoding *decoding, GError **error);

/* The stream is at its start, and can seek. */
typedef bool TiffReader(FILE *stream, Decoding *decoding, GError **error);

/* `format` is "JPEG", "GIF" or "BMP". */
typedef bool PixbufReader(Bytes file, const char *format, Decoding *decoding, GError **error);

/* libtiff and GdkPixbuf take longer to load than most masks take to trace. So their readers are
 * modules, which these two load when a file needs them. */
TiffReader read_tiff;
PixbufReader read_pixbuf;

/* What the modules export. */
TAUT_API TiffReader taut_module_read_tiff;
TAUT_API PixbufReader taut_module_read_pixbuf;
