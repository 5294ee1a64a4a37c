/* A reading with every number found, which can say of any pixel whether it is in. */
#pragma once

#include "reading/cuts.h"
#include "reading/reading.h"

typedef struct {
    enum {
        TAUT_PLAN_RULE, /* left to a sampler */
        TAUT_PLAN_CUT,
        TAUT_PLAN_LABELS,
    } kind;
    TautReading reading;
    TautGauge gauge;
    uint32_t cut;
    bool by_alpha; /* transparency counts */
    bool soft;
} TautPlan;

/* Whether the reading leaves nothing to be found. */
bool taut_reading_is_whole(const TautReading *reading, const TautLayout *layout);

/* The census may be empty if the reading is whole. */
TautPlan taut_plan_make(TautReading reading, const TautPictureCensus *census);

/* For a cut. */
bool taut_plan_takes(const TautPlan *plan, const TautLayout *layout, TautTone tone);

/* Whether the plan would take much the same pixels as no option at all, and as one object or not.
 */
bool taut_plan_is_like_default(const TautPlan *plan, const TautPictureCensus *census);

TautOutcome taut_plan_get_outcome(const TautPlan *plan);

/* As taut_reader_describe() has it. */
char *taut_plan_describe(const TautPlan *plan, const TautLayout *layout);
