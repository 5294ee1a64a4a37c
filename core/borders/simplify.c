/* The fewest edges are a shortest path among the shortcuts, as in Imai and Iri, "Polygonal
 * approximations of a curve: formulations and algorithms"; of equally few, those that fit best.
 * Floats find the shortcuts here, and shortcut.c has the last word on each. One that it refuses is
 * split at its farthest vertex. A shortcut spans a limited number of vertices, which keeps a pass
 * linear, and a few passes make up for that. */
#include "borders/simplify.h"

#include "borders/shortcut.h"

#include <math.h>

enum {
    LONGEST_SPAN = 96,
    FEW_EDGES = 32,
    MOST_STARTS = 8,
    MOST_PASSES = 8,
};

/* A centre that the outline turns round. If these keep near enough to their sides, all do. */
typedef struct {
    TautVertex at;
    bool is_on_right;
} Post;

/* A vertex that is still there. */
typedef struct {
    TautVertex at;
    size_t first_post; /* of those after it */
    bool stays;

    /* The best way to it from the first. */
    size_t before, n_edges;
    double misfit;
} Knot;

typedef struct {
    TautLedger ledger;
    double tolerance;
    bool covers;
    bool is_best; /* nothing was refused or left untried on the border in hand */
    TautPace *pace;

    Knot *knots;
    size_t *vertices; /* of the knots */
    size_t count;
    Post *posts;
    size_t n_posts;
} Simplifier;

static void clear_simplifier(Simplifier *simplifier)
{
    taut_ledger_clear(&simplifier->ledger);
    g_free(simplifier->knots);
    g_free(simplifier->vertices);
    g_free(simplifier->posts);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Simplifier, clear_simplifier)

/* ---- Knots and posts ---- */

static bool runs_along_edge(const Simplifier *simplifier, const TautStation *from)
{
    const TautBox picture = simplifier->ledger.network->picture;
    const TautPoint a = taut_cell_pixel_corner(from[0].cell),
                    b = taut_cell_pixel_corner(from[1].cell);
    const bool is_on_edge =
        (a.x == b.x && (a.x == picture.x || a.x == picture.x + picture.width)) ||
        (a.y == b.y && (a.y == picture.y || a.y == picture.y + picture.height));
    return is_on_edge && !taut_box_is_empty(picture) && simplifier->covers;
}

static void add_posts(Simplifier *simplifier, const TautContour *contour, const TautStation *from,
                      size_t end)
{
    for (TautCell cell = taut_cell_next(contour, from->cell);
         cell.step <= MIN(from[1].cell.step, end); cell = taut_cell_next(contour, cell)) {
        const int64_t turn =
            taut_fine_cross(taut_cell_way_in(contour, cell), taut_cell_way_out(contour, cell));
        const TautFine centre =
            taut_fine_move(cell.corner, taut_cell_inward(contour, cell), TAUT_FINE_HALF);
        if (turn != 0)
            simplifier->posts[simplifier->n_posts++] =
                (Post){taut_fine_to_vertex(centre), turn > 0};
    }
}

static void add_knot(Simplifier *simplifier, size_t vertex, bool stays)
{
    const TautFine point = simplifier->ledger.network->vertices.items[vertex].point;
    simplifier->vertices[simplifier->count] = vertex;
    simplifier->knots[simplifier->count++] =
        (Knot){taut_fine_to_vertex(point), simplifier->n_posts, stays, .n_edges = SIZE_MAX};
}

/* A ring starts from a vertex that sticks out, and in each pass another way, so that none has to
 * stay. */
static size_t choose_start(const TautLedger *ledger, const TautBorder *border, size_t pass)
{
    static const TautFine ways[] = {{-5, -7}, {5, 7}, {7, -5}, {-7, 5}};
    const TautFine way = ways[pass % G_N_ELEMENTS(ways)];
    const TautStation *path = ledger->network->vertices.items + border->first_vertex;
    size_t best = SIZE_MAX;
    for (size_t i = 0; !border->is_open && i < border->n_vertices; i++) {
        if (!ledger->is_dropped[border->first_vertex + i] &&
            (best == SIZE_MAX ||
             taut_fine_dot(path[i].point, way) > taut_fine_dot(path[best].point, way)))
            best = i;
    }
    return border->is_open ? 0 : best;
}

