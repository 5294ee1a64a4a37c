/* A polynomial in x and y for each channel, fitted by least squares. */
#pragma once

#include "reading/scan.h"

#define TAUT_SURFACE_MOST_DEGREE 4

/* Fits the cells that are `chosen`, and writes the surface's colour for every cell. */
void taut_surface_fit(const TautColourGrid *grid, const bool *chosen, int32_t degree,
                      TautColour *surface);
