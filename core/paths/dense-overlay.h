/* Booleans of regions whose outlines are long for their box: as bitmaps, 64 pixels at a time. */
#pragma once

#include "paths/overlay.h"

/* What taut_overlay_combine() gives, for at most TAUT_MAX_OPERANDS. They lie in the box, which a
 * bitmap can have. */
TautRegion *taut_overlay_combine_bitmaps(TautRegion *const *operands, size_t n_operands,
                                         TautBox box, TautOverlayOp op, int32_t connectivity,
                                         const TautProgress *progress, GError **error);

/* The same by bitmaps if they are dense, and else by the graph. Either way, time and memory follow
 * the steps. */
TautRegion *taut_overlay_combine_quickly(TautRegion *const *operands, size_t n_operands,
                                         TautOverlayOp op, int32_t connectivity,
                                         const TautProgress *progress, GError **error);
