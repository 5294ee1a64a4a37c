/* Moves a ring to COCO's grid, edge by edge, with few more vertices.
 *
 * A cell is the 5 by 5 grid points round a pixel corner. An edge passes some cells, and a gate
 * between two pixel centres whenever it changes column. A link is right if it passes the same
 * gates, which leaves it an open range of slopes. The search is breadth first: each layer keeps the
 * few points, near the edge, that one more link takes farthest. It always gets on, since any two
 * points of neighbouring cells may be linked.
 *
 * Points are in fifths and so under 2^22, and the given ring's are under 2^30. */
#include "formats/coco-rule.h"
#include "formats/rings.h"

#include <math.h>

#define THOUSANDTHS 1000

enum {
    PER_FIFTH = THOUSANDTHS / TAUT_FIFTHS,
    HALF_CELL = TAUT_FIFTHS / 2,
    MOST_SHIFT = 300, /* thousandths, of a point from the given ring */
    LAYER_SIZE = 16,  /* at least the 9 places of a vertex */
    PATIENCE = 256,   /* cells without a point in reach; it keeps the time linear */
};

/* Without a run it is infinite. */
typedef struct {
    int64_t rise, run;
} Slope;

typedef struct {
    Slope least, greatest;
} Sleeve;

typedef struct {
    TautPoint at;
    size_t parent;
    size_t cell;  /* along the edge in hand */
    int64_t cost; /* the squared shifts of the ring's vertices so far */
} Node;

typedef struct {
    TautBox picture;
    TautPoint from, to; /* the edge in hand, in thousandths */
    bool closes;        /* it ends at the first node */
    TautPoints cells;
    Node *nodes;
    size_t n_nodes, capacity;
    size_t layer; /* where the last one starts */
    Sleeve sleeves[LAYER_SIZE];
    Node found[LAYER_SIZE]; /* the latest overwrite the earliest */
    size_t n_found;
} Search;

static void clear_search(Search *search)
{
    taut_points_clear(&search->cells);
    g_free(search->nodes);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Search, clear_search)

static TautPoint round_to(TautPoint point, int32_t unit)
{
    return (TautPoint){(point.x + unit / 2) / unit, (point.y + unit / 2) / unit};
}

/* ---- Cells and sleeves ---- */

static bool find_cells(Search *search, GError **error)
{
    const TautPoint from = search->from;
    const TautPoint to = search->to;
    const TautPoint last = round_to(to, THOUSANDTHS);
    TautPoint at = round_to(from, THOUSANDTHS);
    const size_t count = 1 + (size_t)(ABS(last.x - at.x) + ABS(last.y - at.y));
    search->cells.count = 0;
    if (!taut_points_reserve(&search->cells, count, error))
        return false;
    const int32_t way = to.x > from.x ? 1 : -1;
    const int64_t run = ABS(to.x - from.x);
    while (search->cells.count < count) {
        search->cells.items[search->cells.count++] = at;
        const int64_t to_gate = way * (at.x * THOUSANDTHS - from.x) + THOUSANDTHS / 2;
        const int64_t row = at.x == last.x
                                ? last.y
                                : ((from.y + THOUSANDTHS / 2) * run + (to.y - from.y) * to_gate) /
                                      (THOUSANDTHS * run);
        if (row == at.y)
            at.x += way;
        else
            at.y += row > at.y ? 1 : -1;
    }
    return true;
}

static bool is_less(Slope a, Slope b)
{
    return a.run || b.run ? a.rise * b.run < b.rise * a.run : a.rise < b.rise;
}

/* In tenths. A link must pass above the lower centre, which is enough for COCO too. Below the upper
 * one COCO wants room: as much as the link rises in a tenth, and at most a tenth. Both bounds are
 * strict, so that no rounding of a tie can matter. */
