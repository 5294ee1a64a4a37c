/* Thresholds that are chosen from a census. Each is the least level that is in, from 1 to
 * TAUT_FULL. */
#pragma once

#include "reading/census.h"

/* What is cut. */
typedef struct {
    enum {
        TAUT_GAUGE_ALPHA,
        TAUT_GAUGE_LUMA,
        TAUT_GAUGE_DISTANCE,
    } kind;
    TautTone background;
} TautGauge;

static inline uint32_t taut_gauge_read(TautGauge gauge, TautTone tone)
{
    return gauge.kind == TAUT_GAUGE_DISTANCE ? taut_tone_distance(tone, gauge.background)
           : gauge.kind == TAUT_GAUGE_LUMA   ? taut_tone_luma(tone)
                                             : tone.rgba[TAUT_ALPHA];
}

/* For alpha and luma, Otsu's: it parts the levels into the two classes that differ most. For the
 * distance from a background it is lower, where that saves faint objects. */
uint32_t taut_census_find_cut(const TautPictureCensus *census, TautGauge gauge);
