/* No other edge crosses the chain, and none can cross the shortcut twice. So if one crosses it at
 * all, or if a ring is leapt over, a vertex lies between the two: vertices are all there is to look
 * for. */
#include "borders/shortcut.h"

#include "polygon/fill.h"

enum {
    STRIP = 16 * TAUT_FINE_PIXEL,
};

static const TautWide least_area =
    (TautWide)TAUT_FINE_PIXEL * TAUT_FINE_PIXEL; /* half a pixel, twice */

static TautFine point_of(const TautLedger *ledger, size_t vertex)
{
    return ledger->network->vertices.items[vertex].point;
}

static uint64_t key_of(int64_t strip, int64_t x)
{
    return taut_rank_key((int32_t)strip, (int32_t)taut_floor_divide(x, TAUT_FINE_PIXEL));
}

/* Adds to the rings on both sides of a border. */
static void add_area(TautLedger *ledger, const TautBorder *border, TautWide area)
{
    area = border->runs_back ? -area : area;
    ledger->areas[border->ring] += area;
    if (border->twin != TAUT_NO_TWIN)
        ledger->areas[ledger->network->borders[border->twin].ring] -= area;
}

static TautWide sweep(TautFine from, TautFine to)
{
    return taut_fine_turn((TautFine){0}, from, to);
}

bool taut_ledger_open(TautLedger *ledger, TautPace *pace, GError **error)
{
    const TautNetwork *network = ledger->network;
    const size_t count = network->vertices.count;
    ledger->is_dropped = taut_allocate(count, sizeof(bool), error);
    ledger->borders = ledger->is_dropped ? taut_allocate(count, sizeof(size_t), error) : NULL;
    ledger->by_place = ledger->borders ? taut_allocate(count, sizeof(TautRank), error) : NULL;
    ledger->n_edges =
        ledger->by_place ? taut_allocate(network->n_borders, sizeof(size_t), error) : NULL;
    ledger->areas =
        ledger->n_edges ? taut_allocate(network->n_rings, sizeof(TautWide), error) : NULL;
    if (!ledger->areas)
        return false;
    for (size_t i = 0; i < network->n_borders; i++) {
        const TautBorder *border = &network->borders[i];
        ledger->n_edges[i] = MAX(border->n_vertices, 1) - 1;
        for (size_t k = border->first_vertex; k < border->first_vertex + border->n_vertices; k++) {
            const TautFine point = point_of(ledger, k);
            ledger->borders[k] = i;
            ledger->by_place[ledger->n_vertices++] =
                (TautRank){key_of(taut_floor_divide(point.y, STRIP), point.x), k};
            if (k > border->first_vertex)
                add_area(ledger, border, sweep(point_of(ledger, k - 1), point));
            if (!taut_pace_item(pace, k, count, error))
                return false;
        }
        /* A ring's first vertex stands for its last. */
        if (!border->is_open && border->n_vertices)
            ledger->is_dropped[border->first_vertex + border->n_vertices - 1] = true;
    }
    return taut_ranks_sort(ledger->by_place, ledger->n_vertices, pace, error);
}

void taut_ledger_clear(TautLedger *ledger)
{
    g_free(ledger->is_dropped);
    g_free(ledger->borders);
    g_free(ledger->n_edges);
    g_free(ledger->areas);
    g_free(ledger->by_place);
    taut_polygons_clear(&ledger->scratch);
}

/* ---- Other vertices ---- */

typedef struct {
    const size_t *chain;
    size_t count;
    TautFine from, to;
    size_t border;
} Shortcut;

static bool is_equal(TautFine a, TautFine b)
{
    return a.x == b.x && a.y == b.y;
}

