/* A path and its steps close a loop, and the centres inside that change sides. So where the two
 * cross a row of centres, the objects on both sides of the border flip between right and wrong.
 * Most crossings fall together and cancel at once; only the rest are sorted. */
#include "borders/wrong.h"

#include "base/ranking.h"

/* Stands for a border, at the ends of centres that lie in the polygons on both its sides. */
#define ON_SHARED_EDGE SIZE_MAX

typedef struct {
    TautRank *flips; /* the first pixel after a crossing, and the border */
    size_t n_flips, capacity;

    /* Of the border in hand: for each row, a crossing that waits for its fellow. */
    size_t border;
    struct Waiting {
        int32_t x;
        bool is_there;
    } *rows;
    int32_t first_row;
} Flips;

static void clear_flips(Flips *flips)
{
    g_free(flips->flips);
    g_free(flips->rows);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Flips, clear_flips)

static bool make_room(Flips *flips, size_t n_pairs, GError **error)
{
    TautRank *items = taut_grow(flips->flips, &flips->capacity, flips->n_flips + 2 * n_pairs + 2,
                                sizeof *items, error);
    if (items)
        flips->flips = items;
    return items != NULL;
}

/* Both do their work even for what does not count, which spares a branch. */
static inline void add_pair(Flips *flips, TautRun run, size_t border, bool counts)
{
    flips->flips[flips->n_flips] = (TautRank){taut_rank_key(run.y, run.left), border};
    flips->flips[flips->n_flips + 1] = (TautRank){taut_rank_key(run.y, run.right), border};
    flips->n_flips += 2 * (size_t)(counts & (run.left != run.right));
}

static inline void cross(Flips *flips, int32_t x, int32_t y, bool counts)
{
    struct Waiting *row = &flips->rows[y - flips->first_row];
    add_pair(flips, (TautRun){y, row->x, x}, flips->border, row->is_there & counts);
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
static void follow_edge(Flips *flips, TautFine from, TautFine to, bool is_shared)
{
    const bool goes_down = to.y > from.y;
    const TautFine top = taut_fine_choose(goes_down, to, from);
    const TautFine way = taut_fine_minus(taut_fine_choose(goes_down, from, to), top);
    int32_t y = first_from(top.y);
    const int64_t depth = (int64_t)y * TAUT_FINE_PIXEL + TAUT_FINE_HALF - top.y;
    if (way.y == 0) {
        const TautRun along = {y, first_from(from.x), first_from(to.x)};
        add_pair(flips, along, flips->border, depth == 0 && to.x < from.x);
        add_pair(flips, along, ON_SHARED_EDGE, depth == 0 && is_shared);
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
        if (is_shared && rest == 0)
            add_pair(flips, (TautRun){y, (int32_t)x, (int32_t)x + 1}, ON_SHARED_EDGE, true);
        const bool carries = rest + more >= whole;
        rest += more - carries * whole;
        x += stride + carries;
    }
}

static void follow_steps(Flips *flips, const TautContour *contour, TautCell cell, size_t count)
{
    TautPoint at = taut_cell_pixel_corner(cell);
    for (size_t i = 0; i < count; i++) {
        const TautPoint next = taut_point_step(at, taut_sleeve_letter(contour, cell.step + i));
        cross(flips, at.x, MIN(at.y, next.y), next.y != at.y);
        at = next;
    }
}

static bool follow_border(Flips *flips, const TautNetwork *network, TautPace *pace, GError **error)
{
    const TautBorder *border = &network->borders[flips->border];
    const TautContour contour = taut_border_get_contour(network, border);
    const TautStation *path = network->vertices.items + border->first_vertex;
    flips->first_row = border->start.y - (int32_t)border->length - 1;
    for (size_t i = 1; i < border->n_vertices; i++) {
        const size_t from = path[i - 1].cell.step, to = path[i].cell.step;
        const size_t n_steps =
            border->is_open ? to - from : (to + 2 * contour.length - from) % contour.length;
        if (!make_room(flips, 3 * n_steps + 4, error) || !taut_pace_advance(pace, n_steps, error))
            return false;
        follow_steps(flips, &contour, path[i - 1].cell, n_steps);
        follow_edge(flips, path[i - !border->runs_back].point, path[i - border->runs_back].point,
                    border->twin != TAUT_NO_TWIN);
    }
    return true;
}

/* ---- From flips to pixels ---- */

typedef struct {
    bool *is_wrong; /* for each object from 1, and at 0 for shared edges */
    size_t n_wrong;
} Verdicts;

static void flip(Verdicts *verdicts, size_t object)
{
    verdicts->is_wrong[object] ^= true;
    verdicts->n_wrong += 2 * (size_t)verdicts->is_wrong[object] - 1;
}

static void flip_sides(Verdicts *verdicts, const TautNetwork *network, size_t index)
{
    const TautBorder *border = &network->borders[index];
    flip(verdicts, network->rings[border->ring].island);
    if (border->twin != TAUT_NO_TWIN)
        flip(verdicts, network->rings[network->borders[border->twin].ring].island);
}

static bool list_pixels(const Flips *flips, const TautNetwork *network, bool has_labels,
                        TautPoints *wrong, TautPace *pace, GError **error)
{
    const size_t n_objects = network->n_rings ? network->rings[network->n_rings - 1].island : 0;
    g_autofree bool *is_wrong = taut_allocate(n_objects + 1, sizeof *is_wrong, error);
    Verdicts verdicts = {is_wrong, 0};
    for (size_t i = 0; is_wrong && i + 1 < flips->n_flips; i++) {
        const TautRank *rank = &flips->flips[i];
        if (has_labels && rank->item != ON_SHARED_EDGE)
            flip_sides(&verdicts, network, rank->item);
        else
            flip(&verdicts, 0);
        const size_t count = verdicts.n_wrong ? rank[1].key - rank->key : 0;
        TautPoint *pixels =
            taut_grow(wrong->items, &wrong->capacity, wrong->count + count, sizeof *pixels, error);
        if (!pixels)
            return false;
        wrong->items = pixels;
        TautPoint pixel = {(int32_t)((int64_t)(uint32_t)rank->key + INT32_MIN),
                           (int32_t)((int64_t)(rank->key >> 32) + INT32_MIN)};
        for (size_t k = 0; k < count; k++, pixel.x++)
            pixels[wrong->count++] = pixel;
        if (!taut_pace_advance(pace, 1 + count / 8, error))
            return false;
    }
    return is_wrong != NULL;
}

bool taut_network_find_wrong(const TautNetwork *network, bool has_labels, TautPoints *wrong,
                             TautPace *pace, GError **error)
{
    size_t longest = 0;
    for (size_t i = 0; i < network->n_borders; i++)
        longest = MAX(longest, network->borders[i].length);
    g_auto(Flips) flips = {.rows = taut_allocate(2 * longest + 3, sizeof *flips.rows, error)};
    if (!flips.rows)
        return false;
    for (; flips.border < network->n_borders; flips.border++) {
        if (taut_border_has_path(network, flips.border) &&
            !follow_border(&flips, network, pace, error))
            return false;
    }
    return taut_ranks_sort(flips.flips, flips.n_flips, pace, error) &&
           list_pixels(&flips, network, has_labels, wrong, pace, error);
}
