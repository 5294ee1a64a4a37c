#pragma once

#include "operations/operation.h"

struct TautJob {
    const TautOperation *operation;
    int64_t values[TAUT_MAX_OPTIONS]; /* of the operation's options */
};

/* An option that the operation lacks is at its default, and cannot be changed. */
int64_t taut_job_get(const TautJob *job, const TautOption *option);
void taut_job_put(TautJob *job, const TautOption *option, int64_t value);

/* False, with an error, stops the visit. */
typedef bool TautShapeVisitor(const TautJob *job, TautShape shape, TautResult *result,
                              const TautProgress *progress, GError **error);

/* Visits the result's region: whole, or island by island if the job has "each". An empty region is
 * not visited. */
bool taut_job_visit_shapes(const TautJob *job, TautShapeVisitor *visit, TautResult *result,
                           const TautProgress *progress, GError **error);
