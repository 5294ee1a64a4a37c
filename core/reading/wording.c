/* A reading in words, and as flags. */
#include "reading/plan.h"

char *taut_reading_spell(const TautReading *reading)
{
    static const char *const channels[] = {[TAUT_CHANNEL_ALPHA] = " --channel alpha",
                                           [TAUT_CHANNEL_GRAY] = " --channel gray",
                                           [TAUT_CHANNEL_AUTO] = ""};
    g_autoptr(GString) flags = g_string_new(channels[reading->rule.channel]);
    g_string_append(flags, reading->labels ? " --labels" : "");
    if (reading->void_value)
        g_string_append_printf(flags, " --ignore %" PRId64, reading->void_value);
    g_string_append(flags, reading->separate ? " --separate" : "");
    if (reading->background == TAUT_BACKGROUND_GIVEN)
        g_string_append_printf(flags, " --background '#%06" PRIx32 "'", reading->colour);
    g_string_append(flags,
                    reading->background == TAUT_BACKGROUND_FOUND ? " --background auto" : "");
    if (reading->threshold_given)
        g_string_append_printf(flags, " --threshold %d", reading->rule.threshold);
    g_string_append(flags, reading->threshold_found ? " --threshold auto" : "");
    g_string_append(flags, reading->rule.invert ? " --invert" : "");
    return g_strdup(flags->len ? flags->str + 1 : "");
}

TautOutcome taut_plan_get_outcome(const TautPlan *plan)
{
    const TautGauge gauge = plan->gauge;
    return (TautOutcome){
        .by = plan->kind == TAUT_PLAN_LABELS      ? TAUT_BY_LABELS
              : gauge.kind == TAUT_GAUGE_DISTANCE ? TAUT_BY_BACKGROUND
              : gauge.kind == TAUT_GAUGE_ALPHA    ? TAUT_BY_ALPHA
                                                  : TAUT_BY_BRIGHTNESS,
        .threshold = (int32_t)MAX((plan->cut + TAUT_LEVEL / 2) / TAUT_LEVEL, 1),
        .invert = plan->reading.rule.invert,
        .background = taut_tone_get_colour(gauge.background),
        .soft = plan->soft,
    };
}

static char *describe_labels(const TautPlan *plan, const TautLayout *layout)
{
    const int64_t left_out = plan->reading.void_value ? plan->reading.void_value
                             : layout->has_no_data    ? layout->no_data
                                                      : 0;
    if (left_out)
        return g_strdup_printf(_("each value as a label, and ignored %" PRId64), left_out);
    const bool colours = layout->stored == TAUT_STORED_IN_SAMPLES && layout->n_channels >= 3;
    return g_strdup(colours ? _("each colour as a label") : _("each value as a label"));
}

char *taut_plan_describe(const TautPlan *plan, const TautLayout *layout)
{
    const TautOutcome outcome = taut_plan_get_outcome(plan);
    switch (outcome.by) {
    case TAUT_BY_LABELS:
        return describe_labels(plan, layout);
    case TAUT_BY_BACKGROUND:
        return g_strdup_printf(outcome.invert ? _("what differs from #%06x by less than %d")
                                              : _("what differs from #%06x by %d or more"),
                               outcome.background, outcome.threshold);
    case TAUT_BY_ALPHA:
        return g_strdup_printf(outcome.invert ? _("the pixels with an alpha under %d")
                                              : _("the pixels with an alpha of %d or more"),
                               outcome.threshold);
    default:
        return g_strdup_printf(outcome.invert ? _("the pixels darker than %d")
                                              : _("the pixels with a brightness of %d or more"),
                               outcome.threshold);
    }
}
