/* Takes a background's colour out of the soft edge of a piece that was cut from it. */
#pragma once

#include "pixels.h"

/* `to` holds the mask's pixels of `from`. `background` is 0xRRGGBB, in their colour space. */
void unmix_edge(Surface from, Surface to, const TautMask *mask, uint32_t background);
