/* Image decoders. Each starts the decoding and gives it every pixel. */
#pragma once

#include "decoding.h"
#include "intake.h"

/* These two go on from after the first two bytes of the file. `kind` is the digit after the P. */
bool read_png(FILE *stream, Decoding *decoding, GError **error);
bool read_netpbm(FILE *stream, char kind, Decoding *decoding, GError **error);

/* The same without the fast path, which tests hold equal to it. */
bool read_png_by_libpng(FILE *stream, Decoding *decoding, GError **error);

/* The others get the file in one of three ways: a stream that is at its start and can seek, all of
 * its bytes, or the intake's bytes and then its stream. */
typedef bool SeekingReader(FILE *stream, Decoding *decoding, GError **error);
typedef bool WholeReader(Bytes file, Decoding *decoding, GError **error);
typedef bool StreamingReader(const Intake *intake, Decoding *decoding, GError **error);

SeekingReader read_npy;
WholeReader read_bmp, read_matrix;

/* Whether the text is a picture as rows of numbers, and no list of points or chains. */
bool is_matrix(Bytes text);

/* Their libraries take longer to load than most masks take to trace. So these readers are modules,
 * which are loaded when a file needs them. */
SeekingReader read_tiff;
StreamingReader read_jpeg;
WholeReader read_gif, read_webp;

/* What the modules export. */
TAUT_API SeekingReader taut_module_read_tiff;
TAUT_API StreamingReader taut_module_read_jpeg;
TAUT_API WholeReader taut_module_read_gif;
TAUT_API WholeReader taut_module_read_webp;

/* For the kinds of file in which a few bytes can ask for much memory or time. */
static inline bool check_costly_size(int64_t width, int64_t height, const char *kind,
                                     GError **error)
{
    return taut_bitmap_check_size(width, height, error) &&
           (width * height <= 1 << 28 ||
            taut_fail(error, TAUT_ERROR_LIMIT,
                      "%" PRId64 " by %" PRId64 " pixels is past the limit of 2^28 for %s; save it "
                      "as PNG or TIFF",
                      width, height, kind));
}
