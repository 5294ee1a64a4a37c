/* The ways in which the knots of a draft may move: which are unknowns, and what ties them. */
#pragma once

#include "curves/misfit.h"

typedef struct {
    uint8_t unknowns[TAUT_MAX_KNOTS][TAUT_ROW_SIZE]; /* of each segment */
    int32_t size;
} TautFreedom;

/* Numbers the unknowns, and puts level and upright lines where they belong. */
void taut_freedom_find(TautFreedom *freedom, TautDraft *draft);

/* Brings directions and gates in line with where the knots are. False if a segment is gone. */
bool taut_draft_settle(TautDraft *draft);

/* Adds the ties between lines and their smooth neighbours, and a cost for long steps. */
void taut_freedom_restrain(const TautFreedom *freedom, const TautDraft *draft, double damping,
                           TautQuadratic *quadratic);

/* Takes the step, or as much of it as leaves the draft in shape. */
void taut_freedom_move(const TautFreedom *freedom, TautDraft *draft, const double *step);
