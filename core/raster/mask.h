/* A set of pixels as tidy runs, from which an outline or any row can be had without a bitmap. */
#pragma once

#include "raster/runs.h"

struct TautMask {
    TautRuns runs; /* in reading order; none is empty, and no two of a row touch */
    TautBox box;
    uint32_t *islands; /* with labels: the object of each run, and runs of two objects may touch */
};

/* Takes the runs over, which may be empty, overlap and come in any order. Linear in their count. */
TautMask *taut_mask_new(TautRuns *runs, GError **error);