static void list_knots(Simplifier *simplifier, const TautBorder *border, size_t start)
{
    const TautNetwork *network = simplifier->ledger.network;
    const TautContour contour = taut_border_get_contour(network, border);
    const size_t n_edges = border->n_vertices - 1;
    simplifier->count = simplifier->n_posts = 0;
    bool was_on_edge = false;
    for (size_t i = start; i < start + n_edges; i++) {
        const size_t vertex = border->first_vertex + (i < n_edges ? i : i - n_edges);
        const TautStation *from = &network->vertices.items[vertex];
        const bool is_on_edge = runs_along_edge(simplifier, from);
        if (!simplifier->ledger.is_dropped[vertex])
            add_knot(simplifier, vertex, is_on_edge || was_on_edge);
        add_posts(simplifier, &contour, from, border->is_open ? contour.length - 1 : SIZE_MAX);
        was_on_edge = is_on_edge;
    }
    add_knot(simplifier, border->first_vertex + (border->is_open ? n_edges : start), true);
}

/* ---- The shortest path ---- */

/* What the posts so far leave of the directions from a knot, and how they lie. */
typedef struct {
    TautVertex left, right;
    bool is_bounded;
    double reach; /* the greatest squared distance */
    double xx, xy, yy;
} View;

static double cross(TautVertex a, TautVertex b)
{
    return a.x * b.y - a.y * b.x;
}

/* The direction that passes a point so far to its right. */
static TautVertex aim_beside(TautVertex point, double squared, double aside)
{
    const double ahead = sqrt(MAX(squared - aside * aside, 0));
    return (TautVertex){point.x * ahead - point.y * aside, point.y * ahead + point.x * aside};
}

/* On its own side a post may lie farther off, by as much as the centre across the outline does. */
static void take_in(View *view, TautVertex eye, Post post, double tolerance)
{
    const TautVertex at = {post.at.x - eye.x, post.at.y - eye.y};
    const double squared = at.x * at.x + at.y * at.y;
    view->xx += at.x * at.x;
    view->xy += at.x * at.y;
    view->yy += at.y * at.y;
    view->reach = MAX(view->reach, squared);
    if (squared <= tolerance * tolerance)
        return;
    const double farther = tolerance + 1.5;
    const TautVertex left = aim_beside(at, squared, post.is_on_right ? -farther : -tolerance);
    const TautVertex right = aim_beside(at, squared, post.is_on_right ? tolerance : farther);
    if (!view->is_bounded || cross(view->left, left) > 0)
        view->left = left;
    if (!view->is_bounded || cross(view->right, right) < 0)
        view->right = right;
    view->is_bounded = true;
}

/* Returns the posts that it looked at. */
static size_t leave_knot(Simplifier *simplifier, size_t first)
{
    const Knot *from = &simplifier->knots[first];
    View view = {0};
    size_t post = from->first_post;
    for (size_t i = first + 1; i < MIN(first + LONGEST_SPAN + 1, simplifier->count); i++) {
        Knot *to = &simplifier->knots[i];
        for (; post < to->first_post; post++)
            take_in(&view, from->at, simplifier->posts[post], simplifier->tolerance);
        const TautVertex way = {to->at.x - from->at.x, to->at.y - from->at.y};
        const double squared = way.x * way.x + way.y * way.y;
        const double longest = sqrt(squared) + simplifier->tolerance + 0.5;
        const bool is_in_view = squared > 0 && cross(view.left, way) >= 0 &&
                                cross(way, view.right) >= 0 && view.reach <= longest * longest;
        const double misfit =
            from->misfit +
            (view.xx * way.y * way.y - 2 * view.xy * way.x * way.y + view.yy * way.x * way.x) /
                MAX(squared, 1e-9);
        if ((is_in_view || i == first + 1) &&
            (from->n_edges + 1 != to->n_edges ? from->n_edges < to->n_edges
                                              : misfit < to->misfit)) {
            to->before = first;
            to->n_edges = from->n_edges + 1;
            to->misfit = misfit;
        }
        if (to->stays || cross(view.left, view.right) < 0)
            break;
    }
    return post - from->first_post;
}