static void narrow(Sleeve *sleeve, TautPoint start, TautPoint before, TautPoint after)
{
    const int64_t run = ABS(TAUT_FIFTHS * (before.x + after.x) - 2 * start.x);
    const int64_t top = TAUT_FIFTHS * (2 * after.y - 1) - 2 * start.y;
    const bool is_steep = ABS(top + 1) >= run;
    const Slope least =
        is_steep ? (Slope){top + 1, run} : (Slope){top, top > 0 ? run - 1 : run + 1};
    const Slope greatest = {top + INT64_C(2) * TAUT_FIFTHS, run};
    if (is_less(sleeve->least, least))
        sleeve->least = least;
    if (is_less(greatest, sleeve->greatest))
        sleeve->greatest = greatest;
}

/* Takes the sleeves into a cell, and tells whether any is still open. */
static bool enter(Search *search, size_t cell)
{
    const TautPoint *cells = search->cells.items;
    bool any_open = false;
    for (size_t i = search->layer; i < search->n_nodes; i++) {
        Sleeve *sleeve = &search->sleeves[i - search->layer];
        if (search->nodes[i].cell < cell && cells[cell].x != cells[cell - 1].x)
            narrow(sleeve, search->nodes[i].at, cells[cell - 1], cells[cell]);
        any_open |= is_less(sleeve->least, sleeve->greatest);
    }
    return any_open;
}

/* ---- Layers ---- */

/* Keeps the point if some node before `limit` reaches it, with the cheapest such as its parent. */
static void offer(Search *search, TautPoint point, size_t cell, size_t limit, int64_t cost)
{
    const Node *best = NULL;
    for (size_t i = search->layer; i < search->n_nodes; i++) {
        const Node *node = &search->nodes[i];
        const Sleeve *sleeve = &search->sleeves[i - search->layer];
        const Slope slope = {point.y - node->at.y, ABS(point.x - node->at.x)};
        const bool passes_no_gate = sleeve->greatest.run == 0;
        if (node->cell < limit && (!best || node->cost < best->cost) &&
            (passes_no_gate || (is_less(sleeve->least, slope) && is_less(slope, sleeve->greatest))))
            best = node;
    }
    if (best) {
        search->found[search->n_found++ % LAYER_SIZE] =
            (Node){point, (size_t)(best - search->nodes), cell, best->cost + cost};
    }
}

static bool is_near_edge(const Search *search, TautPoint point)
{
    const TautPoint from = search->from;
    const TautPoint to = search->to;
    const int64_t off = taut_cross(from, to, (TautPoint){point.x * PER_FIFTH, point.y * PER_FIFTH});
    return ABS(off) <= (int64_t)MOST_SHIFT * MAX(ABS(to.x - from.x), ABS(to.y - from.y));
}

static bool is_place_for_end(const Search *search, TautPoint shift)
{
    return ABS(shift.x) < (search->to.x % THOUSANDTHS ? MOST_SHIFT : 1) &&
           ABS(shift.y) < (search->to.y % THOUSANDTHS ? MOST_SHIFT : 1);
}

/* The nearest grid point is a place for the end, and any cell has one that is near the edge. */
static void offer_cell(Search *search, size_t cell)
{
    const TautPoint corner = search->cells.items[cell];
    const bool is_last = cell + 1 == search->cells.count;
    const TautPoint least = {MAX(corner.x * TAUT_FIFTHS - HALF_CELL, 0),
                             MAX(corner.y * TAUT_FIFTHS - HALF_CELL, 0)};
    const TautPoint greatest = {
        MIN(corner.x * TAUT_FIFTHS + HALF_CELL, search->picture.width * TAUT_FIFTHS),
        MIN(corner.y * TAUT_FIFTHS + HALF_CELL, search->picture.height * TAUT_FIFTHS)};
    for (TautPoint at = least; at.y <= greatest.y; at.y++) {
        for (at.x = least.x; at.x <= greatest.x; at.x++) {
            const TautPoint shift = {at.x * PER_FIFTH - search->to.x,
                                     at.y * PER_FIFTH - search->to.y};
            if (!is_last && is_near_edge(search, at))
                offer(search, at, cell, cell, 0);
            if (is_last && (search->closes ? taut_point_equal(at, search->nodes[0].at)
                                           : is_place_for_end(search, shift)))
                offer(search, at, 0, SIZE_MAX, shift.x * shift.x + shift.y * shift.y);
        }
    }
}

