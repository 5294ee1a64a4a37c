/* Every job that is worth a row of a table. */
#pragma once

#include <taut.h>

/* `label` is the operation, with its choice and "each". */
typedef void JobVisitor(const TautJob *job, const char *label, void *data);

/* Each operation with each method or the like, whole and island by island; then the options that
 * bring work of their own. */
void for_all_jobs(JobVisitor *visit, void *data);

/* On the first input, or on both if the operation takes several. */
TautResult *run_job(const TautJob *job, TautInput *const inputs[static 2],
                    const TautProgress *progress, GError **error);