static size_t find_farthest(const Knot *knots, size_t first, size_t last)
{
    const TautVertex from = knots[first].at,
                     way = {knots[last].at.x - from.x, knots[last].at.y - from.y};
    size_t farthest = first + 1;
    double most = 0;
    for (size_t i = first + 1; i < last; i++) {
        const TautVertex at = {knots[i].at.x - from.x, knots[i].at.y - from.y};
        const double place =
            (at.x * way.x + at.y * way.y) / MAX(way.x * way.x + way.y * way.y, 1e-9);
        const double x = at.x - CLAMP(place, 0, 1) * way.x, y = at.y - CLAMP(place, 0, 1) * way.y;
        if (x * x + y * y > most) {
            most = x * x + y * y;
            farthest = i;
        }
    }
    return farthest;
}

static bool find_shortest(Simplifier *simplifier, const TautBorder *border, size_t start,
                          GError **error)
{
    list_knots(simplifier, border, start);
    simplifier->knots[0].n_edges = 0;
    const Knot *knots = simplifier->knots;
    for (size_t i = 0, last = simplifier->count - 1; i < last; i++) {
        if (knots[i].n_edges < knots[last].n_edges &&
            !taut_pace_advance(simplifier->pace, 1 + leave_knot(simplifier, i) / 8, error))
            return false;
    }
    return true;
}

/* A ring that starts in the wrong place has an edge too many, which matters if it has few. The best
 * one has a vertex under each edge of this one, so it is enough to start from those under one. */
static bool try_other_starts(Simplifier *simplifier, const TautBorder *border, GError **error)
{
    const Knot *knots = simplifier->knots;
    const size_t last = simplifier->count - 1, n_edges = knots[last].n_edges;
    if (border->is_open || n_edges > FEW_EDGES || n_edges <= 3)
        return true;
    size_t end = last, starts[MOST_STARTS + 1];
    for (size_t i = last; i > 0; i = knots[i].before)
        end = i - knots[i].before < end - knots[end].before ? i : end;
    const size_t width = end - knots[end].before, n_starts = MIN(width, MOST_STARTS);
    for (size_t i = 0; i <= n_starts; i++)
        starts[i] = simplifier->vertices[end - width * i / MAX(n_starts, 1)] - border->first_vertex;
    const size_t first_start = simplifier->vertices[0] - border->first_vertex;
    for (size_t i = 0; i <= n_starts; i++) {
        if (!find_shortest(simplifier, border, starts[i], error))
            return false;
        if (knots[last].n_edges < n_edges)
            return true;
    }
    return find_shortest(simplifier, border, first_start, error);
}

static bool simplify_border(Simplifier *simplifier, const TautBorder *border, size_t pass,
                            GError **error)
{
    if (!find_shortest(simplifier, border, choose_start(&simplifier->ledger, border, pass),
                       error) ||
        (pass == 0 && !try_other_starts(simplifier, border, error)))
        return false;
    Knot *knots = simplifier->knots;
    simplifier->is_best = border->is_open && simplifier->count <= LONGEST_SPAN;
    for (size_t last = simplifier->count - 1; last > 0;) {
        const size_t first = knots[last].before;
        bool is_taken = first + 1 == last;
        if (!is_taken &&
            !taut_ledger_try_shortcut(&simplifier->ledger, simplifier->vertices + first,
                                      last - first + 1, &is_taken, simplifier->pace, error))
            return false;
        if (is_taken) {
            last = first;
        } else {
            simplifier->is_best = false;
            knots[last].before = find_farthest(knots, first, last);
            knots[knots[last].before].before = first;
        }
    }
    return true;
}

