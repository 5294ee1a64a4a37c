/* The changes that are tried at an anchor. Each is about the focus of a draft, or the segment that
 * leaves it. Their thresholds only spare hopeless fits: the cost decides. */
#pragma once

#include "curves/draft.h"

/* The search goes through them in order, each until it finds nothing more. */
typedef enum {
    TAUT_STAGE_LINES = 1 << 0,   /* before curves can hide them */
    TAUT_STAGE_SOFTEN = 1 << 1,  /* blunt corners become curves */
    TAUT_STAGE_PIN = 1 << 2,     /* anchors go to extremes, while they are many and move easily */
    TAUT_STAGE_REDUCE = 1 << 3,  /* the other anchors go */
    TAUT_STAGE_REFINE = 1 << 4,  /* nearly every move */
    TAUT_STAGE_EXTREME = 1 << 5, /* as many of the remaining anchors as can */
    TAUT_STAGE_END = 1 << 6,
} TautSearchStage;

typedef struct {
    bool (*edit)(TautDraft *draft); /* false if the move makes no sense there */
    int32_t before, after;          /* the segments of its draft on each side of the anchor */
    uint32_t stages;                /* in which it is tried */
} TautMove;

/* Each list ends with a zeroed move. Those likeliest to gain much come first, since they make the
 * others quicker to refuse. */
extern const TautMove taut_reducing_moves[], taut_reshaping_moves[], taut_sliding_moves[];
