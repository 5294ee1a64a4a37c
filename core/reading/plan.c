/* Finds the numbers that a reading leaves open. */
#include "reading/plan.h"

#include "reading/traits.h"

/* A greater share of the pixels than this changes the answer. Any two cuts differ on soft edges. */
static const double soft_share = 0.15, crisp_share = 0.002;

bool taut_reading_is_whole(const TautReading *reading, const TautLayout *layout)
{
    if (reading->automatic || reading->threshold_found ||
        reading->background == TAUT_BACKGROUND_FOUND)
        return false;
    /* The value that a colour stands for is not known ahead. */
    if (reading->labels)
        return !reading->background ||
               (layout->stored == TAUT_STORED_IN_SAMPLES && layout->n_channels >= 3);
    return !reading->background || reading->threshold_given;
}

static bool has_alpha_to_read(const TautPictureCensus *census, TautChannel channel)
{
    if (channel != TAUT_CHANNEL_AUTO || census->layout.alpha_is_doubtful)
        return channel == TAUT_CHANNEL_ALPHA;
    for (size_t i = 0; i < census->count; i++) {
        if (census->stretches[i].tone.rgba[TAUT_ALPHA] < TAUT_FULL)
            return true;
    }
    return false;
}

/* As a sampler has it: 1 is "not 0", and 255 is "full". */
static uint32_t cut_of(uint32_t threshold)
{
    return threshold == 1           ? 1
           : threshold == UINT8_MAX ? TAUT_FULL
                                    : threshold * TAUT_LEVEL - TAUT_LEVEL / 2;
}

static bool has_clear_border(const TautPictureCensus *census)
{
    int64_t lead = 0;
    for (size_t i = 0; i < census->count; i++) {
        const int64_t weight = (int64_t)taut_census_border_weight(census, &census->stretches[i]);
        lead += taut_tone_is_opaque(census->stretches[i].tone) ? -weight : weight;
    }
    return lead > 0;
}

/* With its stored value, if the picture has that colour. */
static TautTone find_given_background(const TautPictureCensus *census, uint32_t colour)
{
    TautTone tone = taut_tone_from_colour(colour);
    for (size_t i = 0; i < census->count; i++) {
        if (taut_tone_get_colour(census->stretches[i].tone) == colour) {
            tone.value = census->stretches[i].tone.value;
            break;
        }
    }
    return tone;
}

static void find_gauge(TautPlan *plan, const TautPictureCensus *census)
{
    const TautReading *reading = &plan->reading;
    if (!reading->background) {
        plan->gauge.kind =
            has_alpha_to_read(census, reading->rule.channel) ? TAUT_GAUGE_ALPHA : TAUT_GAUGE_LUMA;
    } else if (reading->background == TAUT_BACKGROUND_GIVEN) {
        plan->gauge =
            (TautGauge){TAUT_GAUGE_DISTANCE, find_given_background(census, reading->colour)};
    } else if (plan->by_alpha && has_clear_border(census)) {
        /* No stored value is background then, so black is a colour like any other. */
        plan->gauge = (TautGauge){TAUT_GAUGE_ALPHA, {.value = INT64_MAX}};
    } else {
        plan->gauge = (TautGauge){TAUT_GAUGE_DISTANCE, taut_census_find_background(census)};
    }
}

TautPlan taut_plan_make(TautReading reading, const TautPictureCensus *census)
{
    const TautChannel channel = reading.rule.channel;
    TautPlan plan = {
        .kind = reading.labels                                  ? TAUT_PLAN_LABELS
                : reading.background || reading.threshold_found ? TAUT_PLAN_CUT
                                                                : TAUT_PLAN_RULE,
        .reading = reading,
        .cut = cut_of(reading.rule.threshold),
        .by_alpha = channel == TAUT_CHANNEL_ALPHA ||
                    (channel == TAUT_CHANNEL_AUTO && !census->layout.alpha_is_doubtful),
    };
    find_gauge(&plan, census);
    if (plan.kind != TAUT_PLAN_CUT)
        return plan;
    plan.soft = plan.gauge.kind == TAUT_GAUGE_DISTANCE && !taut_census_is_crisp(census);
    if (reading.background && plan.gauge.kind == TAUT_GAUGE_ALPHA && !reading.threshold_given)
        plan.cut = reading.keeps_faint ? 1 : TAUT_HALF;
    else if (!reading.threshold_given)
        plan.cut = taut_census_find_cut(census, plan.gauge);
    return plan;
}

bool taut_plan_takes(const TautPlan *plan, const TautLayout *layout, TautTone tone)
{
    const TautReading *reading = &plan->reading;
    if (!plan->by_alpha)
        tone.rgba[TAUT_ALPHA] = TAUT_FULL;
    const bool ignored =
        reading->background &&
        taut_value_is_ignored(tone.value, layout, reading->ignored, reading->n_ignored);
    return (!ignored && taut_gauge_read(plan->gauge, tone) >= plan->cut) != reading->rule.invert;
}

bool taut_plan_is_like_default(const TautPlan *plan, const TautPictureCensus *census)
{
    if (plan->kind == TAUT_PLAN_LABELS)
        return false;
    const TautPlan usual =
        taut_plan_make((TautReading){.rule = {128, TAUT_CHANNEL_AUTO, false}}, census);
    uint64_t either = 0, one = 0;
    for (size_t i = 0; i < census->count; i++) {
        const TautStretch *stretch = &census->stretches[i];
        const bool ours = taut_plan_takes(plan, &census->layout, stretch->tone);
        const bool theirs = taut_plan_takes(&usual, &census->layout, stretch->tone);
        either += ours || theirs ? taut_stretch_weight(stretch) : 0;
        one += ours != theirs ? taut_stretch_weight(stretch) : 0;
    }
    const double share = taut_census_is_crisp(census) ? crisp_share : soft_share;
    return (double)one <= share * (double)either;
}
