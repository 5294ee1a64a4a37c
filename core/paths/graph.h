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

/* The caller sets the pace's `progress`, zeroes the rest, and draws once. Each step gives an arc
 * each way. */
typedef struct {
    TautPace pace; /* in steps and vertices */
    TautQuadtree tree;
    uint16_t *marks;   /* by site */
    uint32_t *toggles; /* by site, for regions: the colours that change across the edge below it */
} TautGraph;

void taut_graph_clear(TautGraph *graph);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautGraph, taut_graph_clear)

/* Fails at a character that is not a Freeman letter, and past the limits. */
bool taut_graph_draw_chains(TautGraph *graph, const TautChain *chains, size_t n_chains,
                            GError **error);

/* Draws every contour of at most 32 regions. The colour of region i is bit i. */
bool taut_graph_draw_regions(TautGraph *graph, const TautRegion *const *regions, size_t n_regions,
                             GError **error);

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
