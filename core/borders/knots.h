/* What is left of one path, in floats, as the searches for shortcuts see it. */
#pragma once

#include "borders/shortcut.h"

/* A centre that the outline turns round. If these keep near enough to their sides, all do. */
typedef struct {
    TautVertex at;
    bool is_on_right;
} TautPost;

/* A vertex that is still there. */
typedef struct {
    TautVertex at;
    size_t first_post; /* of those after it */
    bool stays;

    /* The best way to it from the first. */
    size_t before, n_edges;
    double misfit;
} TautKnot;

/* The caller sets the first two, and zeroes the rest. A ring's first knot is also its last. */
typedef struct {
    const TautLedger *ledger;
    bool covers; /* what runs along the picture's edge stays */

    TautKnot *items;
    size_t *vertices; /* of the knots */
    size_t count;
    TautPost *posts;
    size_t n_posts;
} TautKnots;

/* For the path of any border. */
bool taut_knots_make_room(TautKnots *knots, GError **error);
void taut_knots_clear(TautKnots *knots);

/* `start` counts from the border's first vertex, and is one that is still there. */
void taut_knots_list(TautKnots *knots, const TautBorder *border, size_t start);

/* The squared distance of a point from a segment. */
static inline double taut_segment_measure_gap(TautVertex from, TautVertex to, TautVertex point)
{
    const TautVertex way = {to.x - from.x, to.y - from.y},
                     at = {point.x - from.x, point.y - from.y};
    const double place = (at.x * way.x + at.y * way.y) / MAX(way.x * way.x + way.y * way.y, 1e-9);
    const double x = at.x - CLAMP(place, 0, 1) * way.x, y = at.y - CLAMP(place, 0, 1) * way.y;
    return x * x + y * y;
}

typedef struct {
    size_t knot;
    double gap; /* squared, and negative if there is no knot */
} TautFarthest;

/* Of the knots between two, the farthest from the edge that joins those. */
TautFarthest taut_knots_find_farthest(const TautKnots *knots, size_t first, size_t last);
