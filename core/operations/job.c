/* A job keeps the values of its operation's options, applies those that bear on the inputs, and
 * runs the operation. */
#include "operations/operation.h"

struct TautJob {
    const TautOperation *operation;
    size_t n_threads;
    size_t n_values;
    TautValue values[]; /* of the operation's options */
};

TautJob *taut_job_new(const char *operation, GError **error)
{
    const TautOperation *found = taut_operation_find(operation, error);
    if (!found)
        return NULL;
    size_t count = 0;
    while (taut_operation_get_option(found, count))
        count++;
    g_autoptr(TautJob) job = g_malloc0(sizeof *job + count * sizeof *job->values);
    job->operation = found;
    job->n_threads = 1;
    job->n_values = count;
    for (size_t i = 0; i < count; i++) {
        if (!taut_option_parse(taut_operation_get_option(found, i), NULL, &job->values[i], error))
            return NULL;
    }
    return g_steal_pointer(&job);
}

void taut_job_free(TautJob *job)
{
    for (size_t i = 0; job && i < job->n_values; i++)
        taut_value_clear(&job->values[i]);
    g_free(job);
}

const TautOperation *taut_job_get_operation(const TautJob *job)
{
    return job->operation;
}

void taut_job_set_threads(TautJob *job, size_t count)
{
    job->n_threads = count ? count : g_get_num_processors();
}

size_t taut_job_count_threads(const TautJob *job)
{
    return job->n_threads;
}

/* n_values if there is none. */
static size_t find_option(const TautJob *job, const char *name)
{
    size_t index = 0;
    while (index < job->n_values &&
           !g_str_equal(taut_operation_get_option(job->operation, index)->name, name))
        index++;
    return index;
}

bool taut_job_set(TautJob *job, const char *option, const char *value, GError **error)
{
    const size_t index = find_option(job, option);
    if (index == job->n_values) {
        return taut_fail(error, TAUT_ERROR_ARGUMENT, _("%s has no option '%s'"),
                         job->operation->name, option);
    }
    return taut_option_parse(taut_operation_get_option(job->operation, index), value,
                             &job->values[index], error);
}

const char *taut_job_get(const TautJob *job, const char *option)
{
    const size_t index = find_option(job, option);
    return index < job->n_values ? job->values[index].text : NULL;
}

const TautValue *taut_job_get_value(const TautJob *job, const TautOption *option)
{
    for (size_t i = 0; i < job->n_values; i++) {
        if (taut_operation_get_option(job->operation, i) == option)
            return &job->values[i];
    }
    return NULL;
}

int64_t taut_job_get_integer(const TautJob *job, const TautOption *option)
{
    const TautValue *value = taut_job_get_value(job, option);
    return value ? value->integer : 0;
}

bool taut_job_uses_option(const TautJob *job, const TautOption *option)
{
    return !job->operation->uses || job->operation->uses(job, option);
}

bool taut_job_goes_by_object(const TautJob *job, const TautResult *result)
{
    return taut_job_get_integer(job, &taut_option_each) ||
           taut_result_get_region(result)->label_kind;
}

/* Only the steps that lose no pixel and add none. */
static TautObjectRule find_arrangement(const TautJob *job)
{
    return (TautObjectRule){
        .separate = taut_job_get_integer(job, &taut_option_separate),
        .gap = taut_job_get_integer(job, &taut_option_gap),
        .by_rows = taut_job_get_integer(job, &taut_option_order),
    };
}

bool taut_job_arrange(const TautJob *job, TautRegion **region, GError **error)
{
    g_autoptr(TautRegion) made = *region;
    *region = made ? taut_objects_find(made, find_arrangement(job), &(TautDropped){0}, NULL, error)
                   : NULL;
    return *region != NULL;
}

