/* Turns the rows that a decoder delivers into a bitmap, so that no image need be held whole. */
#pragma once

#include "colours.h"
#include "plane.h"

typedef enum {
    CHANNEL_AUTO, /* alpha if any pixel is not opaque, else gray */
    CHANNEL_ALPHA,
    CHANNEL_GRAY,
} Channel;

typedef struct {
    uint8_t threshold;
    Channel channel;
    bool invert;
    bool keep_colours;
} SampleRule;

typedef struct {
    SampleRule rule;
    PixelLayout layout;
    uint32_t orientation; /* as in Exif; the decoder may set it at any time */
    GPtrArray *notes;     /* for the user; NULL if there are none */
    uint8_t *row;         /* room for a row, for the decoder to use */

    Plane gray;  /* without a bitmap once alpha is known to decide */
    Plane alpha; /* without a bitmap if it cannot decide */
    bool hides_colours;
    uint16_t *values;
    Colours colours;
} Sampler;

/* For the decoder, once it knows the layout. The rule must be set. */
bool sampler_start(Sampler *sampler, PixelLayout layout, GError **error);

/* Each pixel is to come once, in any order. */
void sampler_add(Sampler *sampler, PixelSpan span, const uint8_t *samples);

/* Instead, for one channel with a max_value of 1: eight pixels a byte, from the highest bit. */
void sampler_add_bits(Sampler *sampler, PixelSpan span, const uint8_t *bytes);

void sampler_note(Sampler *sampler, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Hands over the bitmap, and the colours if the rule keeps them, both upright. Fails if the
 * threshold misses all that the image shows. */
TautBitmap *sampler_finish(Sampler *sampler, Colours *colours, GError **error);

void sampler_clear(Sampler *sampler);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sampler, sampler_clear)
