/* A whole image in colour, for `split` to cut its pieces from. */
#pragma once

#include "pixels.h"

/* As a PNG has it: RGBA, with the high byte first if a sample has two. */
typedef struct {
    uint8_t *pixels;
    size_t width, sample_size;
} Colours;

bool colours_start(Colours *colours, const PixelLayout *layout, GError **error);
void colours_add(Colours *colours, const PixelLayout *layout, PixelSpan span,
                 const uint8_t *samples);
