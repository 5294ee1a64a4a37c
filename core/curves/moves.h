/* The changes that are tried at an anchor. */
#pragma once

#include "curves/window.h"

/* The search goes through them in order, each until it finds nothing more. */
typedef enum {
    TAUT_STAGE_LINES,   /* before curves can hide them */
    TAUT_STAGE_SOFTEN,
    TAUT_STAGE_PIN,
    TAUT_STAGE_REDUCE,  /* fewer anchors and corners */
    TAUT_STAGE_REFINE,  /* other anchors, or more where the fit is poor */
    TAUT_STAGE_EXTREME, /* anchors where the curve is level or upright */
    TAUT_N_STAGES,
} TautSearchStage;

typedef struct {
    /* Edits a draft roughly, for the fit to finish. False if the move makes no sense there. */
    bool (*edit)(TautDraft *draft, const TautGates *gates);
    int32_t before, after; /* the segments of its draft on each side of the anchor */
    uint32_t stages;     /* a bit for each in which it is tried */
} TautMove;

/* The likeliest to gain much come first, since they make the others quicker to refuse. */
const TautMove *taut_list_moves(size_t *count);
