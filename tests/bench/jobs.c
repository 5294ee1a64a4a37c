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
    static const char *const options[][3] = {
        {"polygon", "tolerance", "2"},  {"enclose", "pieces", "8"}, {"split", "straighten", "true"},
        {"trace", "fill-holes", "all"}, {"trace", "gap", "3"},      {"trace", "gap", "1000"},
        {"trace", "min-area", "2"},     {"trace", "order", "rows"}};
    for (size_t i = 0; i < G_N_ELEMENTS(options); i++) {
        g_autoptr(TautJob) job = taut_job_new(options[i][0], NULL);
        g_assert_true(taut_job_set(job, options[i][1], options[i][2], NULL));
        g_autofree char *label =
            g_strdup_printf("%s, %s %s", options[i][0], options[i][1], options[i][2]);
        visit(job, label, data);
    }
}

TautResult *run_job(const TautJob *job, TautInput *const inputs[static 2],
                    const TautProgress *progress, GError **error)
{
    const size_t count = MIN(taut_operation_get_max_inputs(taut_job_get_operation(job)), 2);
    return taut_job_run_inputs(job, inputs, count, progress, error);
}
