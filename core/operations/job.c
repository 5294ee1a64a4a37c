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
    return option->initial;
}

void taut_job_put(TautJob *job, const TautOption *option, int64_t value)
{
    for (size_t i = 0; job->operation->options[i]; i++) {
        if (job->operation->options[i] == option)
            job->values[i] = value;
    }
}

bool taut_job_visit_shapes(const TautJob *job, TautShapeVisitor *visit, TautResult *result,
                           const TautProgress *progress, GError **error)
{
    const TautRegion *region = result->region;
    if (!taut_job_get(job, &taut_option_each))
        return region->n_contours == 0 ||
               visit(job, taut_region_whole(region), result, progress, error);

    size_t n_visited = 0;
    for (TautShape island = {.region = region}; taut_shape_next_island(&island); n_visited++) {
        if (n_visited % ISLANDS_PER_REPORT == 0 &&
            !taut_progress_report(progress, (double)island.first, (double)region->n_contours,
                                  error))
            return false;
        if (!visit(job, island, result, NULL, error))
            return false;
    }
    return true;
}

static TautInput *prepare_input(const TautJob *job, TautInput *input, GError **error)
{
    /* Paths that bound no region are fine for some operations, but lack of memory is not. */
    if (input->not_outline && (job->operation->takes != TAUT_TAKES_ANY_PATH ||
                               input->not_outline->code != TAUT_ERROR_INPUT)) {
        g_propagate_error(error, g_error_copy(input->not_outline));
        return NULL;
    }
    const uint64_t min_area = (uint64_t)taut_job_get(job, &taut_option_min_area);
    if (min_area <= 1 || input->region->n_contours == 0)
        return taut_input_ref(input);
    g_autoptr(TautRegion) large = taut_region_keep_large(input->region, min_area, error);
    return large ? taut_input_new_from_region(large, input->connectivity) : NULL;
}

TautResult *taut_job_run_inputs(const TautJob *job, TautInput *const *inputs, size_t count,
                                const TautProgress *progress, GError **error)
{
    if (!taut_operation_check_inputs(job->operation, count, error))
        return NULL;
    g_autoptr(TautResult) result = g_new0(TautResult, 1);
    result->operation = job->operation;
    for (; result->n_inputs < count; result->n_inputs++) {
        result->inputs[result->n_inputs] = prepare_input(job, inputs[result->n_inputs], error);
        if (!result->inputs[result->n_inputs])
            return NULL;
    }
    result->region = result->inputs[0]->region;
    if (!job->operation->run(job, result, progress, error) ||
        !taut_progress_report(progress, 1, 1, error))
        return NULL;
    return g_steal_pointer(&result);
}

TautResult *taut_job_run(const TautJob *job, TautRegion *region, const TautProgress *progress,
                         GError **error)
{
    g_autoptr(TautInput) input = taut_input_new_from_region(region, 8);
    return taut_job_run_inputs(job, &input, 1, progress, error);
}