TautObjectRule taut_job_get_object_rule(const TautJob *job, const TautInput *input)
{
    TautObjectRule rule = find_arrangement(job);
    rule.separate |= input->separate;
    rule.fill_below = (uint64_t)taut_job_get_integer(job, &taut_option_fill_holes);
    rule.min_area = (uint64_t)taut_job_get_integer(job, &taut_option_min_area);
    if (taut_job_get_integer(job, &taut_option_drop_border))
        rule.border = input->canvas;
    return rule;
}

static TautInput *find_objects(const TautJob *job, TautInput *input, TautDropped *dropped,
                               const TautProgress *progress, GError **error)
{
    const TautObjectRule rule = taut_job_get_object_rule(job, input);
    if (taut_job_get_integer(job, &taut_option_drop_border) && taut_box_is_empty(rule.border) &&
        !taut_input_is_empty(input)) {
        taut_fail(error, TAUT_ERROR_ARGUMENT,
                  _("drop-border needs a picture: chains and points have no border"));
        return NULL;
    }
    if (input->region->label_kind && rule.gap != TAUT_NO_GAP && !rule.separate) {
        taut_fail(
            error, TAUT_ERROR_ARGUMENT,
            _("a label is one object however far apart its pieces lie, so gap needs separate too"));
        return NULL;
    }
    /* A photo may be several islands, so the rule has to wait for the search. */
    if (input->region->n_contours == 0 ||
        (taut_job_get_integer(job, &taut_option_straighten) && taut_photos_need_search(input)))
        return taut_input_ref(input);
    TautPace pace = taut_pace_begin(progress, taut_region_count_steps(input->region));
    g_autoptr(TautRegion) objects = taut_objects_find(input->region, rule, dropped, &pace, error);
    if (!objects || objects == input->region)
        return objects ? taut_input_ref(input) : NULL;
    TautInput *found = taut_input_new_from_region(objects, input->connectivity);
    found->canvas = input->canvas;
    found->scale = input->scale;
    found->by_alpha = input->by_alpha;
    return found;
}

static bool add_input(const TautJob *job, TautResult *result, TautInput *given,
                      const TautProgress *progress, GError **error)
{
    g_autoptr(TautInput) input = taut_job_get_integer(job, &taut_option_open)
                                     ? taut_input_reopen(given, error)
                                     : taut_input_ref(given);
    if (!input)
        return false;
    /* Paths that bound no region are fine for some operations, but lack of memory is not. */
    const bool takes_paths = job->operation->takes == TAUT_TAKES_ANY_PATH;
    if (!(takes_paths && g_error_matches(input->not_outline, TAUT_ERROR, TAUT_ERROR_INPUT)) &&
        !taut_input_check_outline(input, error))
        return false;
    if (takes_paths)
        result->n_completed_chains += taut_input_count_completed(input);

    result->lists_labels |=
        input->region->label_kind || taut_job_get_integer(job, &taut_option_auto);
    TautInput *kept = find_objects(job, input, &result->dropped, progress, error);
    if (kept)
        result->inputs[result->n_inputs++] = kept;
    return kept != NULL;
}

TautResult *taut_job_run_inputs(const TautJob *job, TautInput *const *inputs, size_t count,
                                const TautProgress *progress, GError **error)
{
    if (!taut_operation_check_inputs(job->operation, count, error))
        return NULL;
    g_autoptr(TautResult) result = taut_result_new(job->operation->gives);
    result->n_threads = job->n_threads;
    /* It is too short a stage for a share of the bar, but can be cancelled. */
    const TautProgress preparing = taut_stage_progress(&(TautStage){progress, 0, 0});
    for (size_t i = 0; i < count; i++) {
        if (!add_input(job, result, inputs[i], &preparing, error))
            return NULL;
    }
    if (!job->operation->run(job, result, progress, error) ||
        !taut_progress_report(progress, 1, 1, error))
        return NULL;
    return g_steal_pointer(&result);
}

TautResult *taut_job_run(const TautJob *job, TautRegion *region, const TautProgress *progress,
                         GError **error)
{
    g_autoptr(TautInput) input = taut_input_new_from_region(region, region->connectivity);
    return taut_job_run_inputs(job, &input, 1, progress, error);
}
