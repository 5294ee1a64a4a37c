/* The overlay graph of several regions: section 6 of Blondin Massé, Brlek and Tremblay, "Linear
 * time and space operations on discrete paths", extended to holes, islands and more than two
 * operands. Time and memory follow the steps, not the area or the distances. */
#pragma once

#include "raster/region.h"

typedef enum {
    TAUT_OVERLAY_UNION,
    TAUT_OVERLAY_INTERSECTION,
    TAUT_OVERLAY_DIFFERENCE, /* the first less all the others */
    TAUT_OVERLAY_XOR,        /* what an odd number of operands cover */
} TautOverlayOp;

/* The region that tracing the combined mask with this connectivity, 4 or 8, would give. Without
 * operands it is empty. */
TautRegion *taut_overlay_combine(TautRegion *const *operands, size_t n_operands, TautOverlayOp op,
                                 int32_t connectivity, const TautProgress *progress,
                                 GError **error);

typedef struct {
    /* Each face as a 4-connected island with its holes, in reading order of their first pixels.
     * Unlike the islands of a mask, they may share edges. */
    TautRegion *pieces;
    uint32_t *covers; /* for each island, from 0: bit i is set if operand i covers it */
} TautFaces;

void taut_faces_clear(TautFaces *faces);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautFaces, taut_faces_clear)

/* Sets `faces` to every bounded face, whether any operand covers it or not. A failure leaves it
 * as it was. */
bool taut_overlay_faces(TautRegion *const *operands, size_t n_operands, TautFaces *faces,
                        const TautProgress *progress, GError **error);
