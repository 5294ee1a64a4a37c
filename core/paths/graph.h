/* The plane graph that some paths draw, kept in a quadtree, and the wall follower that goes round
 * its faces. Arcs are apart from the tree's links, which also join points that no step does. */
#pragma once

#include "paths/quadtree.h"
#include "raster/chains.h"

/* The marks of a vertex. */
enum {
    TAUT_ARCS = 0x0f,   /* the arcs that leave it, by letter */
    TAUT_WALKED = 0xf0, /* those of them that the follower has taken */
    TAUT_APART = 0x100, /* here the follower turns right, whichever way it does elsewhere */
};

static inline uint16_t taut_arc(char letter)
{
    return (uint16_t)(0x01 << (letter & 3));
}

static inline uint16_t taut_walked(char letter)
{
    return (uint16_t)(0x10 << (letter & 3));
}

/* The caller sets the first three fields and zeroes the rest, adds paths, finishes the graph, and
 * then sweeps its vertices. */
typedef struct {
    const TautProgress *progress;
    uint64_t n_steps; /* of all the paths to come, for progress */
    bool coloured;

    TautQuadtree tree;
    uint64_t n_steps_added;
    uint16_t *marks;   /* by site */
    uint32_t *toggles; /* by site, if coloured: the colours that change across the edge below it */
    size_t n_sites, marks_capacity, toggles_capacity;
    TautPlaces vertices; /* once finished; in reading order */
} TautGraph;

void taut_graph_clear(TautGraph *graph);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautGraph, taut_graph_clear)

/* Adds an arc each way for every step. `colours` is a set of bits. */
bool taut_graph_add_chain(TautGraph *graph, TautChain chain, uint32_t colours, GError **error);
bool taut_graph_add_contour(TautGraph *graph, TautContour contour, uint32_t colours,
                            GError **error);

bool taut_graph_finish(TautGraph *graph, GError **error);

/* Reports how far the sweep has come, if it is time to. */
bool taut_graph_report_sweep(const TautGraph *graph, size_t vertex, GError **error);

typedef struct {
    TautPlace start;
    char letter;     /* of the first arc */
    bool turn_right; /* wherever it can, which goes round the face on the right; or else left */
    uint32_t *owners, owner; /* unless NULL, by site: gets `owner` at the top of each step up */
} TautWalk;

/* Follows the wall until the first arc comes up again; the first vertex may do so sooner. The word
 * goes to taut_region_next_word(), with room reserved for adding it as a contour. */
bool taut_graph_walk(TautGraph *graph, TautWalk walk, TautRegion *region, size_t *length,
                     GError **error);
