/* Searches all the rings of a field, on several threads. */
#pragma once

#include "curves/curves.h"
#include "curves/field.h"

typedef struct {
    TautEdges edges; /* none if the polygon stays as it is */
    TautPoints strays;
    bool is_unfinished;
} TautRingOutcome;

/* Fills in a zeroed outcome for each ring. They need clearing even after a failure. */
bool taut_crew_run(TautField *field, TautCurveRule rule, TautRingOutcome *outcomes,
                   const TautProgress *progress, GError **error);

void taut_outcome_clear(TautRingOutcome *outcome);