/* By the even-odd rule, or on the shortcut. */
static bool is_leapt(const TautLedger *ledger, const Shortcut *shortcut, TautFine point)
{
    const TautFine from = shortcut->from, to = shortcut->to;
    if (taut_fine_turn(from, to, point) == 0 &&
        (TautWide)(point.x - from.x) * (point.x - to.x) +
                (TautWide)(point.y - from.y) * (point.y - to.y) <
            0)
        return true;
    bool is_inside = false;
    TautFine a = to;
    for (size_t i = 0; i < shortcut->count; i++) {
        const TautFine b = point_of(ledger, shortcut->chain[i]);
        if ((a.y > point.y) != (b.y > point.y))
            is_inside ^= (taut_fine_turn(a, b, point) > 0) == (b.y > a.y);
        a = b;
    }
    return is_inside;
}

static bool is_in_the_way(const TautLedger *ledger, const Shortcut *shortcut, size_t vertex)
{
    const size_t first = shortcut->chain[0], last = shortcut->chain[shortcut->count - 1];
    const size_t index = ledger->borders[vertex];
    if (ledger->is_dropped[vertex] ||
        (index == shortcut->border &&
         (first < last ? first <= vertex && vertex <= last : first <= vertex || vertex <= last)))
        return false;
    const TautFine point = point_of(ledger, vertex);
    if (!is_equal(point, shortcut->from) && !is_equal(point, shortcut->to))
        return is_leapt(ledger, shortcut, point);
    /* Another border from the same junction must not be the same edge. */
    const TautBorder *border = &ledger->network->borders[index];
    const TautFine end =
        point_of(ledger, 2 * border->first_vertex + border->n_vertices - 1 - vertex);
    return ledger->n_edges[index] == 1 &&
           (is_equal(end, shortcut->from) || is_equal(end, shortcut->to));
}

static const TautRank *seek(const TautLedger *ledger, uint64_t key)
{
    const TautRank *first = ledger->by_place;
    for (size_t count = ledger->n_vertices; count > 0;) {
        const bool is_before = first[count / 2].key < key;
        first += is_before ? count / 2 + 1 : 0;
        count = (count - is_before) / 2;
    }
    return first;
}

/* Looks strip by strip at what is no farther from the shortcut's line than the chain, and in its
 * box. */
static bool is_way_clear(const TautLedger *ledger, const Shortcut *shortcut, uint64_t *work)
{
    const TautFine from = shortcut->from, way = taut_fine_minus(shortcut->to, from);
    TautFine low = from, high = from;
    TautWide least = 0, most = 0;
    for (size_t i = 1; i < shortcut->count; i++) {
        const TautFine point = point_of(ledger, shortcut->chain[i]);
        const TautWide side = taut_fine_turn(from, shortcut->to, point);
        low = (TautFine){MIN(low.x, point.x), MIN(low.y, point.y)};
        high = (TautFine){MAX(high.x, point.x), MAX(high.y, point.y)};
        least = MIN(least, side);
        most = MAX(most, side);
    }
    const TautRank *end = ledger->by_place + ledger->n_vertices;
    for (int64_t strip = taut_floor_divide(low.y, STRIP); strip * STRIP <= high.y;
         strip++, ++*work) {
        TautWide left = low.x, right = high.x;
        if (ABS(way.y) > STRIP) {
            const TautWide middle = from.x + (TautWide)(strip * STRIP - from.y) * way.x / way.y;
            const TautWide margin =
                ((TautWide)ABS(way.x) * STRIP + MAX(-least, most)) / ABS(way.y) + 2;
            left = CLAMP(middle - margin, low.x, high.x);
            right = CLAMP(middle + margin, low.x, high.x);
        }
        const uint64_t last = key_of(strip, (int64_t)right);
        for (const TautRank *rank = seek(ledger, key_of(strip, (int64_t)left));
             rank < end && rank->key <= last; rank++, ++*work) {
            const TautWide side = taut_fine_turn(from, shortcut->to, point_of(ledger, rank->item));
            if (least <= side && side <= most && is_in_the_way(ledger, shortcut, rank->item))
                return false;
        }
    }
    return true;
}

/* ---- Centres ---- */

