/* Quickhull that stops early. The paper's steps can discard less than half of a convex set when
 * points tie. So the first edge joins the first and last points in reading order, every step takes
 * both ends of a tie for farthest, and points on the partial hull are discarded like those inside
 * it. */
#include "convex/quickhull.h"

#include "convex/hull.h"

enum {
    /* A convex set of n points has at most the cube root of 8 pi^2 n vertices. */
    CUBED_VERTICES_PER_POINT = 79,
    /* The most edges that a step makes of one. */
    GROWTH = 3,
};

typedef struct {
    TautPoint *items;
    size_t count;
} Pile;

/* An edge of the partial hull, with the points that lie strictly outside it. */
typedef struct {
    TautPoint from, to;
    Pile outside;
} Edge;

/* Clockwise from the first point in reading order. */
typedef struct {
    Edge *edges;
    size_t n_edges, n_outside;
    TautPace *pace;
} PartialHull;

static size_t most_vertices(size_t n_points)
{
    size_t most = 1;
    while ((most + 1) * (most + 1) * (most + 1) <= CUBED_VERTICES_PER_POINT * n_points)
        most++;
    return most;
}

/* The new edge takes the points outside it off the pile. */
static bool add_edge(PartialHull *hull, TautPoint from, TautPoint to, Pile *pile, GError **error)
{
    TautPoint *points = pile->items;
    size_t taken = 0;
    for (size_t i = 0; i < pile->count; i++) {
        if (!taut_pace_item(hull->pace, i, pile->count, error))
            return false;
        const TautPoint point = points[i];
        points[i] = points[taken];
        points[taken] = point;
        taken += taut_cross(from, to, point) < 0;
    }
    hull->edges[hull->n_edges++] = (Edge){from, to, {points, taken}};
    hull->n_outside += taken;
    *pile = (Pile){points + taken, pile->count - taken};
    return true;
}

static bool start_hull(PartialHull *hull, Pile pile, GError **error)
{
    TautPoint first = pile.items[0];
    TautPoint last = first;
    for (size_t i = 0; i < pile.count; i++) {
        if (!taut_pace_item(hull->pace, i, pile.count, error))
            return false;
        if (taut_point_compare(pile.items[i], first) < 0)
            first = pile.items[i];
        if (taut_point_compare(pile.items[i], last) > 0)
            last = pile.items[i];
    }
    return add_edge(hull, first, last, &pile, error) &&
           (taut_point_equal(first, last) || add_edge(hull, last, first, &pile, error));
}

/* The first and the last, in the edge's direction, of the points farthest outside it. */
static void find_farthest(const Edge *edge, TautPoint *first, TautPoint *last)
{
    int64_t farthest = 0;
    for (size_t i = 0; i < edge->outside.count; i++) {
        const TautPoint point = edge->outside.items[i];
        const int64_t distance = -taut_cross(edge->from, edge->to, point);
        if (distance > farthest) {
            farthest = distance;
            *first = *last = point;
        } else if (distance == farthest && taut_cross(edge->from, *first, point) < 0) {
            *first = point;
        } else if (distance == farthest && taut_cross(*last, edge->to, point) < 0) {
            *last = point;
        }
    }
}

static bool push_out(PartialHull *grown, Edge edge, GError **error)
{
    TautPoint first = edge.to;
    TautPoint last = edge.to;
    find_farthest(&edge, &first, &last);
    return add_edge(grown, edge.from, first, &edge.outside, error) &&
           (taut_point_equal(first, last) ||
            add_edge(grown, first, last, &(Pile){edge.outside.items, 0}, error)) &&
           (taut_point_equal(last, edge.to) ||
            add_edge(grown, last, edge.to, &edge.outside, error));
}

/* Takes steps until the hull is whole, or until one of them proves the points not convex and sets
 * the outcome. The steps go to and fro between the hull's edges and `spare`. */
static bool grow_hull(PartialHull *hull, Edge *spare, size_t n_points,
                      TautQuickhullOutcome *outcome, GError **error)
{
    const size_t max_edges = most_vertices(n_points);
    for (size_t n_left = n_points; hull->n_outside > 0 && *outcome == TAUT_QUICKHULL_CONVEX;
         n_left = hull->n_outside) {
        PartialHull grown = {.edges = spare, .pace = hull->pace};
        for (size_t i = 0; i < hull->n_edges; i++) {
            if (!push_out(&grown, hull->edges[i], error))
                return false;
        }
        spare = hull->edges;
        *hull = grown;
        if (2 * hull->n_outside > n_left)
            *outcome = TAUT_QUICKHULL_SLOW_STEP;
        else if (hull->n_edges > max_edges)
            *outcome = TAUT_QUICKHULL_MANY_VERTICES;
    }
    return true;
}

bool taut_quickhull_test(TautPoint *points, size_t count, TautQuickhullOutcome *outcome,
                         TautPoints *hull, TautPace *pace, GError **error)
{
    hull->count = 0;
    *outcome = TAUT_QUICKHULL_CONVEX;
    if (count == 0)
        return true;
    const size_t max_edges = most_vertices(count);
    const size_t room = GROWTH * max_edges;
    g_autofree Edge *edges = taut_allocate(2 * room, sizeof *edges, error);
    if (!edges || !taut_points_reserve(hull, max_edges, error))
        return false;

    PartialHull partial = {.edges = edges, .pace = pace};
    if (!start_hull(&partial, (Pile){points, count}, error) ||
        !grow_hull(&partial, edges + room, count, outcome, error))
        return false;
    if (*outcome != TAUT_QUICKHULL_CONVEX)
        return true;
    for (; hull->count < partial.n_edges; hull->count++)
        hull->items[hull->count] = partial.edges[hull->count].from;
    if (taut_hull_count_pixels(taut_points_as_ring(hull)) != count)
        *outcome = TAUT_QUICKHULL_MISSING;
    return true;
}
