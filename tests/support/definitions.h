/* Slow and obvious, and independent of the core: what the fast algorithms must agree with. */
#pragma once

#include "grid.h"

/* Connected components by flood fill. Islands are 1, 2, ... and holes -1, -2, ... in reading order;
 * the outside is 0. */
typedef struct {
    TautBox box;
    int n_islands, n_holes;
    int labels[];
} Labels;

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Labels, g_free)

Labels *slow_labels(const Grid *grid, int connectivity);
int label_at(const Labels *labels, TautPoint pixel);
Grid *labelled_pixels(const Labels *labels, int label);

/* Gift wrapping: TautPoints, clockwise from the first in reading order. */
GArray *slow_hull_of_points(const GArray *points);
GArray *slow_hull(const Grid *grid);

/* The pixels of `box` whose centres lie in or on the hull. */
Grid *slow_fill(const GArray *hull, TautBox box);

/* Sets `missing` to the missing pixels. */
TautVerdict slow_verdict(const Grid *grid, int connectivity, Grid **missing);

/* The TautPoints that a word visits from the origin, both ends included. */
GArray *points_of(const char *word);
