/* Runs to region, without a bitmap in between. */
#pragma once

#include "raster/runs.h"

/* The region that tracing a bitmap of the runs would give, in time linear in its steps. The runs
 * come in reading order; none is empty, and no two of a row touch. */
TautRegion *taut_runs_outline(const TautRuns *runs, int32_t connectivity, GError **error);
