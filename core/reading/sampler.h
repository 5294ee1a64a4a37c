/* Reads a picture by a threshold on its alpha or its brightness, as a bitmap. */
#pragma once

#include "taut-host.h"

typedef struct TautSampler TautSampler;

typedef enum {
    TAUT_CHANNEL_AUTO, /* alpha if any pixel is not opaque, else gray */
    TAUT_CHANNEL_ALPHA,
    TAUT_CHANNEL_GRAY,
} TautChannel;

typedef struct {
    uint8_t threshold;
    TautChannel channel;
    bool invert;
} TautSampleRule;

TautSampler *taut_sampler_new(TautSampleRule rule, TautLayout layout, GError **error);
void taut_sampler_free(TautSampler *sampler);

/* Each pixel is to come once, in any order. */
void taut_sampler_add(TautSampler *sampler, TautSpan span, const uint8_t *samples);

/* Instead, for one channel with a max_value of 1: eight pixels a byte, from the highest bit. */
void taut_sampler_add_bits(TautSampler *sampler, TautSpan span, const uint8_t *bytes);

/* Whether every pixel was transparent, although not all were black. */
bool taut_sampler_hides_colours(const TautSampler *sampler);

/* Once all pixels have come. */
bool taut_sampler_uses_alpha(const TautSampler *sampler);

/* Hands over the bitmap, as it is stored. Fails if the threshold misses all that the picture shows.
 */
TautBitmap *taut_sampler_finish(TautSampler *sampler, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TautSampler, taut_sampler_free)
