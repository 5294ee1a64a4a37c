/* A histogram of small differences between levels, for their quantiles. */
#pragma once

#include "taut-util.h"

enum {
    TAUT_TALLY_PARTS = 8, /* of a level */
    TAUT_TALLY_BINS = 64 * TAUT_TALLY_PARTS,
};

/* It starts zeroed. */
typedef struct {
    uint32_t bins[TAUT_TALLY_BINS], count;
} TautTally;

static inline void taut_tally_add(TautTally *tally, float size)
{
    tally->bins[(size_t)MIN(size * (float)TAUT_TALLY_PARTS, (float)(TAUT_TALLY_BINS - 1))]++;
    tally->count++;
}

/* The size that this share of them do not exceed; 0 if there are none. */
static inline float taut_tally_find(const TautTally *tally, double share)
{
    size_t bin = 0;
    for (uint32_t seen = tally->bins[0]; seen < share * tally->count;)
        seen += tally->bins[++bin];
    return (float)bin / (float)TAUT_TALLY_PARTS;
}
