/* Brings the many kinds of TIFF pixel to the few that a decoding takes. */
#pragma once

#include "decoding.h"
#include "numbers.h"

#include <tiffio.h>

enum {
    TIFF_MAX_CHANNELS = 4,
};

typedef struct {
    TautLayout layout; /* after conversion */
    uint16_t depth, format;
    uint32_t max_narrowed; /* the greatest sample, once cut down to 16 bits */
    size_t n_stored;       /* channels in the file */
    size_t n_used;         /* of those */
    size_t used[TIFF_MAX_CHANNELS];
    bool planar, premultiplied;
    const uint16_t *palette[3]; /* NULL without one */
    unsigned palette_shift;
    double no_data; /* a float that stands for nothing and is no label; else not-a-number */
    bool clipped;   /* a floating-point sample was over 1 */
} TiffSamples;

/* For the current page. Fails for kinds of pixel that have no plain brightness. */
bool tiff_samples_describe(TiffSamples *samples, TIFF *tiff, GError **error);

/* `rows` has a row for each used channel, all the same one unless the image is planar. */
void tiff_samples_add(TiffSamples *samples, const uint8_t *const *rows, TautSpan span,
                      Decoding *decoding);
