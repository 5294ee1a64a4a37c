/* Follows steps and edges from row to row, in integers. */
#include "borders/flips.h"

enum {
    SPARE_RUNS = 8, /* for rows that a vertex lies past its corner, and for what does not count */
};

bool taut_flips_open(TautFlips *flips, const TautNetwork *network, GError **error)
{
    size_t longest = 0;
    for (size_t i = 0; i < network->n_borders; i++)
        longest = MAX(longest, network->borders[i].length);
    flips->waiting = taut_allocate(2 * longest + 3, sizeof *flips->waiting, error);
    return flips->waiting != NULL;
}

void taut_flips_clear(TautFlips *flips)
{
    taut_runs_clear(&flips->runs);
    taut_runs_clear(&flips->on_edges);
    g_free(flips->waiting);
}

void taut_flips_begin(TautFlips *flips, const TautBorder *border)
{
    flips->runs.count = flips->on_edges.count = 0;
    flips->first_row = border->start.y - (int32_t)border->length - 1;
}

/* These two do their work even for what does not count, which spares a branch. */
static inline void add_run(TautRuns *runs, int32_t y, int32_t one, int32_t other, bool counts)
{
    runs->items[runs->count] = (TautRun){y, MIN(one, other), MAX(one, other)};
    runs->count += counts & (one != other);
}

static inline void cross(TautFlips *flips, int32_t x, int32_t y, bool counts)
{
    TautCrossing *row = &flips->waiting[y - flips->first_row];
    add_run(&flips->runs, y, row->x, x, row->is_there & counts);
    row->x += (x - row->x) * counts;
    row->is_there ^= counts;
}

/* The first pixel whose centre is not before the coordinate. */
static int32_t first_from(int64_t coordinate)
{
    return (int32_t)-taut_floor_divide(TAUT_FINE_HALF - coordinate, TAUT_FINE_PIXEL);
}

/* The object is on its right, and gets the centres on it. A row through its lower end is not
 * crossed, so that a vertex counts once or not at all. No vertex lies on a centre. */
static void follow_edge(TautFlips *flips, TautFine from, TautFine to)
{
    const bool goes_down = to.y > from.y;
    const TautFine top = taut_fine_choose(goes_down, to, from);
    const TautFine way = taut_fine_minus(taut_fine_choose(goes_down, from, to), top);
    int32_t y = first_from(top.y);
    const int64_t depth = (int64_t)y * TAUT_FINE_PIXEL + TAUT_FINE_HALF - top.y;
    if (way.y == 0) {
        add_run(&flips->runs, y, first_from(from.x), first_from(to.x), depth == 0 && to.x < from.x);
        add_run(&flips->on_edges, y, first_from(from.x), first_from(to.x), depth == 0);
        return;
    }

    /* It passes rest / whole of a pixel to the right of the centre of pixel x. */
    const int64_t whole = way.y * TAUT_FINE_PIXEL;
    const int64_t stride = taut_floor_divide(way.x, way.y);
    const int64_t more = (way.x - stride * way.y) * TAUT_FINE_PIXEL;
    int64_t x = first_from(top.x);
    int64_t rest = (top.x - x * TAUT_FINE_PIXEL - TAUT_FINE_HALF) * way.y + depth * way.x;
    const int64_t n_pixels = taut_floor_divide(rest, whole);
    x += n_pixels;
    rest -= n_pixels * whole;
    for (const int32_t end = first_from(top.y + way.y); y < end; y++) {
        cross(flips, (int32_t)x + (goes_down | (rest > 0)), y, true);
        add_run(&flips->on_edges, y, (int32_t)x, (int32_t)x + 1, rest == 0);
        const bool carries = rest + more >= whole;
        rest += more - carries * whole;
        x += stride + carries;
    }
}

static void follow_steps(TautFlips *flips, const TautContour *contour, TautCell cell, size_t count)
{
    TautPoint at = taut_cell_pixel_corner(cell);
    for (size_t i = 0; i < count; i++) {
        const TautPoint next = taut_point_step(at, taut_sleeve_letter(contour, cell.step + i));
        cross(flips, at.x, MIN(at.y, next.y), next.y != at.y);
        at = next;
    }
}

size_t taut_flips_add(TautFlips *flips, const TautNetwork *network, const TautBorder *border,
                      const TautStation *from, const TautStation *to, GError **error)
{
    const TautContour contour = taut_border_get_contour(network, border);
    const size_t n_steps =
        border->is_open ? to->cell.step - from->cell.step
                        : (to->cell.step + 2 * contour.length - from->cell.step) % contour.length;
    if (!taut_runs_reserve(&flips->runs, 2 * n_steps + SPARE_RUNS, error) ||
        !taut_runs_reserve(&flips->on_edges, n_steps + SPARE_RUNS, error))
        return SIZE_MAX;
    follow_steps(flips, &contour, from->cell, n_steps);
    follow_edge(flips, taut_fine_choose(border->runs_back, from->point, to->point),
                taut_fine_choose(border->runs_back, to->point, from->point));
    return n_steps;
}

void taut_flips_close(TautFlips *flips, const TautStation *vertex)
{
    if (first_from(vertex->point.y) != first_from(vertex->cell.corner.y))
        follow_edge(flips, vertex->cell.corner, vertex->point);
}
