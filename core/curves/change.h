/* Puts a fitted draft into its ring, if it can be proved to keep every promise. */
#pragma once

#include "curves/window.h"
#include "raster/runs.h"

/* It starts zeroed but for the first two. */
typedef struct {
    const TautField *field;
    int64_t tolerance; /* in millionths */
    TautNumbers near;
    TautPoints crossings, flipped;
    TautRuns runs;
} TautJudge;

void taut_judge_clear(TautJudge *judge);

/* The new segments are the last of the spline, if the change is `made`. */
bool taut_change_try(TautJudge *judge, TautSpline *spline, const TautWindow *window,
                     const TautDraft *draft, bool *made, GError **error);
