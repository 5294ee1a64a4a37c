/* Grows the quadtree under the pen, and sweeps it in reading order. */
#include "paths/quadtree.h"

enum {
    ROOT = 0,
    ROOT_LEVEL = 32
};

void taut_quadtree_clear(TautQuadtree *tree)
{
    g_free(tree->nodes);
    g_free(tree->tiles);
    *tree = (TautQuadtree){0};
}

static bool check_count(size_t count, GError **error)
{
    return count <= UINT32_MAX ||
           taut_fail(error, TAUT_ERROR_LIMIT,
                     _("the paths are past the limit of 2^32 points or quadtree nodes"));
}

/* Makes room for a whole branch, from the root down to a new leaf. */
static bool reserve_branch(TautQuadtree *tree, GError **error)
{
    const size_t wanted = tree->n_nodes + ROOT_LEVEL;
    if (!check_count(wanted, error))
        return false;
    if (wanted <= tree->capacity)
        return true;
    TautQuadNode *nodes = taut_grow(tree->nodes, &tree->capacity, 2 * wanted, sizeof *nodes, error);
    if (nodes)
        tree->nodes = nodes;
    return nodes != NULL;
}

/* Counted from the root's corner, where no coordinate is negative. */
static uint32_t from_corner(int32_t coordinate)
{
    return (uint32_t)coordinate ^ (1U << 31);
}

/* The level of the smallest node that holds both points, a leaf at least. */
static int32_t common_level(TautPoint a, TautPoint b)
{
    const uint32_t differing = (uint32_t)((a.x ^ b.x) | (a.y ^ b.y));
    return ROOT_LEVEL - __builtin_clz(differing | (TAUT_TILE_SIDE - 1));
}

/* The child, of the given level, that holds a point. It is made if need be. */
static uint32_t child_towards(TautQuadtree *tree, uint32_t parent, int32_t level, TautPoint point)
{
    const uint32_t row = from_corner(point.y) >> level & 1;
    const uint32_t column = from_corner(point.x) >> level & 1;
    uint32_t *child = &tree->nodes[parent].children[2 * row + column];
    if (*child)
        return *child;
    *child = (uint32_t)tree->n_nodes++;
    tree->nodes[*child] = (TautQuadNode){.parent = parent};
    tree->n_tiles += level == TAUT_TILE_LEVEL;
    return *child;
}

/* True if the point is new. */
static bool visit(TautQuadtree *tree, TautPlace place)
{
    uint64_t *visited = &tree->nodes[place.node].tile.visited;
    const uint64_t before = *visited;
    *visited |= taut_tile_bit(place.at);
    return *visited != before;
}

bool taut_quadtree_jump(TautQuadtree *tree, TautPoint to, GError **error)
{
    if (!reserve_branch(tree, error))
        return false;
    uint32_t node = ROOT;
    int32_t level = ROOT_LEVEL;
    if (tree->n_nodes == 0) {
        tree->nodes[tree->n_nodes++] = (TautQuadNode){0};
    } else {
        const int32_t top = common_level(tree->pen.at, to);
        node = tree->pen.node;
        for (level = TAUT_TILE_LEVEL; level < top; level++)
            node = tree->nodes[node].parent;
    }
    while (level-- > TAUT_TILE_LEVEL)
        node = child_towards(tree, node, level, to);
    tree->pen = (TautPlace){to, node};
    tree->n_visited += visit(tree, tree->pen);
    return true;
}

/* Climbs until a link or a common ancestor leads across, then links every pair of nodes on the way
 * down. No link is made twice, so the nodes pay for all the climbing. */
static bool link_neighbour(TautQuadtree *tree, TautPlace from, char letter, GError **error)
{
    const int32_t ahead = letter & 3;
    const int32_t back = ahead ^ 2;
    uint32_t node = from.node;
    if (!reserve_branch(tree, error))
        return false;

    TautQuadNode *nodes = tree->nodes;
    const TautPoint to = taut_point_step(from.at, letter);
    const int32_t top = common_level(from.at, to);
    uint32_t climbed[ROOT_LEVEL];
    int32_t level = TAUT_TILE_LEVEL;
    for (; level < top && !nodes[node].links[ahead]; level++) {
        climbed[level] = node;
        node = nodes[node].parent;
    }
    uint32_t neighbour = level < top ? nodes[node].links[ahead] : node;
    while (level-- > TAUT_TILE_LEVEL) {
        neighbour = child_towards(tree, neighbour, level, to);
        nodes[climbed[level]].links[ahead] = neighbour;
        nodes[neighbour].links[back] = climbed[level];
    }
    return true;
}

