/* Reports to the caller's callback: directly, by stages, or at a pace. */
#include "base/pace.h"

#include <string.h>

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

bool taut_pace_copy(TautPace *pace, void *to, const void *from, size_t size, GError **error)
{
    const size_t bytes_per_work = 16;
    const size_t most = bytes_per_work * TAUT_WORK_PER_REPORT;
    for (size_t done = 0; done < size; done += most) {
        const size_t count = MIN(size - done, most);
        memcpy((char *)to + done, (const char *)from + done, count);
        if (!taut_pace_advance(pace, 1 + count / bytes_per_work, error))
            return false;
    }
    return true;
}
