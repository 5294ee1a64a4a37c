/* Reports to the caller's callback: directly, by stages, or at a pace. */
#include "base/pace.h"

bool taut_progress_report(const TautProgress *progress, double done, double total, GError **error)
{
    if (!progress || progress->report(total > 0 ? done / total : 1, progress->data))
        return true;
    return taut_fail(error, TAUT_ERROR_CANCELLED, _("cancelled"));
}

static bool report_stage(double fraction, void *data)
{
    const TautStage *stage = data;
    const double overall = stage->from + fraction * (stage->to - stage->from);
    return taut_progress_report(stage->whole, overall, 1, NULL);
}

TautProgress taut_stage_progress(TautStage *stage)
{
    return (TautProgress){report_stage, stage};
}

bool taut_pace_report(TautPace *pace, GError **error)
{
    pace->next_report = pace->done + TAUT_WORK_PER_REPORT;
    return taut_progress_report(pace->progress, (double)MIN(pace->done, pace->expected),
                                (double)pace->expected, error);
}
