/* Improves one ring, from its lossless polygon, until no move gains or the work is used up. */
#pragma once

#include "curves/change.h"
#include "curves/fit.h"

/* What a thread needs for one ring after another. */
typedef struct {
    TautSpline spline;
    TautWindow window;
    TautFitter fitter;
    TautJudge judge;
    TautNumbers due; /* the anchors of this sweep */
} TautSearch;

TautSearch taut_search_begin(const TautField *field, double tolerance);
void taut_search_clear(TautSearch *search);

/* Leaves the ring in the spline. It depends on nothing but the field and the arguments. */
bool taut_search_run(TautSearch *search, uint32_t ring, uint64_t most_work, TautPace *pace,
                     bool *is_finished, GError **error);
