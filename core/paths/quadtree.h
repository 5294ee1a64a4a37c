/* The radix quadtree with neighbour links of Blondin Massé, Brlek and Tremblay, "Linear time and
 * space operations on discrete paths". It collects the lattice points that a pen visits, in
 * amortized constant time a step, and sweeps them in reading order without comparing them.
 *
 * The root's children are the four quadrants, and a leaf is a tile of 8 x 8 points, so that most
 * steps need no link at all. */
#pragma once

#include "base/lattice.h"
#include "base/pace.h"

enum {
    TAUT_TILE_LEVEL = 3, /* a node of level k is a square of side 2^k */
    TAUT_TILE_SIDE = 1 << TAUT_TILE_LEVEL,
};

/* Node 0 is the root. It is nobody's child or neighbour, so 0 also stands for "none yet". */
typedef struct {
    union {
        uint32_t children[4]; /* in reading order */
        struct {
            uint64_t visited; /* a bit for each point, in reading order */
            uint32_t first_site;
        } tile;
    };
    uint32_t parent;
    uint32_t links[4]; /* the neighbours of the same level, by letter */
} TautQuadNode;

/* A point, and a node that holds it: its leaf, unless otherwise said. */
typedef struct {
    TautPoint at;
    uint32_t node;
} TautPlace;

/* Starts zeroed, and the pen's first move is a jump. */
typedef struct {
    TautQuadNode *nodes;
    size_t n_nodes, capacity;
    size_t n_visited; /* a step that leaves this as it was is a self-intersection */
    TautPlace pen;
    TautPlace *tiles; /* once finished: their top left points, in reading order */
    size_t n_tiles;
} TautQuadtree;

void taut_quadtree_clear(TautQuadtree *tree);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautQuadtree, taut_quadtree_clear)

/* Moves the pen to any point and visits it. However far, that is 29 levels up and down at most. */
bool taut_quadtree_jump(TautQuadtree *tree, TautPoint to, GError **error);

/* Moves the pen along a word and visits each point on the way. */
bool taut_quadtree_write(TautQuadtree *tree, const char *word, size_t length, GError **error);

/* Orders the tiles and numbers the visited points, in time linear in the nodes. From then on the
 * pen may only go where it has been. */
bool taut_quadtree_finish(TautQuadtree *tree, TautPace *pace, GError **error);

static inline uint64_t taut_tile_bit(TautPoint point)
{
    const uint32_t row = (uint32_t)point.y % TAUT_TILE_SIDE;
    return UINT64_C(1) << (row * TAUT_TILE_SIDE + (uint32_t)point.x % TAUT_TILE_SIDE);
}

static inline bool taut_share_tile(TautPoint a, TautPoint b)
{
    return (uint32_t)((a.x ^ b.x) | (a.y ^ b.y)) < TAUT_TILE_SIDE;
}

/* The number of a visited point in a finished tree: its index in arrays of `n_visited` items. */
static inline uint32_t taut_quadtree_site(const TautQuadtree *tree, TautPlace place)
{
    const TautQuadNode *leaf = &tree->nodes[place.node];
    return leaf->tile.first_site +
           taut_count_bits(leaf->tile.visited & (taut_tile_bit(place.at) - 1));
}

/* Retraces a step that the pen has taken, in either direction. */
static inline TautPlace taut_quadtree_follow(const TautQuadtree *tree, TautPlace from, char letter)
{
    const TautPoint to = taut_point_step(from.at, letter);
    const uint32_t neighbour = tree->nodes[from.node].links[letter & 3];
    return (TautPlace){to, taut_share_tile(from.at, to) ? from.node : neighbour};
}

/* Goes through the visited points of a finished tree in reading order: start with
 * (TautSweep){.tree = tree} and call taut_sweep_next() until it is false. */
typedef struct {
    const TautQuadtree *tree;
    TautPlace place;
    uint32_t site;

    size_t band, next_tile; /* the first of the tiles that lie side by side, and the next to do */
    int32_t row;            /* of the band */
    uint32_t ahead;         /* a bit for each point still to come in this row of the tile */
} TautSweep;

/* Moves to just before the first point of the next row of a tile that has any. */
bool taut_sweep_next_tile(TautSweep *sweep);

static inline bool taut_sweep_next(TautSweep *sweep)
{
    if (!sweep->ahead && !taut_sweep_next_tile(sweep))
        return false;
    sweep->place.at.x = (sweep->place.at.x & -TAUT_TILE_SIDE) + __builtin_ctz(sweep->ahead);
    sweep->ahead &= sweep->ahead - 1;
    sweep->site++;
    return true;
}
