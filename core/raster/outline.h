/* Runs to region, without a bitmap in between. */
#pragma once

#include "raster/runs.h"

/* The region that tracing a bitmap of the runs would give, in time linear in its steps. The runs
 * come in reading order; none is empty, and no two of a row touch. */
TautRegion *taut_runs_outline(const TautRuns *runs, int32_t connectivity, GError **error);

/* The working memory for that, to be kept from one set of runs to the next. */
typedef struct TautOutliner TautOutliner;

TautOutliner *taut_outliner_new(void);
void taut_outliner_free(TautOutliner *outline);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TautOutliner, taut_outliner_free)

/* Adds the contours to a region, with its connectivity: each island an object, or all `as_one`. */
bool taut_outliner_add(TautOutliner *outline, TautRegion *region, const TautRun *runs, size_t count,
                       bool as_one, GError **error);
