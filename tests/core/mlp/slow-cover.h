#pragma once

#include "mlp/cover.h"

/* The TautSegments that fit a standard line and cannot be lengthened, from the remainders of their
 * corners, with turns from their slopes. They come in the order of their starts, from 0 on. */
GArray *slow_cover(TautContour contour);
