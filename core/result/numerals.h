/* Numbers as pixels, in digits of 3 by 5 dots, so that they need no font and suit a sprite. */
#pragma once

#include "raster/runs.h"

/* Appends the number in the middle of `box`, at a size that suits it, and a plate to go behind. */
bool taut_numerals_add(TautRuns *digits, TautRuns *plate, uint64_t number, TautBox box,
                       GError **error);
