/* A narrow border round a print, which is nearly as bright as the lid. */
#pragma once

#include "photos/piece.h"

/* Its width, or 0 if there is none. The frame must lie on the edges of the picture inside it. */
double taut_margin_find(const TautGlass *glass, const TautFrame *frame);
