/* The minimum length polygon (MLP) of a contour: the shortest closed path that has, at every step,
 * the centre of the pixel on the step's right on its right, and that of the other pixel on its
 * left. It may touch both. After Provençal and Lachaud, "Two linear-time algorithms for computing
 * the minimum length polygon of a digital contour".
 *
 * Its vertices are pixels. They run in the contour's direction from the first pixel that the
 * contour encloses, and none is repeated or straight-through. U-turns stay: a bar has two vertices,
 * and a pixel one. */
#pragma once

#include "polygon/polygons.h"

/* Working memory, to be reused from one contour to the next. It starts zeroed. */
typedef struct {
    char *letters;
    size_t letters_capacity;
    TautPoints envelope;
} TautMlpScratch;

void taut_mlp_scratch_clear(TautMlpScratch *scratch);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautMlpScratch, taut_mlp_scratch_clear)

/* Both set `vertices` to the same polygon, in linear time. The first factors the contour's word,
 * and the second follows its tangential cover. */
bool taut_mlp_by_words(TautContour contour, TautMlpScratch *scratch, TautPoints *vertices,
                       TautPace *pace, GError **error);
bool taut_mlp_by_segments(TautContour contour, TautMlpScratch *scratch, TautPoints *vertices,
                          TautPace *pace, GError **error);
