/* Slides the knots of a draft to where it costs least and seems to lose no pixel. */
#pragma once

#include "curves/misfit.h"

/* It starts zeroed. */
typedef struct {
    uint64_t work; /* so far, in the time that one gate takes once */
    TautLimits limits;
} TautFitter;

/* The price, the misfits and the strains, as they stand in the knots. */
double taut_draft_cost(const TautDraft *draft);

/* Sets `cost`, which is infinite unless it fits for less than `bar`. */
bool taut_fit(TautFitter *fitter, TautDraft *draft, double bar, double *cost, GError **error);
