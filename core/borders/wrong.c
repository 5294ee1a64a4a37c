/* The objects on both sides of a border are wrong in the centres between its path and its steps.
 * Where those of several borders overlap, an object may be right again. */
#include "borders/wrong.h"

#include "base/ranking.h"
#include "borders/flips.h"

/* Stands for a border, at the ends of centres that lie in the polygons on both its sides. */
#define ON_SHARED_EDGE SIZE_MAX

/* The ends of runs, each with its border. */
typedef struct {
    TautRank *items;
    size_t count, capacity;
} Ends;

static bool add_ends(Ends *ends, const TautRuns *runs, size_t border, GError **error)
{
    TautRank *items = taut_grow(ends->items, &ends->capacity, ends->count + 2 * runs->count,
                                sizeof *items, error);
    if (!items)
        return false;
    ends->items = items;
    for (size_t i = 0; i < runs->count; i++) {
        const TautRun run = runs->items[i];
        items[ends->count++] = (TautRank){taut_rank_key(run.y, run.left), border};
        items[ends->count++] = (TautRank){taut_rank_key(run.y, run.right), border};
    }
    return true;
}

static bool find_ends(Ends *ends, const TautNetwork *network, TautPace *pace, GError **error)
{
    g_auto(TautFlips) flips = {0};
    if (!taut_flips_open(&flips, network, error))
        return false;
    for (size_t i = 0; i < network->n_borders; i++) {
        const TautBorder *border = &network->borders[i];
        const TautStation *path = network->vertices.items + border->first_vertex;
        taut_flips_begin(&flips, border);
        for (size_t k = 1; k < border->n_vertices; k++) {
            const size_t n_steps =
                taut_flips_add(&flips, network, border, &path[k - 1], &path[k], error);
            if (n_steps == SIZE_MAX || !taut_pace_advance(pace, n_steps, error))
                return false;
        }
        if (!add_ends(ends, &flips.runs, i, error) ||
            (border->twin != TAUT_NO_TWIN &&
             !add_ends(ends, &flips.on_edges, ON_SHARED_EDGE, error)))
            return false;
    }
    return true;
}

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

static bool list_pixels(const Ends *ends, const TautNetwork *network, bool has_labels,
                        TautPoints *wrong, TautPace *pace, GError **error)
{
    const size_t n_objects = network->n_rings ? network->rings[network->n_rings - 1].island : 0;
    g_autofree bool *is_wrong = taut_allocate(n_objects + 1, sizeof *is_wrong, error);
    Verdicts verdicts = {is_wrong, 0};
    for (size_t i = 0; is_wrong && i + 1 < ends->count; i++) {
        const TautRank *rank = &ends->items[i];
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
    Ends ends = {0};
    const bool is_listed = find_ends(&ends, network, pace, error) &&
                           taut_ranks_sort(ends.items, ends.count, pace, error) &&
                           list_pixels(&ends, network, has_labels, wrong, pace, error);
    g_free(ends.items);
    return is_listed;
}
