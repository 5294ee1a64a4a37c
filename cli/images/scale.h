/* The sides of a pixel, from the ways in which files state them. What makes no sense is unknown. */
#pragma once

#include "taut-host.h"

#define MM_PER_CENTIMETRE 10.0
#define MM_PER_INCH 25.4
#define MM_PER_METRE 1000.0

/* Pixels to a unit that is `mm` long; 0 for a mere ratio. */
typedef struct {
    double across, down, mm;
} Density;

/* For the unit of TIFF and Exif: 2 is the inch, and 3 the centimetre. */
double mm_per_resolution_unit(uint64_t unit);

TautScale scale_from_density(Density density);

/* With units as people and programs spell them. */
TautScale scale_from_sides(double across, const char *across_unit, double down,
                           const char *down_unit);

static inline bool scale_is_known(TautScale scale)
{
    return scale.across > 0;
}
