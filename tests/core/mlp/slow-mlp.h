#pragma once

#include "base/lattice.h"

/* The TautPoints of the shortest way from the first pixel through the gate of every step, which
 * joins the centres of the two pixels beside it. */
GArray *slow_mlp(TautContour contour);
