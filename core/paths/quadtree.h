/* The radix quadtree with neighbour links of Blondin Massé, Brlek and Tremblay, "Linear time and
 * space operations on discrete paths". It numbers the lattice points that a pen visits, in
 * amortized constant time a step, and lists them in reading order without comparing them.
 *
 * The root's children are the four quadrants, and a leaf is a tile of 4 x 4 points, so that most
 * steps need no link at all. */
#pragma once

#include "base/base.h"
#include "base/lattice.h"

enum {
    TAUT_TILE_LEVEL = 2, /* a node of level k is a square of side 2^k */
    TAUT_TILE_SIDE = 1 << TAUT_TILE_LEVEL,
    TAUT_TILE_SITES = TAUT_TILE_SIDE * TAUT_TILE_SIDE,
};

/* Node 0 is the root. It is nobody's child or neighbour, so 0 also stands for "none yet". */
typedef struct {
    uint32_t parent;
    uint32_t links[4]; /* the neighbours of the same level, by letter */
    union {
        uint32_t children[4]; /* in reading order */
        struct {
            uint32_t first_site;
            uint32_t visited; /* a bit for each point, in reading order */
        } tile;
    };
} TautQuadNode;

/* A point, and where the tree keeps it. Its site is its index in arrays of `n_sites` items. */
typedef struct {
    TautPoint at;
    uint32_t leaf, site;
} TautPlace;

typedef struct {
    TautPlace *items;
    size_t count;
} TautPlaces;

/* Starts zeroed, and the pen's first move is a jump. */
typedef struct {
    TautQuadNode *nodes;
    size_t n_nodes, capacity;
    size_t n_sites;
    size_t n_visited; /* a move that leaves this as it was is a self-intersection */
    TautPlace pen;
} TautQuadtree;

void taut_quadtree_clear(TautQuadtree *tree);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautQuadtree, taut_quadtree_clear)

/* Moves the pen to any point and visits it. However far, that is 30 levels up and down at most. */
bool taut_quadtree_jump(TautQuadtree *tree, TautPoint to, GError **error);

/* Links the pen's leaf to the one that a step out of it enters. */
bool taut_quadtree_link(TautQuadtree *tree, char letter, GError **error);

/* The visited points in reading order, in time linear in the nodes. Free them with g_free(). */
bool taut_quadtree_list(const TautQuadtree *tree, TautPlaces *places, GError **error);

static inline uint32_t taut_tile_offset(TautPoint point)
{
    return (uint32_t)point.y % TAUT_TILE_SIDE * TAUT_TILE_SIDE + (uint32_t)point.x % TAUT_TILE_SIDE;
}

static inline bool taut_share_tile(TautPoint a, TautPoint b)
{
    return (uint32_t)((a.x ^ b.x) | (a.y ^ b.y)) < TAUT_TILE_SIDE;
}

/* Retraces a step that the pen has taken, in either direction. */
static inline TautPlace taut_quadtree_follow(const TautQuadtree *tree, TautPlace from, char letter)
{
    const TautPoint to = taut_point_step(from.at, letter);
    const uint32_t leaf =
        taut_share_tile(from.at, to) ? from.leaf : tree->nodes[from.leaf].links[letter & 3];
    return (TautPlace){to, leaf, tree->nodes[leaf].tile.first_site + taut_tile_offset(to)};
}

static inline void taut_quadtree_visit(TautQuadtree *tree, TautPlace place)
{
    uint32_t *visited = &tree->nodes[place.leaf].tile.visited;
    const uint32_t bit = 1U << place.site % TAUT_TILE_SITES;
    tree->n_visited += !(*visited & bit);
    *visited |= bit;
    tree->pen = place;
}

/* Moves the pen one step and visits the point there. */
static inline bool taut_quadtree_step(TautQuadtree *tree, char letter, GError **error)
{
    const TautPlace from = tree->pen;
    if (!taut_share_tile(from.at, taut_point_step(from.at, letter)) &&
        !taut_quadtree_link(tree, letter, error))
        return false;
    taut_quadtree_visit(tree, taut_quadtree_follow(tree, from, letter));
    return true;
}