bool taut_quadtree_write(TautQuadtree *tree, const char *word, size_t length, GError **error)
{
    TautPlace pen = tree->pen;
    size_t n_new = 0;
    for (size_t i = 0; i < length; i++) {
        const char letter = word[i];
        const TautPoint to = taut_point_step(pen.at, letter);
        if (!taut_share_tile(pen.at, to)) {
            if (!tree->nodes[pen.node].links[letter & 3] &&
                !link_neighbour(tree, pen, letter, error))
                return false;
            pen.node = tree->nodes[pen.node].links[letter & 3];
        }
        pen.at = to;
        n_new += visit(tree, pen);
    }
    tree->pen = pen;
    tree->n_visited += n_new;
    return true;
}

/* Nodes are listed with their top left points. Reading order passes from one level to the next:
 * for each band of nodes that lie side by side, the upper children and then the lower ones. Writes
 * one spare item past those that it counts. */
static bool list_children(const TautQuadtree *tree, const TautPlace *parents, size_t *n_listed,
                          int64_t child_side, TautPlace *children, TautPace *pace, GError **error)
{
    const size_t n_parents = *n_listed;
    size_t count = 0;
    for (size_t band = 0, i = 0; band < n_parents; band = i) {
        const int32_t top = parents[band].at.y;
        for (int64_t row = 0; row < 2; row++) {
            const int32_t y = (int32_t)(top + row * child_side);
            for (i = band; i < n_parents && parents[i].at.y == top; i++) {
                if (!taut_pace_item(pace, i, n_parents, error))
                    return false;
                const uint32_t *pair = &tree->nodes[parents[i].node].children[2 * row];
                children[count] = (TautPlace){{parents[i].at.x, y}, pair[0]};
                count += pair[0] != 0;
                children[count] =
                    (TautPlace){{(int32_t)(parents[i].at.x + child_side), y}, pair[1]};
                count += pair[1] != 0;
            }
        }
    }
    *n_listed = count;
    return true;
}

static TautPlace *list_tiles(const TautQuadtree *tree, TautPace *pace, GError **error)
{
    /* No level has more nodes than there are tiles. */
    g_autofree TautPlace *listed = taut_allocate(tree->n_tiles + 1, sizeof *listed, error);
    g_autofree TautPlace *spare =
        listed ? taut_allocate(tree->n_tiles + 1, sizeof *spare, error) : NULL;
    if (!spare)
        return NULL;
    listed[0] = (TautPlace){{INT32_MIN, INT32_MIN}, ROOT};
    size_t count = tree->n_nodes > 0;
    for (int32_t level = ROOT_LEVEL - 1; level >= TAUT_TILE_LEVEL; level--) {
        TautPlace *children = spare;
        if (!list_children(tree, listed, &count, INT64_C(1) << level, children, pace, error))
            return NULL;
        spare = listed;
        listed = children;
    }
    return g_steal_pointer(&listed);
}

bool taut_quadtree_finish(TautQuadtree *tree, TautPace *pace, GError **error)
{
    if (!check_count(tree->n_visited, error))
        return false;
    tree->tiles = list_tiles(tree, pace, error);
    if (!tree->tiles)
        return false;
    uint32_t n_sites = 0;
    for (size_t i = 0; i < tree->n_tiles; i++) {
        if (!taut_pace_item(pace, i, tree->n_tiles, error))
            return false;
        TautQuadNode *leaf = &tree->nodes[tree->tiles[i].node];
        leaf->tile.first_site = n_sites;
        n_sites += taut_count_bits(leaf->tile.visited);
    }
    return true;
}

bool taut_sweep_next_tile(TautSweep *sweep)
{
    const TautQuadtree *tree = sweep->tree;
    while (sweep->band < tree->n_tiles) {
        const int32_t top = tree->tiles[sweep->band].at.y;
        while (sweep->next_tile < tree->n_tiles && tree->tiles[sweep->next_tile].at.y == top) {
            const TautPlace tile = tree->tiles[sweep->next_tile++];
            const uint64_t visited = tree->nodes[tile.node].tile.visited;
            sweep->ahead = (uint8_t)(visited >> sweep->row * TAUT_TILE_SIDE);
            if (sweep->ahead) {
                sweep->place = (TautPlace){{tile.at.x, top + sweep->row}, tile.node};
                sweep->site = taut_quadtree_site(tree, sweep->place) - 1;
                return true;
            }
        }
        sweep->row = (sweep->row + 1) % TAUT_TILE_SIDE;
        if (sweep->row == 0)
            sweep->band = sweep->next_tile;
        sweep->next_tile = sweep->band;
    }
    return false;
}
