/* What the headers of a BMP say, whichever of Windows' and OS/2's they are. */
#pragma once

#include "palette.h"

typedef struct {
    int64_t width, height;
    bool top_down;
    bool run_length;
    uint32_t depth;    /* bits a pixel */
    uint32_t masks[4]; /* of red, green, blue and alpha, for a depth over 8 */
    Palette palette;   /* for the others */
    Density density;
    Bytes pixels;    /* up to the end of the file */
    size_t row_size; /* unless it has run lengths, `pixels` holds all rows */
} BmpHeader;

bool bmp_header_read(BmpHeader *header, Bytes file, GError **error);

static inline bool bmp_fail(GError **error, const char *cause)
{
    return taut_fail(error, TAUT_ERROR_INPUT, "bad BMP: %s", cause);
}
