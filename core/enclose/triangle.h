/* Whether any triangle fits between a hull and a frame. */
#pragma once

#include "enclose/rim.h"

/* If it finds one, `corners` gets it: clockwise, on the grid, and on the frame's edge. */
bool taut_triangle_fit(const TautRim *hull, TautExtent frame, TautVertex corners[static 3]);
