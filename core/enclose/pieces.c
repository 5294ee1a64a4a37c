/* The best partition takes time of the fifth power, so a large polygon is first cut into small
 * ones: across its necks, and between reflex vertices, where the best partition would cut too. */
#include "enclose/pieces.h"

#include "enclose/partition.h"

#include <string.h>

enum {
    USUAL_STARTS = 48,
};

/* Whether the diagonal leaves a reflex vertex convex on both sides. */
static bool resolves(const TautSpot *polygon, size_t count, size_t from, size_t to)
{
    const TautSpot before = polygon[(from ? from : count) - 1], at = polygon[from];
    const TautSpot after = polygon[(from + 1) % count];
    return taut_spots_turn(before, at, after) < 0 &&
           taut_spots_turn(before, at, polygon[to]) >= 0 &&
           taut_spots_turn(at, after, polygon[to]) >= 0;
}

typedef struct {
    size_t from, to;
    double cost;
} Cut;

/* Returns the work. */
static uint64_t try_cuts_from(const TautSpot *polygon, size_t count, size_t from, Cut *best)
{
    uint64_t work = count;
    for (size_t apart = 2; apart + 2 <= count; apart++) {
        const size_t to = (from + apart) % count;
        const double across = (double)(polygon[to].x - polygon[from].x);
        const double down = (double)(polygon[to].y - polygon[from].y);
        const double n_cut_off = (double)MIN(MIN(apart, count - apart) - 1, TAUT_MOST_PARTITIONED);
        double cost = sqrt(across * across + down * down) / (n_cut_off * n_cut_off);
        if (cost >= best->cost)
            continue;
        cost *= (resolves(polygon, count, from, to) ? 1 : 8) *
                (resolves(polygon, count, to, from) ? 1 : 8);
        if (cost >= best->cost)
            continue;
        work += count / 4;
        if (taut_diagonal_is_clear(polygon, count, from, to))
            *best = (Cut){MIN(from, to), MAX(from, to), cost};
    }
    return work;
}

/* Every simple polygon of more than three vertices has a diagonal. */
static bool find_cut(const TautSpot *polygon, size_t count, Cut *cut, TautPace *pace,
                     GError **error)
{
    const size_t stride = count <= (size_t)4 * TAUT_MOST_PARTITIONED ? 1 : count / USUAL_STARTS;
    *cut = (Cut){.cost = INFINITY};
    for (size_t offset = 0; offset < stride && isinf(cut->cost); offset++) {
        for (size_t from = offset; from < count; from += stride) {
            if (!taut_pace_advance(pace, try_cuts_from(polygon, count, from, cut), error))
                return false;
        }
    }
    g_assert(isfinite(cut->cost));
    return true;
}

static bool is_strictly_convex(const TautSpot *polygon, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (taut_spots_turn(polygon[i], polygon[(i + 1) % count], polygon[(i + 2) % count]) <= 0)
            return false;
    }
    return true;
}

bool taut_pieces_cut(TautPolygons *pieces, const TautVertex *vertices, size_t count,
                     size_t most_vertices, uint32_t island, TautPace *pace, GError **error)
{
    /* A stack of polygons, to which each cut adds two vertices, and room to move one. */
    g_autofree TautSpot *stack = taut_allocate(4 * count, sizeof *stack, error);
    g_autofree size_t *starts = stack ? taut_allocate(count + 1, sizeof *starts, error) : NULL;
    if (!starts)
        return false;
    for (size_t i = 0; i < count; i++)
        stack[i] = taut_spot_of_vertex(vertices[i]);
    if (count <= most_vertices && is_strictly_convex(stack, count))
        return taut_polygons_append(pieces, vertices, count, island, error);
    TautSpot *spare = stack + 3 * count;
    starts[1] = count;
    for (size_t height = 1; height > 0;) {
        TautSpot *polygon = stack + starts[height - 1];
        const size_t size = starts[height] - starts[height - 1];
        if (size <= TAUT_MOST_PARTITIONED) {
            if (!taut_partition_add(pieces, polygon, size, most_vertices, island, pace, error))
                return false;
            height--;
            continue;
        }
        Cut cut;
        if (!find_cut(polygon, size, &cut, pace, error))
            return false;
        const size_t n_between = cut.to - cut.from + 1, n_others = size + 2 - n_between;
        memcpy(spare, polygon + cut.from, n_between * sizeof *spare);
        memmove(polygon + cut.from + 1, polygon + cut.to, (size - cut.to) * sizeof *polygon);
        memcpy(polygon + n_others, spare, n_between * sizeof *spare);
        starts[height] = starts[height - 1] + n_others;
        starts[height + 1] = starts[height] + n_between;
        height++;
    }
    return true;
}
