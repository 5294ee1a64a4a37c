/* The angle of a nearly upright frame whose edges have no gray, as in a selection. */
#pragma once

#include "photos/piece.h"

/* False, and the frame stays, unless the sides that are `known` are stairs of a few steps. */
bool taut_frame_fit_stairs(const TautGlass *glass, TautFrame *frame, const bool known[static 4]);
