#pragma once

#include "operations/operation.h"
#include "polygon/polygons.h"

struct TautResult {
    const TautOperation *operation;
    TautRegion *region; /* the input, less the islands under min-area */

    TautVerdict verdict;
    TautVerdict *island_verdicts; /* NULL without "each" */
    TautRuns missing;

    TautRegion *contours;
    TautPolygons polygons;
};

/* The outline of the pixels that the result stands for. */
TautRegion *taut_result_to_region(const TautResult *result, GError **error);
