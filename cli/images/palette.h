/* Up to 256 colours, for the pictures whose pixels are indices. */
#pragma once

#include "decoding.h"

enum {
    PALETTE_SIZE = 256,
};

typedef struct {
    uint8_t rgba[PALETTE_SIZE][4];
} Palette;

/* All opaque black, which is what an index past the file's own colours shows. */
void palette_init(Palette *palette);

/* A byte for each pixel, not in the decoding's own row. The layout has 3 or 4 channels of bytes. */
void palette_add(const Palette *palette, const uint8_t *indices, TautSpan span, Decoding *decoding);

/* Pixels that the file leaves out: transparent, with an index of 0. The layout has alpha. */
void palette_add_clear(TautSpan span, Decoding *decoding);
