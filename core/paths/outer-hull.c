/* Follows the outer wall of a graph, and wraps its vertices in a convex hull. */
#include "paths/outer-hull.h"

#include "paths/graph.h"
#include "words/spitzer.h"

/* For a vertex that has the outer face at its lower left. Where two islands touch there and stay
 * apart, the hull of the upper one has passed already. */
static bool starts_hull(uint16_t marks)
{
    const bool between_islands = marks & TAUT_APART && (marks & TAUT_ARCS) == TAUT_ARCS;
    return !(marks & (between_islands ? taut_walked(TAUT_RIGHT) : TAUT_WALKED));
}

static bool add_hull(TautGraph *graph, TautPlace start, TautRegion *hulls, GError **error)
{
    const uint16_t marks = graph->marks[taut_quadtree_site(&graph->tree, start)];
    const TautWalk walk = {start, .letter = marks & taut_arc(TAUT_RIGHT) ? TAUT_RIGHT : TAUT_DOWN};
    size_t length = 0;
    const bool written = marks & TAUT_ARCS ? taut_graph_walk(graph, walk, hulls, &length, error)
                                           : taut_region_reserve(hulls, 1, 0, error);
    if (written)
        taut_region_add_contour(hulls, start.at, length, false);
    return written;
}

/* A hull has the outer face on its left, so the sweep comes out into that face across just those
 * edges that a hull goes down. Whatever it meets elsewhere is enclosed. */
static TautRegion *trace_outer_face(TautGraph *graph, GError **error)
{
    g_autoptr(TautRegion) hulls = taut_region_new();
    bool outside = true;
    for (TautSweep sweep = {.tree = &graph->tree}; taut_sweep_next(&sweep);) {
        const uint16_t *marks = &graph->marks[sweep.site];
        if (!taut_pace_advance(&graph->pace, 1, error))
            return NULL;
        if (outside && starts_hull(*marks) && !add_hull(graph, sweep.place, hulls, error))
            return NULL;
        if (*marks & taut_arc(TAUT_DOWN))
            outside = *marks & taut_walked(TAUT_DOWN);
    }
    if (!taut_shape_sum_pixels(taut_region_whole(hulls), &hulls->n_pixels, &graph->pace, error))
        return NULL;
    return g_steal_pointer(&hulls);
}

TautRegion *taut_chains_outer_hull(const TautChain *chains, size_t n_chains,
                                   const TautProgress *progress, GError **error)
{
    g_auto(TautGraph) graph = {.pace.progress = progress};
    if (!taut_graph_draw_chains(&graph, chains, n_chains, error))
        return NULL;
    return trace_outer_face(&graph, error);
}

/* A contour that turns right at a corner contact keeps the two pixels apart. Elsewhere the
 * follower has no choice, so it does no harm to mark every right turn. */
static bool mark_contacts(TautGraph *graph, TautContour contour, GError **error)
{
    if (!taut_quadtree_jump(&graph->tree, (TautPoint){contour.x, contour.y}, error))
        return false;
    TautPlace place = graph->tree.pen;
    for (size_t i = 0; i < contour.length; i++) {
        if (!taut_pace_item(&graph->pace, i, contour.length, error))
            return false;
        const char before = contour.word[(i ? i : contour.length) - 1];
        if (contour.word[i] == taut_letter_turn(before, 3))
            graph->marks[taut_quadtree_site(&graph->tree, place)] |= TAUT_APART;
        place = taut_quadtree_follow(&graph->tree, place, contour.word[i]);
    }
    return true;
}

TautRegion *taut_region_outer_hull(const TautRegion *region, const TautProgress *progress,
                                   GError **error)
{
    g_auto(TautGraph) graph = {.pace.progress = progress};
    if (!taut_graph_draw_regions(&graph, &region, 1, error))
        return NULL;
    for (size_t i = 0; i < region->n_contours; i++) {
        const TautContour contour = taut_region_get_contour(region, i);
        if (!contour.hole && !mark_contacts(&graph, contour, error))
            return NULL;
    }
    TautRegion *hulls = trace_outer_face(&graph, error);
    if (hulls)
        hulls->connectivity = region->connectivity;
    return hulls;
}

/* The first and the last point of each row, in reading order. */
static bool list_row_ends(TautGraph *graph, TautPoints *ends, GError **error)
{
    const TautQuadtree *tree = &graph->tree;
    if (!taut_points_reserve(ends, tree->n_visited, error))
        return false;
    for (TautSweep sweep = {.tree = tree}; taut_sweep_next(&sweep);) {
        if (!taut_pace_item(&graph->pace, sweep.site, tree->n_visited, error))
            return false;
        if (ends->count >= 2 && ends->items[ends->count - 2].y == sweep.place.at.y)
            ends->count--;
        ends->items[ends->count++] = sweep.place.at;
    }
    return true;
}

/* The paper runs the Spitzer stack on the outer hull, and loses vertices where that turns back.
 * The ends of the rows have the same convex hull and never do. */
bool taut_chains_convex_hull(const TautChain *chains, size_t n_chains, TautPoints *hull,
                             const TautProgress *progress, GError **error)
{
    g_auto(TautGraph) graph = {.pace.progress = progress};
    g_auto(TautPoints) ends = {0};
    hull->count = 0;
    if (!taut_graph_draw_chains(&graph, chains, n_chains, error) ||
        !list_row_ends(&graph, &ends, error) || !taut_points_reserve(hull, 2 * ends.count, error))
        return false;
    if (ends.count == 0)
        return true;

    /* The way back up starts on the last vertex of the way down, and ends on its first. */
    size_t down = 0;
    for (size_t i = 0; i < ends.count; i++) {
        if (!taut_pace_item(&graph.pace, i, ends.count, error))
            return false;
        down = taut_spitzer_push(hull->items, down, ends.items[i]);
    }
    size_t up = 0;
    for (size_t i = 0; i < ends.count; i++) {
        if (!taut_pace_item(&graph.pace, i, ends.count, error))
            return false;
        up = taut_spitzer_push(hull->items + down - 1, up, ends.items[ends.count - 1 - i]);
    }
    hull->count = MAX(down + up - 2, 1);
    return true;
}
