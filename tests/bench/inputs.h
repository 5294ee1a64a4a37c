/* Square 8-bit masks of 0 and 255, the same in every run. Free them with g_free(). */
#pragma once

#include <taut.h>

/* Of radius 2000 when the side is 4096. */
uint8_t *make_disc(int side);

/* White noise, blurred with a sigma of 24 and cut at its mean. */
uint8_t *make_blobs(int side);

/* Half the pixels, at random. */
uint8_t *make_noise(int side);
