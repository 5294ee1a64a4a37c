/* Cuts a tilted rectangle out of a scan and turns it upright, with one pass of a filter. */
#pragma once

#include "images/photo.h"
#include "images/scan.h"

/* Where a photo's pixels lie in the scan as it is stored, with a pixel's centre at whole numbers:
 * (i, j) is at first + i * across + j * down. */
typedef struct {
    TautVertex first, across, down;
    int32_t width, height;
} Placement;

/* The rectangle is in the picture as its orientation shows it. */
Placement placement_make(const TautRectangle *rectangle, const TautLayout *layout,
                         uint32_t orientation);

/* The pixels that the scan must hold. */
TautBox placement_find_box(const Placement *placement, const TautLayout *layout);

/* How far the centres of the photo's pixels go past the edge of the scan; 0 if they do not. */
double placement_measure_overhang(const Placement *placement, const TautLayout *layout);

/* Sets the photo's layout and samples. Past the scan's edge, the pixels of the edge are repeated.
 * The threads change nothing but the time. */
bool resample(const Scan *scan, const Placement *placement, size_t n_threads, Photo *photo,
              GError **error);
