/* Images without a window, for work that GIMP does only on layers that are in an image. */
#pragma once

#include "taut-util.h"

#include <libgimp/gimp.h>

typedef GimpImage Scratch;

/* With the colours of `model`, but RGB where that has a palette. */
Scratch *scratch_new(GimpImage *model, TautBox size);

/* The same, but it keeps a palette. With undo enabled again, it is an image like any other. */
Scratch *scratch_new_alike(GimpImage *model, TautBox size);

void scratch_free(Scratch *scratch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Scratch, scratch_free)

/* Puts a copy with the same filters, mask and mode on top, visible and unlocked. NULL on failure.
 */
GimpLayer *scratch_add_copy(Scratch *scratch, GimpLayer *layer);

/* A copy that belongs to `image`, but is not yet in it, and that outlives the scratch image. */
GimpLayer *scratch_hand_over(GimpLayer *layer, GimpImage *image);
