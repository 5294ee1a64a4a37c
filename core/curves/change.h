/* Puts a fitted draft into its ring, if it can be proved to keep every promise. */
#pragma once

#include "curves/window.h"
#include "raster/runs.h"

/* It starts zeroed but for the first two. */
typedef struct {
    const TautField *field;
    int64_t tolerance;      /* in millionths */
    uint64_t n_strays_seen; /* with a large tolerance they are most of the work */
    TautNumbers near;
    TautPoints crossings, flipped;
    TautRuns runs;
} TautJudge;

void taut_judge_clear(TautJudge *judge);

/* If the change is `made`, the new segments are numbered on from the spline's head. */
bool taut_change_try(TautJudge *judge, TautSpline *spline, const TautWindow *window,
                     const TautDraft *draft, bool *made, GError **error);
