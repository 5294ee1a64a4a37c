#include "operations/job.h"

#include "operations/result.h"

enum {
    ISLANDS_PER_REPORT = 1024,
};

TautJob *taut_job_new(const char *operation, GError **error)
{
    const TautOperation *found = taut_operation_find(operation, error);
    if (!found)
        return NULL;
    TautJob *job = g_new0(TautJob, 1);
    job->operation = found;
    for (size_t i = 0; found->options[i]; i++)
        job->values[i] = found->options[i]->initial;
    return job;
}

void taut_job_free(TautJob *job)
{
    g_free(job);
}

bool taut_job_set(TautJob *job, const char *option, const char *value, GError **error)
{
    const TautOption *const *options = job->operation->options;
    for (size_t i = 0; options[i]; i++) {
        if (g_str_equal(options[i]->name, option))
            return taut_option_parse(options[i], value, &job->values[i], error);
    }
    return taut_fail(error, TAUT_ERROR_ARGUMENT, _("%s has no option '%s'"), job->operation->name,
                     option);
}

int64_t taut_job_get(const TautJob *job, const TautOption *option)
{
    for (size_t i = 0; job->operation->options[i]; i++) {
        if (job->operation->options[i] == option)
            return job->values[i];
    }
    g_return_val_if_reached(option->initial);
}

bool taut_job_visit_shapes(const TautJob *job, TautShapeVisitor *visit, TautResult *result,
                           const TautProgress *progress, GError **error)
{
    const TautRegion *region = result->region;
    if (!taut_job_get(job, &taut_option_each))
        return region->n_contours == 0 || visit(taut_region_whole(region), result, progress, error);

    size_t n_visited = 0;
    for (TautShape island = {.region = region}; taut_shape_next_island(&island); n_visited++) {
        if (n_visited % ISLANDS_PER_REPORT == 0 &&
            !taut_progress_report(progress, (double)island.first, (double)region->n_contours,
                                  error))
            return false;
        if (!visit(island, result, NULL, error))
            return false;
    }
    return true;
}

TautResult *taut_job_run(const TautJob *job, TautRegion *region, const TautProgress *progress,
                         GError **error)
{
    g_autoptr(TautResult) result = g_new0(TautResult, 1);
    result->operation = job->operation;
    result->region =
        taut_region_keep_large(region, (uint64_t)taut_job_get(job, &taut_option_min_area), error);
    if (!result->region || !job->operation->run(job, result, progress, error) ||
        !taut_progress_report(progress, 1, 1, error))
        return NULL;
    return g_steal_pointer(&result);
}
