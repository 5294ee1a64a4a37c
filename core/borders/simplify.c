/* The fewest edges are a shortest path among the shortcuts, as in Imai and Iri, "Polygonal
 * approximations of a curve: formulations and algorithms"; of equally few, those that fit best.
 * Floats find the shortcuts here, and shortcut.c has the last word on each. One that it refuses is
 * split at its farthest vertex. A shortcut spans a limited number of vertices, which keeps a pass
 * linear, and a few passes make up for that. A path that is left with few edges then goes to
 * refit.c. */
#include "borders/simplify.h"

#include "borders/refit.h"

#include <math.h>

enum {
    LONGEST_SPAN = 96,
    FEW_EDGES = 32,
    MOST_PASSES = 8,
    MOST_ROUNDS = 3,
};

typedef struct {
    TautLedger ledger;
    TautKnots knots;
    TautLedgerPage before, best; /* of the border in hand */
    double tolerance;
    bool was_refused, was_blocked; /* some shortcut on the border in hand */
    TautPace *pace;
} Simplifier;

static void clear_simplifier(Simplifier *simplifier)
{
    taut_ledger_clear(&simplifier->ledger);
    taut_knots_clear(&simplifier->knots);
    g_free(simplifier->before.is_dropped);
    g_free(simplifier->best.is_dropped);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Simplifier, clear_simplifier)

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

/* ---- The shortest path ---- */

/* For the left edge of a view, and the right. */
typedef double Sides __attribute__((vector_size(2 * sizeof(double))));
typedef int64_t SidesMask __attribute__((vector_size(2 * sizeof(int64_t))));

/* What the posts so far leave of the directions from a knot, and how they lie. */
typedef struct {
    Sides x, y;   /* 0 while it is open all round */
    double reach; /* the greatest squared distance */
    double xx, xy, yy;
} View;

static Sides blend(SidesMask takes_other, Sides one, Sides other)
{
    return (Sides)(((SidesMask)one & ~takes_other) | ((SidesMask)other & takes_other));
}

/* Not negative where a direction is on the inner side of the view's edge. */
static Sides measure_inwards(const View *view, Sides x, Sides y)
{
    return (view->x * y - view->y * x) * (Sides){1, -1};
}

/* Each edge of the view may pass the post by its `aside`, which counts to the right. */
static void take_in(View *view, TautVertex at, Sides aside, double tolerance)
{
    const double squared = at.x * at.x + at.y * at.y;
    view->xx += at.x * at.x;
    view->xy += at.x * at.y;
    view->yy += at.y * at.y;
    view->reach = MAX(view->reach, squared);
    if (squared <= tolerance * tolerance)
        return;
    const Sides spare = squared - aside * aside, none = {0};
    const Sides ahead_squared = blend(spare > none, none, spare);
    /* fabs() tells the compiler that sqrt() cannot fail. */
    const Sides ahead = {sqrt(fabs(ahead_squared[0])), sqrt(fabs(ahead_squared[1]))};
    const Sides x = at.x * ahead - at.y * aside, y = at.y * ahead + at.x * aside;
    const SidesMask narrows = measure_inwards(view, x, y) >= none;
    view->x = blend(narrows, view->x, x);
    view->y = blend(narrows, view->y, y);
}

static void try_way(const View *view, TautKnot *knots, size_t first, size_t last, double tolerance)
{
    const TautKnot *from = &knots[first];
    TautKnot *to = &knots[last];
    const TautVertex way = {to->at.x - from->at.x, to->at.y - from->at.y};
    const double squared = way.x * way.x + way.y * way.y;
    const double longest = sqrt(fabs(squared)) + tolerance + 0.5;
    const Sides inwards = measure_inwards(view, (Sides){way.x, way.x}, (Sides){way.y, way.y});
    if (last > first + 1 &&
        !(MIN(inwards[0], inwards[1]) >= 0 && squared > 0 && view->reach <= longest * longest))
        return;
    const double misfit = from->misfit + (view->xx * way.y * way.y - 2 * view->xy * way.x * way.y +
                                          view->yy * way.x * way.x) /
                                             MAX(squared, 1e-9);
    if (from->n_edges + 1 < to->n_edges || misfit < to->misfit) {
        to->before = first;
        to->n_edges = from->n_edges + 1;
        to->misfit = misfit;
    }
}