static bool is_near(const Shortcut *shortcut, TautFine point, TautWide tolerance)
{
    const TautFine way = taut_fine_minus(shortcut->to, shortcut->from);
    const TautFine offset = taut_fine_minus(point, shortcut->from);
    const TautWide length = (TautWide)way.x * way.x + (TautWide)way.y * way.y;
    const TautWide place = (TautWide)way.x * offset.x + (TautWide)way.y * offset.y;
    if (place <= 0 || place >= length) {
        const TautFine gap = place <= 0 ? offset : taut_fine_minus(point, shortcut->to);
        return (TautWide)gap.x * gap.x + (TautWide)gap.y * gap.y <= tolerance * tolerance;
    }
    const TautWide side = ABS(taut_fine_turn(shortcut->from, shortcut->to, point));
    return side <= INT64_MAX && side * side <= tolerance * tolerance * length;
}

/* What is near a segment is convex, so the ends of a run speak for all of it. */
static bool check_centres(TautLedger *ledger, const Shortcut *shortcut, bool *are_near,
                          uint64_t *work, GError **error)
{
    const TautBorder *border = &ledger->network->borders[shortcut->border];
    const size_t first = shortcut->chain[0], last = shortcut->chain[shortcut->count - 1];
    const size_t lap = border->n_vertices - !border->is_open;
    const size_t count = (first < last ? last : last + lap) - first + 1;
    ledger->scratch.count = ledger->scratch.n_vertices = 0;
    TautVertex *between = taut_polygons_add(&ledger->scratch, count, 1, false, error);
    *are_near = true;
    for (size_t i = 0; between && i < count; i++) {
        const TautFine point =
            point_of(ledger, first + i - (first + i < border->first_vertex + lap ? 0 : lap));
        between[i] = taut_fine_to_vertex(point);
        *are_near = *are_near && is_near(shortcut, point, ledger->tolerance);
    }
    *work += count;
    if (!between || *are_near)
        return between != NULL;

    g_auto(TautRuns) runs = {0};
    if (!taut_polygons_fill(&ledger->scratch, &runs, error))
        return false;
    *are_near = true;
    for (size_t i = 0; *are_near && i < 2 * runs.count; i++) {
        const TautRun run = runs.items[i / 2];
        const TautFine centre = {(int64_t)(i % 2 ? run.right - 1 : run.left) * TAUT_FINE_PIXEL +
                                     TAUT_FINE_HALF,
                                 (int64_t)run.y * TAUT_FINE_PIXEL + TAUT_FINE_HALF};
        *are_near = is_near(shortcut, centre, ledger->tolerance);
    }
    *work += runs.count;
    return true;
}

/* ---- The whole test ---- */

static bool has_area(const TautLedger *ledger, size_t border)
{
    const size_t ring = ledger->network->borders[border].ring;
    return (ledger->network->rings[ring].area > 0 ? ledger->areas[ring] : -ledger->areas[ring]) >=
           least_area;
}

bool taut_ledger_try_shortcut(TautLedger *ledger, const size_t *chain, size_t count, bool *is_taken,
                              TautPace *pace, GError **error)
{
    const Shortcut shortcut = {chain, count, point_of(ledger, chain[0]),
                               point_of(ledger, chain[count - 1]), ledger->borders[chain[0]]};
    const TautBorder *border = &ledger->network->borders[shortcut.border];
    TautWide gain = sweep(shortcut.from, shortcut.to);
    for (size_t i = 1; i < count; i++)
        gain -= sweep(point_of(ledger, chain[i - 1]), point_of(ledger, chain[i]));
    add_area(ledger, border, gain);

    uint64_t work = count;
    *is_taken = !is_equal(shortcut.from, shortcut.to) && has_area(ledger, shortcut.border) &&
                (border->twin == TAUT_NO_TWIN || has_area(ledger, border->twin)) &&
                is_way_clear(ledger, &shortcut, &work);
    if (*is_taken && !check_centres(ledger, &shortcut, is_taken, &work, error))
        return false;
    for (size_t i = 1; *is_taken && i + 1 < count; i++)
        ledger->is_dropped[chain[i]] = true;
    if (*is_taken)
        ledger->n_edges[shortcut.border] -= count - 2;
    else
        add_area(ledger, border, -gain);
    return taut_pace_advance(pace, work, error);
}
