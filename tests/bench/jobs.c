#include "jobs.h"

#include <taut-host.h>

static void visit_choices(TautJob *job, const char *suffix, JobVisitor *visit, void *data)
{
    const TautOperation *operation = taut_job_get_operation(job);
    const TautOption *option = NULL;
    for (size_t i = 0; (option = taut_operation_get_option(operation, i)); i++) {
        if (taut_option_get_type(option) == TAUT_OPTION_CHOICE &&
            taut_option_get_step(option) == TAUT_STEP_OPERATION)
            break;
    }
    for (size_t i = 0; option ? taut_option_get_choice(option, i) != NULL : i == 0; i++) {
        const char *choice = option ? taut_option_get_choice(option, i) : "";
        g_assert_true(!option || taut_job_set(job, taut_option_get_name(option), choice, NULL));
        g_autofree char *label = g_strconcat(taut_operation_get_name(operation), option ? " " : "",
                                             choice, suffix, NULL);
        visit(job, label, data);
    }
}

void for_all_jobs(JobVisitor *visit, void *data)
{
    for (size_t i = 0; taut_operation_at(i); i++) {
        /* Curves cost microseconds a step, too much for these sizes, and have a section of their
         * own. */
        if (taut_operation_get_kind(taut_operation_at(i)) == TAUT_RESULT_CURVES)
            continue;
        g_autoptr(TautJob) job = taut_job_new(taut_operation_get_name(taut_operation_at(i)), NULL);
        visit_choices(job, "", visit, data);
        if (taut_job_set(job, "each", "true", NULL))
            visit_choices(job, ", each", visit, data);
    }
    static const char *const objects[][2] = {
        {"fill-holes", "all"}, {"gap", "3"}, {"gap", "1000"}, {"min-area", "2"}, {"order", "rows"}};
    for (size_t i = 0; i < G_N_ELEMENTS(objects); i++) {
        g_autoptr(TautJob) job = taut_job_new("trace", NULL);
        g_assert_true(taut_job_set(job, objects[i][0], objects[i][1], NULL));
        g_autofree char *label = g_strdup_printf("%s %s", objects[i][0], objects[i][1]);
        visit(job, label, data);
    }
}

TautResult *run_job(const TautJob *job, TautInput *const inputs[static 2],
                    const TautProgress *progress, GError **error)
{
    const size_t count = MIN(taut_operation_get_max_inputs(taut_job_get_operation(job)), 2);
    return taut_job_run_inputs(job, inputs, count, progress, error);
}
