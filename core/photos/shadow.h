/* The shadow of a pale print, which may stand out more than the print does. */
#pragma once

#include "photos/piece.h"

/* Moves each side that lies at the end of such a shadow to where it begins. */
void taut_frame_shed_shadows(const TautGlass *glass, TautFrame *frame);
