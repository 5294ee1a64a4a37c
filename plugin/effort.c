/* Lowers the work limit for a draft, and says when it was reached. */
#include "effort.h"

#include "settings.h"

/* A few hundredths of a second of searching, for all but the longest outlines. */
static const char draft_effort[] = "0.001";

TautJob *effort_make_draft_job(const TautJob *job)
{
    const char *effort = taut_job_get(job, "effort");
    if (!effort || g_ascii_strtod(effort, NULL) <= g_ascii_strtod(draft_effort, NULL))
        return NULL;
    TautJob *draft = taut_job_new(taut_operation_get_name(taut_job_get_operation(job)), NULL);
    settings_copy_options(job, draft);
    taut_job_set(draft, "effort", draft_effort, NULL);
    taut_job_set_threads(draft, 0);
    return draft;
}

char *effort_describe_limit(const TautResult *result)
{
    const size_t count = taut_result_count_unfinished_curves(result);
    if (count == 0)
        return NULL;
    return g_strdup_printf(
        PLURAL("The work limit left %zu curve with more anchors than it needs. "
               "Raise Work effort, under Advanced in Taut's dialog.",
               "The work limit left %zu curves with more anchors than they need. "
               "Raise Work effort, under Advanced in Taut's dialog.",
               count),
        count);
}