/* On its own side a post may lie farther off, by as much as the centre across the outline does.
 * Returns the posts that it looked at. */
static size_t leave_knot(const TautKnots *knots, size_t first, double tolerance)
{
    const Sides asides[] = {{-tolerance, tolerance + 1.5}, {-tolerance - 1.5, tolerance}};
    const TautKnot *from = &knots->items[first], *goal = &knots->items[knots->count - 1];
    const bool must_arrive = from->n_edges + 1 == goal->n_edges;
    View view = {0};
    size_t post = from->first_post;
    for (size_t i = first + 1; i < MIN(first + LONGEST_SPAN + 1, knots->count); i++) {
        const TautKnot *to = &knots->items[i];
        for (; post < to->first_post; post++) {
            const TautPost *next = &knots->posts[post];
            take_in(&view, (TautVertex){next->at.x - from->at.x, next->at.y - from->at.y},
                    asides[next->is_on_right], tolerance);
        }
        if (must_arrive ? to == goal : from->n_edges < to->n_edges)
            try_way(&view, knots->items, first, i, tolerance);
        if (to->stays || view.x[0] * view.y[1] < view.y[0] * view.x[1])
            break;
    }
    return post - from->first_post;
}

static bool find_shortest(Simplifier *simplifier, const TautBorder *border, size_t start,
                          GError **error)
{
    taut_knots_list(&simplifier->knots, border, start);
    simplifier->knots.items[0].n_edges = 0;
    const TautKnot *knots = simplifier->knots.items;
    for (size_t i = 0, last = simplifier->knots.count - 1; i < last; i++) {
        if (knots[i].n_edges < knots[last].n_edges &&
            !taut_pace_advance(simplifier->pace,
                               1 + leave_knot(&simplifier->knots, i, simplifier->tolerance) / 8,
                               error))
            return false;
    }
    return true;
}

static bool try_shortcut(Simplifier *simplifier, const size_t *chain, size_t count, bool *is_taken,
                         GError **error)
{
    TautShortcutOutcome outcome = TAUT_SHORTCUT_TAKEN;
    if (count > 2 && !taut_ledger_try_shortcut(&simplifier->ledger, chain, count, &outcome,
                                               simplifier->pace, error))
        return false;
    *is_taken = outcome == TAUT_SHORTCUT_TAKEN;
    simplifier->was_blocked |= outcome == TAUT_SHORTCUT_BLOCKED || outcome == TAUT_SHORTCUT_PUT_OFF;
    return true;
}

static bool take_shortest(Simplifier *simplifier, const TautBorder *border, size_t pass,
                          GError **error)
{
    if (!find_shortest(simplifier, border, choose_start(&simplifier->ledger, border, pass), error))
        return false;
    TautKnot *knots = simplifier->knots.items;
    simplifier->was_refused = false;
    for (size_t last = simplifier->knots.count - 1; last > 0;) {
        const size_t first = knots[last].before;
        bool is_taken = false;
        if (!try_shortcut(simplifier, simplifier->knots.vertices + first, last - first + 1,
                          &is_taken, error))
            return false;
        if (is_taken) {
            last = first;
        } else {
            simplifier->was_refused = true;
            knots[last].before = taut_knots_find_farthest(&simplifier->knots, first, last).knot;
            knots[knots[last].before].before = first;
        }
    }
    return true;
}

/* The shortest path can be refused where dropping a single vertex would not be. */
static bool pluck(Simplifier *simplifier, GError **error)
{
    size_t chain[3] = {simplifier->knots.vertices[0]}, n_chained = 1;
    bool middle_stays = false;
    for (size_t i = 1; i < simplifier->knots.count; i++) {
        if (simplifier->ledger.is_dropped[simplifier->knots.vertices[i]])
            continue;
        chain[n_chained++] = simplifier->knots.vertices[i];
        bool is_taken = false;
        if (n_chained == 3 && !middle_stays &&
            !try_shortcut(simplifier, chain, 3, &is_taken, error))
            return false;
        if (n_chained == 3) {
            chain[0] = chain[is_taken ? 0 : 1];
            chain[1] = chain[--n_chained];
        }
        middle_stays = simplifier->knots.items[i].stays;
    }
    return true;
}

