/* An upright photo in memory, on its way to an encoder. */
#pragma once

#include "metadata.h"

typedef struct {
    TautLayout layout; /* its greatest sample is 255 or 65535, and 0 is black */
    uint8_t *samples;
    const Metadata *metadata; /* upright */
} Photo;

void photo_clear(Photo *photo);

static inline uint8_t *photo_get_row(const Photo *photo, int64_t y)
{
    return photo->samples + (size_t)y * taut_layout_row_size(&photo->layout);
}

/* If every pixel is opaque. */
void photo_drop_needless_alpha(Photo *photo);

/* If every pixel is gray. */
void photo_drop_needless_colour(Photo *photo);

/* To 8 bits, on white. */
void photo_flatten(Photo *photo);

/* False if the profile is for other channels than the photo has. */
bool photo_suits_profile(const Photo *photo);

/* Empty if it has none that suits. */
Bytes photo_get_profile(const Photo *photo);
