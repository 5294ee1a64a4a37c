/* Pixels as horizontal runs, whose cost follows the outline and not the area. */
#pragma once

#include "raster/region.h"

typedef struct {
    TautRun *items;
    size_t count, capacity;
} TautRuns;

bool taut_runs_reserve(TautRuns *runs, size_t more, GError **error);
void taut_runs_clear(TautRuns *runs);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautRuns, taut_runs_clear)

bool taut_runs_append(TautRuns *runs, const TautRuns *more, GError **error);

/* Appends what the contours enclose by the even-odd rule, in reading order. Linear in the steps,
 * however far apart the islands lie. */
bool taut_runs_add_shape(TautRuns *runs, TautShape shape, TautPace *pace, GError **error);

/* Appends the pixels of `whole` that are not in `part`. Both are in reading order, and every run
 * of `part` lies within one of `whole`. */
bool taut_runs_add_difference(TautRuns *runs, const TautRuns *whole, const TautRuns *part,
                              TautPace *pace, GError **error);

uint64_t taut_runs_count_pixels(const TautRun *runs, size_t count);

/* How many runs in reading order lie in the rows above y. */
size_t taut_runs_count_above(const TautRun *runs, size_t count, int64_t y);

TautBox taut_runs_get_box(const TautRuns *runs);

/* A bitmap just large enough. The runs may overlap and come in any order. */
TautBitmap *taut_runs_to_bitmap(const TautRuns *runs, GError **error);
