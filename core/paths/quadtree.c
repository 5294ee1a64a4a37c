#include "paths/quadtree.h"

enum {
    ROOT = 0,
    ROOT_LEVEL = 32
};

void taut_quadtree_clear(TautQuadtree *tree)
{
    g_free(tree->nodes);
    *tree = (TautQuadtree){0};
}

/* Makes room for a whole branch, from the root down to a new leaf. */
static bool reserve_branch(TautQuadtree *tree, GError **error)
{
    const size_t wanted = tree->n_nodes + ROOT_LEVEL;
    if (wanted > UINT32_MAX || tree->n_sites > UINT32_MAX - TAUT_TILE_SITES) {
        return taut_fail(error, TAUT_ERROR_LIMIT,
                         _("the paths are past the limit of 2^28 tiles or 2^32 quadtree nodes"));
    }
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
    if (level == TAUT_TILE_LEVEL) {
        tree->nodes[*child].tile.first_site = (uint32_t)tree->n_sites;
        tree->n_sites += TAUT_TILE_SITES;
    }
    return *child;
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
        node = tree->pen.leaf;
        for (level = TAUT_TILE_LEVEL; level < top; level++)
            node = tree->nodes[node].parent;
    }
    while (level-- > TAUT_TILE_LEVEL)
        node = child_towards(tree, node, level, to);
    const uint32_t site = tree->nodes[node].tile.first_site + taut_tile_offset(to);
    taut_quadtree_visit(tree, (TautPlace){to, node, site});
    return true;
}

/* Climbs until a link or a common ancestor leads across, then links every pair of nodes on the way
 * down. No link is made twice, so the nodes pay for all the climbing. */
bool taut_quadtree_link(TautQuadtree *tree, char letter, GError **error)
{
    const int32_t ahead = letter & 3;
    const int32_t back = ahead ^ 2;
    uint32_t node = tree->pen.leaf;
    if (tree->nodes[node].links[ahead])
        return true;
    if (!reserve_branch(tree, error))
        return false;

    TautQuadNode *nodes = tree->nodes;
    const TautPoint to = taut_point_step(tree->pen.at, letter);
    const int32_t top = common_level(tree->pen.at, to);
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

/* A node and its top left point. */
typedef struct {
    TautPoint corner;
    uint32_t node;
} Square;

/* Where the band of squares that lie side by side with squares[first] ends. */
static size_t band_end(const Square *squares, size_t count, size_t first)
{
    size_t end = first + 1;
    while (end < count && squares[end].corner.y == squares[first].corner.y)
        end++;
    return end;
}

/* Reading order passes from one level to the next: band by band, the upper children and then the
 * lower ones. Writes one spare item past those that it counts. */
static size_t list_children(const TautQuadtree *tree, const Square *parents, size_t n_parents,
                            int64_t child_side, Square *children)
{
    size_t count = 0;
    for (size_t first = 0, end = 0; first < n_parents; first = end) {
        end = band_end(parents, n_parents, first);
        for (int64_t row = 0; row < 2; row++) {
            const int32_t y = (int32_t)(parents[first].corner.y + row * child_side);
            for (size_t i = first; i < end; i++) {
                for (int64_t column = 0; column < 2; column++) {
                    const int32_t x = (int32_t)(parents[i].corner.x + column * child_side);
                    const uint32_t child = tree->nodes[parents[i].node].children[2 * row + column];
                    children[count] = (Square){{x, y}, child};
                    count += child != 0;
                }
            }
        }
    }
    return count;
}

static size_t list_tile_row(const TautQuadtree *tree, Square tile, int32_t row, TautPlace *places)
{
    const TautQuadNode *leaf = &tree->nodes[tile.node];
    const int32_t offset = row * TAUT_TILE_SIDE;
    size_t count = 0;
    for (uint32_t bits = (leaf->tile.visited >> offset) % (1U << TAUT_TILE_SIDE); bits;
         bits &= bits - 1) {
        const int32_t column = __builtin_ctz(bits);
        const TautPoint at = {tile.corner.x + column, tile.corner.y + row};
        const uint32_t site = leaf->tile.first_site + (uint32_t)(offset + column);
        places[count++] = (TautPlace){at, tile.node, site};
    }
    return count;
}

static size_t list_points(const TautQuadtree *tree, const Square *tiles, size_t n_tiles,
                          TautPlace *places)
{
    size_t count = 0;
    for (size_t first = 0, end = 0; first < n_tiles; first = end) {
        end = band_end(tiles, n_tiles, first);
        for (int32_t row = 0; row < TAUT_TILE_SIDE; row++) {
            for (size_t i = first; i < end; i++)
                count += list_tile_row(tree, tiles[i], row, places + count);
        }
    }
    return count;
}

bool taut_quadtree_list(const TautQuadtree *tree, TautPlaces *places, GError **error)
{
    /* No level has more nodes than there are tiles. */
    const size_t room = tree->n_sites / TAUT_TILE_SITES + 1;
    g_autofree Square *two_levels = taut_allocate(2 * room, sizeof *two_levels, error);
    if (!two_levels)
        return false;
    places->items = taut_allocate(tree->n_visited, sizeof *places->items, error);
    if (!places->items)
        return false;

    Square *squares = two_levels;
    squares[0] = (Square){{INT32_MIN, INT32_MIN}, ROOT};
    size_t count = tree->n_nodes > 0;
    for (int32_t level = ROOT_LEVEL - 1; level >= TAUT_TILE_LEVEL; level--) {
        Square *children = squares == two_levels ? two_levels + room : two_levels;
        count = list_children(tree, squares, count, INT64_C(1) << level, children);
        squares = children;
    }
    places->count = list_points(tree, squares, count, places->items);
    return true;
}
