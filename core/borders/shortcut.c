/* No other edge crosses the chain, and none can cross the shortcut twice. So if one crosses it at
 * all, or if a ring is leapt over, a vertex lies between the two: vertices are all there is to look
 * for. */
#include "borders/shortcut.h"

#include <string.h>

enum {
    STRIP = 8 * TAUT_FINE_PIXEL,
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
    ledger->borders = ledger->is_dropped ? taut_allocate(count, sizeof(uint32_t), error) : NULL;
    ledger->by_place = ledger->borders ? taut_allocate(count, sizeof(TautRank), error) : NULL;
    ledger->n_edges =
        ledger->by_place ? taut_allocate(network->n_borders, sizeof(size_t), error) : NULL;
    ledger->areas =
        ledger->n_edges ? taut_allocate(network->n_rings, sizeof(TautWide), error) : NULL;
    if (!ledger->areas || !taut_flips_open(&ledger->flips, network, error))
        return false;
    for (size_t i = 0; i < network->n_borders; i++) {
        const TautBorder *border = &network->borders[i];
        ledger->n_edges[i] = MAX(border->n_vertices, 1) - 1;
        for (size_t k = border->first_vertex; k < border->first_vertex + border->n_vertices; k++) {
            const TautFine point = point_of(ledger, k);
            ledger->borders[k] = (uint32_t)i;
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
    taut_flips_clear(&ledger->flips);
}

void taut_ledger_copy_page(const TautLedger *ledger, size_t border, TautLedgerPage *page)
{
    const TautBorder *path = &ledger->network->borders[border];
    memcpy(page->is_dropped, ledger->is_dropped + path->first_vertex,
           path->n_vertices * sizeof(bool));
    *page = (TautLedgerPage){page->is_dropped, border, ledger->n_edges[border],
                             ledger->areas[path->ring]};
}

void taut_ledger_put_back(TautLedger *ledger, const TautLedgerPage *page)
{
    const TautBorder *path = &ledger->network->borders[page->border];
    const TautWide gain = page->area - ledger->areas[path->ring];
    memcpy(ledger->is_dropped + path->first_vertex, page->is_dropped,
           path->n_vertices * sizeof(bool));
    ledger->n_edges[page->border] = page->n_edges;
    add_area(ledger, path, path->runs_back ? -gain : gain);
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
    for (size_t count = ledger->n_vertices; count > 1;) {
        first += first[count / 2].key < key ? count / 2 : 0;
        count -= count / 2;
    }
    return first + (first->key < key);
}

/* Looks strip by strip at what is no farther from the shortcut's line than the chain, and in its
 * box. */
static TautShortcutOutcome check_way(const TautLedger *ledger, const Shortcut *shortcut,
                                     uint64_t *work)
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
                return ledger->borders[rank->item] == shortcut->border ? TAUT_SHORTCUT_PUT_OFF
                                                                       : TAUT_SHORTCUT_BLOCKED;
        }
    }
    return TAUT_SHORTCUT_TAKEN;
}

/* ---- Centres ---- */

static inline bool is_near(const Shortcut *shortcut, TautFine point, TautWide tolerance)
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

static TautFine centre_of(int64_t x, int64_t y)
{
    return (TautFine){x * TAUT_FINE_PIXEL + TAUT_FINE_HALF, y * TAUT_FINE_PIXEL + TAUT_FINE_HALF};
}

/* What is near a segment is convex, so the ends of a run speak for all of it. */
static bool check_centres(TautLedger *ledger, const Shortcut *shortcut, bool *are_near,
                          uint64_t *work, GError **error)
{
    const TautNetwork *network = ledger->network;
    const TautBorder *border = &network->borders[shortcut->border];
    const TautStation *from = &network->vertices.items[shortcut->chain[0]];
    const TautStation *to = &network->vertices.items[shortcut->chain[shortcut->count - 1]];
    taut_flips_begin(&ledger->flips, border);
    const size_t n_steps = taut_flips_add(&ledger->flips, network, border, from, to, error);
    if (n_steps == SIZE_MAX)
        return false;
    taut_flips_close(&ledger->flips, from);
    taut_flips_close(&ledger->flips, to);
    const TautRuns *runs = &ledger->flips.runs;
    *are_near = true;
    for (size_t i = 0; *are_near && i < runs->count; i++) {
        const TautRun run = runs->items[i];
        *are_near = is_near(shortcut, centre_of(run.left, run.y), ledger->tolerance) &&
                    is_near(shortcut, centre_of(run.right - 1, run.y), ledger->tolerance);
    }
    *work += n_steps / 2;
    return true;
}

/* ---- The whole test ---- */

static bool has_area(const TautLedger *ledger, size_t border)
{
    const size_t ring = ledger->network->borders[border].ring;
    return (ledger->network->rings[ring].area > 0 ? ledger->areas[ring] : -ledger->areas[ring]) >=
           least_area;
}

/* If so, it books the change. */
static bool keeps_areas(TautLedger *ledger, const Shortcut *shortcut)
{
    const TautBorder *border = &ledger->network->borders[shortcut->border];
    TautWide gain = sweep(shortcut->from, shortcut->to);
    for (size_t i = 1; i < shortcut->count; i++)
        gain -=
            sweep(point_of(ledger, shortcut->chain[i - 1]), point_of(ledger, shortcut->chain[i]));
    add_area(ledger, border, gain);
    if (has_area(ledger, shortcut->border) &&
        (border->twin == TAUT_NO_TWIN || has_area(ledger, border->twin)))
        return true;
    add_area(ledger, border, -gain);
    return false;
}

bool taut_ledger_try_shortcut(TautLedger *ledger, const size_t *chain, size_t count,
                              TautShortcutOutcome *outcome, TautPace *pace, GError **error)
{
    const Shortcut shortcut = {chain, count, point_of(ledger, chain[0]),
                               point_of(ledger, chain[count - 1]), ledger->borders[chain[0]]};
    uint64_t work = count;
    bool are_near = !is_equal(shortcut.from, shortcut.to);
    if (are_near && !check_centres(ledger, &shortcut, &are_near, &work, error))
        return false;
    *outcome = are_near ? check_way(ledger, &shortcut, &work) : TAUT_SHORTCUT_TOO_FAR;
    if (*outcome == TAUT_SHORTCUT_TAKEN && !keeps_areas(ledger, &shortcut))
        *outcome = TAUT_SHORTCUT_PUT_OFF;
    if (*outcome == TAUT_SHORTCUT_TAKEN) {
        for (size_t i = 1; i + 1 < count; i++)
            ledger->is_dropped[chain[i]] = true;
        ledger->n_edges[shortcut.border] -= count - 2;
    }
    return taut_pace_advance(pace, work, error);
}
