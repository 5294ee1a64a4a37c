/* The work limit of an operation that searches. */
#pragma once

#include "taut-host.h"

/* A new job that does the same with so little effort that it answers at once. NULL if the job has
 * no effort to lower. */
TautJob *effort_make_draft_job(const TautJob *job);

/* That the limit was reached, and what to do about it; NULL if it was not. */
char *effort_describe_limit(const TautResult *result);
