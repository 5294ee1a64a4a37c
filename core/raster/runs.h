/* Pixels as horizontal runs, whose cost follows the outline and not the area. */
#pragma once

#include "raster/region.h"

/* The pixels of row y from `left` up to but not including `right`. */
typedef struct {
    int32_t y, left, right;
} TautRun;

typedef struct {
    TautRun *items;
    size_t count, capacity;
} TautRuns;

bool taut_runs_reserve(TautRuns *runs, size_t more, GError **error);
void taut_runs_clear(TautRuns *runs);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautRuns, taut_runs_clear)

size_t taut_shape_count_steps(TautShape shape);

/* Appends what the contours enclose by the even-odd rule, in reading order. Linear in the steps,
 * however far apart the islands lie. */
bool taut_runs_add_shape(TautRuns *runs, TautShape shape, GError **error);

/* Appends the pixels of `whole` that are not in `part`. Both are in reading order, and every run
 * of `part` lies within one of `whole`. */
bool taut_runs_add_difference(TautRuns *runs, const TautRuns *whole, const TautRuns *part,
                              GError **error);

uint64_t taut_runs_count_pixels(const TautRun *runs, size_t count);

/* A bitmap just large enough. The runs may overlap and come in any order. */
TautBitmap *taut_runs_to_bitmap(const TautRuns *runs, GError **error);
