#include "paths/outer-hull.h"

#include "convex/spitzer.h"
#include "paths/graph.h"

#include <stdlib.h>

static bool check_chain(const TautChain *chain, GError **error)
{
    TautPoint at = chain->start;
    for (size_t i = 0; MAX(llabs(at.x), llabs(at.y)) <= TAUT_MAX_COORDINATE; i++) {
        if (i == chain->length)
            return true;
        if (!taut_is_letter(chain->word[i])) {
            return taut_fail(error, TAUT_ERROR_INPUT,
                             _("character %zu of the word is not 0, 1, 2 or 3"), i + 1);
        }
        at = taut_point_step(at, chain->word[i]);
    }
    return taut_fail(error, TAUT_ERROR_LIMIT, _("a chain goes past the coordinate limit of 2^29"));
}

static bool draw_chains(TautGraph *graph, const TautChain *chains, size_t n_chains, GError **error)
{
    for (size_t i = 0; i < n_chains; i++) {
        graph->n_steps += chains[i].length;
        if (!taut_check_steps(graph->n_steps, error) || !check_chain(&chains[i], error))
            return false;
    }
    for (size_t i = 0; i < n_chains; i++) {
        if (!taut_graph_add_chain(graph, chains[i], 0, error))
            return false;
    }
    return taut_graph_finish(graph, error);
}

/* For a vertex that has the outer face at its lower left. Where two islands touch there and stay
 * apart, the hull of the upper one has passed already. */
static bool starts_hull(uint16_t marks)
{
    const bool between_islands = marks & TAUT_APART && (marks & TAUT_ARCS) == TAUT_ARCS;
    return !(marks & (between_islands ? taut_walked(TAUT_RIGHT) : TAUT_WALKED));
}

static bool add_hull(TautGraph *graph, TautPlace start, TautRegion *hulls, GError **error)
{
    const uint16_t marks = graph->marks[start.site];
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
    for (size_t i = 0; i < graph->vertices.count; i++) {
        const TautPlace vertex = graph->vertices.items[i];
        const uint16_t *marks = &graph->marks[vertex.site];
        if (!taut_graph_report_sweep(graph, i, error))
            return NULL;
        if (outside && starts_hull(*marks) && !add_hull(graph, vertex, hulls, error))
            return NULL;
        if (*marks & taut_arc(TAUT_DOWN))
            outside = *marks & taut_walked(TAUT_DOWN);
    }
    hulls->n_pixels = taut_shape_count_pixels(taut_region_whole(hulls));
    return g_steal_pointer(&hulls);
}

TautRegion *taut_chains_outer_hull(const TautChain *chains, size_t n_chains,
                                   const TautProgress *progress, GError **error)
{
    g_auto(TautGraph) graph = {.progress = progress};
    return draw_chains(&graph, chains, n_chains, error) ? trace_outer_face(&graph, error) : NULL;
}

/* A contour that turns right at a corner contact keeps the two pixels apart. Elsewhere the
 * follower has no choice, so it does no harm to mark every right turn. */
static bool draw_outline(TautGraph *graph, TautContour contour, GError **error)
{
    if (!taut_graph_add_contour(graph, contour, 0, error))
        return false;
    TautPlace place = graph->tree.pen;
    for (size_t i = 0; i < contour.length; i++) {
        const char before = contour.word[(i ? i : contour.length) - 1];
        if (contour.word[i] == taut_letter_turn(before, 3))
            graph->marks[place.site] |= TAUT_APART;
        place = taut_quadtree_follow(&graph->tree, place, contour.word[i]);
    }
    return true;
}

TautRegion *taut_region_outer_hull(const TautRegion *region, const TautProgress *progress,
                                   GError **error)
{
    g_auto(TautGraph) graph = {progress, .n_steps = region->n_letters - region->n_contours};
    for (TautShape island = {.region = region}; taut_shape_next_island(&island);) {
        if (!draw_outline(&graph, taut_region_get_contour(region, island.first), error))
            return NULL;
    }
    return taut_graph_finish(&graph, error) ? trace_outer_face(&graph, error) : NULL;
}

/* Goes on from the hull's last vertex through the other points, forwards or backwards. */
static bool add_side(TautPoints *hull, TautPlaces points, bool forwards, GError **error)
{
    const size_t base = hull->count - 1;
    for (size_t i = 1; i < points.count; i++) {
        if (hull->count == hull->capacity && !taut_points_reserve(hull, 1, error))
            return false;
        const TautPoint point = points.items[forwards ? i : points.count - 1 - i].at;
        hull->count = base + taut_spitzer_push(hull->items + base, hull->count - base, point);
    }
    return true;
}

/* The paper runs the Spitzer stack on the outer hull, and loses vertices where that turns back.
 * The points in reading order never do. */
bool taut_chains_convex_hull(const TautChain *chains, size_t n_chains, TautPoints *hull,
                             GError **error)
{
    g_auto(TautGraph) graph = {0};
    hull->count = 0;
    if (!draw_chains(&graph, chains, n_chains, error) || !taut_points_reserve(hull, 1, error))
        return false;
    if (graph.vertices.count == 0)
        return true;
    hull->items[hull->count++] = graph.vertices.items[0].at;
    if (!add_side(hull, graph.vertices, true, error) ||
        !add_side(hull, graph.vertices, false, error))
        return false;
    hull->count = MAX(hull->count - 1, 1);
    return true;
}