/* The shortest path can be refused where dropping a single vertex would not be. */
static bool pluck(Simplifier *simplifier, GError **error)
{
    size_t chain[3] = {simplifier->vertices[0]}, n_chained = 1;
    bool middle_stays = false;
    for (size_t i = 1; i < simplifier->count; i++) {
        if (simplifier->ledger.is_dropped[simplifier->vertices[i]])
            continue;
        chain[n_chained++] = simplifier->vertices[i];
        bool is_taken = false;
        if (n_chained == 3 && !middle_stays &&
            !taut_ledger_try_shortcut(&simplifier->ledger, chain, 3, &is_taken, simplifier->pace,
                                      error))
            return false;
        if (n_chained == 3) {
            chain[0] = chain[is_taken ? 0 : 1];
            chain[1] = chain[--n_chained];
        }
        middle_stays = simplifier->knots[i].stays;
    }
    return true;
}

/* ---- All the borders ---- */

static bool make_room(Simplifier *simplifier, GError **error)
{
    const TautNetwork *network = simplifier->ledger.network;
    size_t most_vertices = 0, most_steps = 0;
    for (size_t i = 0; i < network->n_borders; i++) {
        most_vertices = MAX(most_vertices, network->borders[i].n_vertices);
        most_steps = MAX(most_steps, network->borders[i].length);
    }
    simplifier->knots = taut_allocate(most_vertices, sizeof(Knot), error);
    simplifier->vertices =
        simplifier->knots ? taut_allocate(most_vertices, sizeof(size_t), error) : NULL;
    simplifier->posts =
        simplifier->vertices ? taut_allocate(most_steps, sizeof(Post), error) : NULL;
    return simplifier->posts != NULL;
}

static void drop_vertices(TautNetwork *network, TautBorder *border, const bool *is_dropped)
{
    const TautContour contour = taut_border_get_contour(network, border);
    TautStations path = {.items = network->vertices.items + border->first_vertex};
    for (size_t i = 0; i < border->n_vertices; i++) {
        if (!is_dropped[border->first_vertex + i])
            path.items[path.count++] = path.items[i];
    }
    if (!border->is_open)
        path.items[path.count++] = path.items[0];
    border->n_vertices = (uint32_t)taut_lossless_tidy(
        path.items, path.count, &(TautSleeve){&contour, .is_open = border->is_open});
}

bool taut_network_simplify(TautNetwork *network, double tolerance, bool covers, TautPace *pace,
                           GError **error)
{
    g_auto(Simplifier) simplifier = {
        {network, .tolerance = (int64_t)(tolerance * (double)TAUT_FINE_PIXEL)},
        tolerance,
        covers,
        .pace = pace};
    g_autofree uint8_t *n_idle = taut_allocate(network->n_borders, 1, error);
    if (!n_idle || !taut_ledger_open(&simplifier.ledger, pace, error) ||
        !make_room(&simplifier, error))
        return false;
    const size_t *n_edges = simplifier.ledger.n_edges;
    for (size_t pass = 0; pass < MOST_PASSES; pass++) {
        for (size_t i = 0; i < network->n_borders; i++) {
            const TautBorder *border = &network->borders[i];
            const size_t n_before = n_edges[i];
            if (n_before <= (border->is_open ? 1 : 3) || n_idle[i] >= (border->is_open ? 2 : 3))
                continue;
            if (!simplify_border(&simplifier, border, pass, error) ||
                ((pass > 0 || simplifier.is_best) && !pluck(&simplifier, error)))
                return false;
            n_idle[i] = simplifier.is_best      ? UINT8_MAX
                        : n_edges[i] < n_before ? 0
                                                : (uint8_t)(n_idle[i] + 1);
        }
    }
    for (size_t i = 0; i < network->n_borders; i++) {
        if (taut_border_has_path(network, i))
            drop_vertices(network, &network->borders[i], simplifier.ledger.is_dropped);
    }
    return true;
}
