/* One pass of a decoder over a picture. The pixels go to a reader, to find the region; or, once
 * that is known, to the cutouts or the scan that keep its colours. */
#pragma once

#include "metadata.h"
#include "scan.h"

/* The caller sets `job`, `region` or `scan`, and zeroes the rest. */
typedef struct {
    const TautJob *job;
    const TautRegion *region;
    bool trusts_alpha; /* for a region: it was found by a fourth channel, declared or not */
    bool
        for_photos; /* for a job: keep the metadata and, unless it is huge, the picture as `scan` */
    size_t n_threads; /* that the decoder may use; 0 counts as 1 */

    TautLayout layout;
    uint32_t orientation; /* as in Exif. For a region, the caller sets it before the start */
    Metadata metadata;
    TautScale scale;  /* as stored, if the file has one; the decoder may set it at any time */
    GPtrArray *notes; /* for the user; NULL if there are none */
    bool clipped;     /* floats over 1 counted as 1 */
    int64_t *values;  /* room for a row of them, if the layout has stored values apart */
    uint8_t *row;     /* room for a row, for the decoder to use */

    TautReader *reader; /* it lasts from one pass to the next */
    TautCutouts *cutouts;
    Scan *scan;
} Decoding;

static inline bool decoding_wants_metadata(const Decoding *decoding)
{
    return decoding->region || decoding->for_photos;
}

/* For the decoder, once it knows the layout. */
bool decoding_start(Decoding *decoding, TautLayout layout, GError **error);

/* As for taut_reader_add() and taut_reader_add_bits(). */
void decoding_add(Decoding *decoding, TautSpan span, const uint8_t *samples);
void decoding_add_bits(Decoding *decoding, TautSpan span, const uint8_t *bytes);

/* For a layout whose stored values are not in its samples: a row that is wanted comes by this, with
 * a value for each pixel, and any other may come by decoding_add(). */
bool decoding_wants_values(const Decoding *decoding, int32_t y);
void decoding_add_values(Decoding *decoding, TautSpan span, const uint8_t *samples,
                         const int64_t *values);

void decoding_note(Decoding *decoding, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* After a pass for a job. If the decoder is to make another, it forgets what that has said. */
bool decoding_end_pass(Decoding *decoding, bool *again, GError **error);

void decoding_clear(Decoding *decoding);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Decoding, decoding_clear)
