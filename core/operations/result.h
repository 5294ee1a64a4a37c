#pragma once

#include "jewels/fewest-edges.h"
#include "measure/measure.h"
#include "operations/input.h"
#include "operations/operation.h"

struct TautResult {
    const TautOperation *operation;
    TautInput *inputs[TAUT_MAX_OPERANDS]; /* less the islands under min-area */
    size_t n_inputs;
    TautRegion *region; /* the first input's */

    TautVerdict verdict;
    TautVerdict *island_verdicts; /* NULL without "each" */
    TautRuns missing;
    bool missing_unlisted; /* they span too many rows to list */

    TautRegion *contours;
    uint32_t *covers; /* if the contours are faces: the inputs that cover each, as bits */

    TautPolygons polygons;
    TautExactVertices exact; /* the polygons' vertices, where doubles cannot hold them */
    bool polygons_fill;      /* filling them gives the region */
    bool shows_zones;        /* the region's outline is to be coloured by zones */

    TautMeasurement *rows;
};

/* Whether each island of the contours is a thing of its own, to be drawn apart from the others. */
static inline bool taut_result_is_in_pieces(const TautResult *result)
{
    return result->covers || result->operation->gives == TAUT_GIVES_CUTOUTS;
}

bool taut_result_add_pixels(const TautResult *result, TautRuns *runs, GError **error);

/* The outline of the pixels that the result stands for. */
TautRegion *taut_result_to_region(const TautResult *result, GError **error);

/* One island of a result in pieces, as a result of tracing. */
TautResult *taut_result_new_for_piece(TautShape piece, GError **error);

bool taut_result_paint(const TautResult *result, TautInks *inks, GError **error);
void taut_inks_clear(TautInks *inks);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautInks, taut_inks_clear)
