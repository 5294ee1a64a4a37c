/* From islands to the things that a user counts. Each step makes a new region, or refers to the old
 * one if it has nothing to do, and is linear in the outline. */
#pragma once

#include "base/ranking.h"
#include "raster/region.h"

#define TAUT_NO_GAP (-1)

typedef struct {
    uint64_t fill_below; /* the pixels that a hole must have to stay */
    bool separate;
    int64_t gap;
    uint64_t min_area;
    TautBox border; /* the picture, if objects at its edge are to go; else empty */
    bool by_rows;
} TautObjectRule;

/* All the steps below, in order. It adds to `dropped`. */
TautRegion *taut_objects_find(TautRegion *region, TautObjectRule rule, TautDropped *dropped,
                              TautPace *pace, GError **error);

/* A hole's pixels are all that its contour encloses. They go to its object, whatever they were. */
TautRegion *taut_objects_fill_holes(TautRegion *region, uint64_t below, TautPace *pace,
                                    GError **error);

/* Makes an object of each island, and then one of any two that have pixels at most `gap` + 1 apart
 * both across and down, and the same label. They come in the order of their first pixels. */
TautRegion *taut_objects_regroup(TautRegion *region, int64_t gap, TautPace *pace, GError **error);

TautRegion *taut_objects_filter(TautRegion *region, uint64_t min_area, TautBox border,
                                TautDropped *dropped, TautPace *pace, GError **error);

/* Taken by the heights of their boxes' middles, objects fill one row after another. One stays in
 * the row while its box and the mean of those already there share half of the shorter one's height.
 * Within a row the middles go from left to right. */
TautRegion *taut_objects_order_by_rows(TautRegion *region, TautPace *pace, GError **error);

/* The same order for any boxes: it fills in the ranks, whose items then index the boxes. */
bool taut_boxes_rank_by_rows(const TautBox *boxes, TautRank *ranks, size_t count, TautPace *pace,
                             GError **error);
