/* Turns the rows that a decoder delivers into a bitmap, so that no image need be held whole. */
#pragma once

#include "raster/bitmap.h"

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

/* Pixels are gray or RGB, then alpha if the channels are 2 or 4. A sample is one byte or, if
 * max_value needs it, two with the high one first. */
typedef struct {
    int64_t width, height;
    size_t n_channels;
    uint32_t max_value;
} PixelLayout;

/* A whole image as a PNG has it: RGBA, with the high byte first if a sample has two. */
typedef struct {
    uint8_t *pixels;
    size_t width, sample_size;
} Colours;

typedef struct {
    SampleRule rule;
    PixelLayout layout;
    TautBitmap *bright;      /* NULL once alpha is known to decide */
    TautBitmap *transparent; /* NULL if alpha cannot decide */
    uint8_t *row;            /* room for the decoder's row */
    size_t row_size;
    uint8_t *levels;
    Colours colours;
} Sampler;

/* For the decoder, once it knows the layout. The rule must be set. */
bool sampler_start(Sampler *sampler, PixelLayout layout, GError **error);

/* Takes sampler->row as the pixels first_x, first_x + x_step, ... of row y. */
void sampler_add_row(Sampler *sampler, int32_t y, size_t first_x, size_t x_step);

/* Hands over the bitmap, and the colours if the rule keeps them. */
TautBitmap *sampler_finish(Sampler *sampler, Colours *colours);

void sampler_clear(Sampler *sampler);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sampler, sampler_clear)

size_t pixel_layout_sample_size(PixelLayout layout);
