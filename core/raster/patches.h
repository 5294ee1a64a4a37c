/* Runs that each have an owner: a picture of labels, at a cost that follows its borders. */
#pragma once

#include "raster/runs.h"

/* It starts zeroed. Owners count from 1. */
typedef struct {
    TautRuns runs;
    uint32_t *owners;
    size_t capacity;
} TautPatches;

void taut_patches_clear(TautPatches *patches);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautPatches, taut_patches_clear)

/* Gives an owner to the runs from `first` on, which the caller has appended. */
bool taut_patches_own(TautPatches *patches, size_t first, uint32_t owner, GError **error);

/* It prolongs the last patch, if it starts where that ends and has its owner. */
bool taut_patches_add(TautPatches *patches, TautRun run, uint32_t owner, GError **error);

bool taut_patches_add_shape(TautPatches *patches, TautShape shape, uint32_t owner, TautPace *pace,
                            GError **error);

/* Paints each patch over those before it. What shows of them is left in reading order, none
 * overlapping. Owner 0 erases. */
bool taut_patches_flatten(TautPatches *patches, TautPace *pace, GError **error);

/* Of flat patches: the owner of a pixel, or 0. */
uint32_t taut_patches_find(const TautPatches *patches, TautPoint pixel);

/* Of flat patches: an object for each owner, in the order of their first pixels, in a region like
 * `model`. Owner i has the label i - 1 or, without labels, its own number. */
TautRegion *taut_patches_outline(const TautPatches *patches, const TautRegion *model,
                                 const TautLabel *labels, TautPace *pace, GError **error);
