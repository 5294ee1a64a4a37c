/* Square 8-bit masks of 0 and 255, the same in every run. */
#pragma once

#include <taut.h>

typedef enum {
    MASK_DISC,  /* of radius 2000 when the side is 4096 */
    MASK_BLOBS, /* white noise, blurred with a sigma of 24 and cut at its mean */
    MASK_NOISE, /* half the pixels, at random */
    N_MASKS,
} Mask;

enum {
    MASK_SIDE = 4096
};

extern const char *const mask_names[N_MASKS];

/* MASK_SIDE samples a side, to be freed with g_free(). */
uint8_t *mask_new(Mask mask);

/* Traces such samples, strip by strip as the command and the plug-in do. */
TautRegion *mask_trace(const uint8_t *samples);

/* Holds only a few rows at a time. Sets errno if it fails. */
bool mask_write_pgm(Mask mask, int32_t side, const char *path);