/* Finds the next layer: the places of the edge's end if any is in reach, and then it is true. Else,
 * if it may `stop_short`, the farthest points on the way. */
static bool sweep(Search *search, bool stop_short)
{
    size_t cell = SIZE_MAX;
    for (size_t i = search->layer; i < search->n_nodes; i++) {
        search->sleeves[i - search->layer] = (Sleeve){{-1, 0}, {1, 0}};
        cell = MIN(cell, search->nodes[i].cell);
    }
    const size_t last = search->cells.count - 1;
    search->n_found = 0;
    for (size_t n_idle = 0; cell < last;) {
        const size_t n_before = search->n_found;
        if (!enter(search, ++cell) || n_idle > PATIENCE)
            return false;
        if (stop_short && cell < last)
            offer_cell(search, cell);
        n_idle = stop_short && search->n_found == n_before ? n_idle + 1 : 0;
    }
    const size_t n_on_the_way = search->n_found;
    search->n_found = 0;
    offer_cell(search, last);
    const bool arrives = search->n_found > 0;
    search->n_found = arrives ? search->n_found : n_on_the_way;
    return arrives;
}

static bool add_layer(Search *search, GError **error)
{
    const size_t count = MIN(search->n_found, LAYER_SIZE);
    Node *nodes =
        taut_grow(search->nodes, &search->capacity, search->n_nodes + count, sizeof *nodes, error);
    if (!nodes)
        return false;
    search->nodes = nodes;
    search->layer = search->n_nodes;
    for (size_t i = 0; i < count; i++)
        nodes[search->n_nodes++] = search->found[i];
    return true;
}

static bool follow_edge(Search *search, GError **error)
{
    if (!find_cells(search, error))
        return false;
    /* Most edges need no vertex, which is much quicker to find out. */
    if (sweep(search, false))
        return add_layer(search, error);
    for (bool arrives = false; !arrives;) {
        arrives = sweep(search, true);
        g_assert(search->n_found > 0);
        if (!add_layer(search, error))
            return false;
    }
    return true;
}

static TautPoint to_thousandths(TautVertex vertex)
{
    return (TautPoint){(int32_t)lround(vertex.x * THOUSANDTHS),
                       (int32_t)lround(vertex.y * THOUSANDTHS)};
}

bool taut_coco_fit(TautPolygons *fitted, const TautPolygons *rings, size_t index, TautBox picture,
                   GError **error)
{
    size_t count = 0;
    const TautVertex *given = taut_polygons_get_vertices(rings, index, &count);
    g_auto(Search) search = {picture, .to = to_thousandths(given[0]), .n_found = 1};
    search.found[0].at = round_to(search.to, PER_FIFTH);
    if (!add_layer(&search, error))
        return false;
    for (size_t i = 1; i <= count; i++) {
        search.from = search.to;
        search.to = to_thousandths(given[i % count]);
        search.closes = i == count;
        if (!follow_edge(&search, error))
            return false;
    }

    size_t n_links = 0;
    for (size_t node = search.layer; node > 0; node = search.nodes[node].parent)
        n_links++;
    TautVertex *vertices = taut_polygons_add(fitted, n_links, rings->items[index].island,
                                             rings->items[index].hole, error);
    if (!vertices)
        return false;
    for (size_t node = search.layer; node > 0;) {
        node = search.nodes[node].parent;
        const TautPoint at = search.nodes[node].at;
        vertices[--n_links] = (TautVertex){(double)at.x / TAUT_FIFTHS, (double)at.y / TAUT_FIFTHS};
    }
    taut_rings_drop_repeats(fitted);
    return true;
}
