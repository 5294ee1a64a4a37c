/* The last hundredths of a degree of a frame's angle. */
#pragma once

#include "photos/piece.h"

/* The sides that are `known` must lie within about half a pixel of their edges. */
void taut_frame_polish(const TautGlass *glass, TautFrame *frame, const bool known[static 4]);