/* ---- All the borders ---- */

static size_t count_least_edges(const TautBorder *border)
{
    return border->is_open ? 1 : 3;
}

static bool search_again(Simplifier *simplifier, size_t index, GError **error)
{
    TautLedger *ledger = &simplifier->ledger;
    taut_ledger_copy_page(ledger, index, &simplifier->best);
    taut_ledger_put_back(ledger, &simplifier->before);
    size_t start = 0;
    while (simplifier->before.is_dropped[start])
        start++;
    taut_knots_list(&simplifier->knots, &ledger->network->borders[index], start);
    if (!taut_refit(ledger, &simplifier->knots, &simplifier->before, &simplifier->best,
                    simplifier->pace, error))
        return false;
    taut_ledger_put_back(ledger, &simplifier->best);
    return true;
}

static bool simplify_border(Simplifier *simplifier, size_t index, GError **error)
{
    const TautBorder *border = &simplifier->ledger.network->borders[index];
    const size_t *n_edges = &simplifier->ledger.n_edges[index];
    taut_ledger_copy_page(&simplifier->ledger, index, &simplifier->before);
    simplifier->was_blocked = false;
    for (size_t pass = 0, n_idle = 0; pass < MOST_PASSES && n_idle < (border->is_open ? 2 : 3);
         pass++) {
        const size_t n_before = *n_edges;
        if (!take_shortest(simplifier, border, pass, error))
            return false;
        if (pass > 0 && !pluck(simplifier, error))
            return false;
        const bool is_best = border->is_open && pass == 0 && !simplifier->was_refused &&
                             simplifier->knots.count <= LONGEST_SPAN;
        if (is_best || *n_edges <= count_least_edges(border))
            return true;
        n_idle = *n_edges < n_before ? 0 : n_idle + 1;
    }
    return *n_edges > FEW_EDGES || search_again(simplifier, index, error);
}

static bool make_room(Simplifier *simplifier, GError **error)
{
    const TautNetwork *network = simplifier->ledger.network;
    size_t most = 0;
    for (size_t i = 0; i < network->n_borders; i++)
        most = MAX(most, network->borders[i].n_vertices);
    simplifier->before.is_dropped = taut_allocate(most, sizeof(bool), error);
    simplifier->best.is_dropped =
        simplifier->before.is_dropped ? taut_allocate(most, sizeof(bool), error) : NULL;
    return simplifier->best.is_dropped && taut_knots_make_room(&simplifier->knots, error);
}

/* Rings of four edges come first, since they only give way. A border that was blocked gets another
 * round, in case the others have. */
static bool simplify_all(Simplifier *simplifier, GError **error)
{
    const TautNetwork *network = simplifier->ledger.network;
    const size_t *n_edges = simplifier->ledger.n_edges;
    g_autofree bool *is_done = taut_allocate(network->n_borders, sizeof(bool), error);
    for (size_t round = 0; is_done && round <= MOST_ROUNDS; round++) {
        for (size_t i = 0; i < network->n_borders; i++) {
            const TautBorder *border = &network->borders[i];
            if (is_done[i] || n_edges[i] <= count_least_edges(border) ||
                (round == 0 && (border->is_open || n_edges[i] > 4)))
                continue;
            if (!simplify_border(simplifier, i, error))
                return false;
            is_done[i] = !simplifier->was_blocked;
        }
    }
    return is_done != NULL;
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
        {&simplifier.ledger, .covers = covers},
        .tolerance = tolerance,
        .pace = pace};
    if (!taut_ledger_open(&simplifier.ledger, pace, error) || !make_room(&simplifier, error) ||
        !simplify_all(&simplifier, error))
        return false;
    for (size_t i = 0; i < network->n_borders; i++) {
        if (taut_border_has_path(network, i))
            drop_vertices(network, &network->borders[i], simplifier.ledger.is_dropped);
    }
    return true;
}
