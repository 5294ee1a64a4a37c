/* Dynamic programming over diagonals, after Greene, "The decomposition of polygons into convex
 * parts", with a limit on the corners of a piece.
 *
 * The diagonal from i to j, its base, cuts off the vertices between them. The piece on the base is
 * a chain of edges and shorter diagonals from i to j that stays on one side of the base and never
 * turns left. A piece costs 1, and its sharp corners a little more: one of 2 degrees as much as a
 * piece. */
#include "enclose/partition.h"

enum {
    MOST = TAUT_MOST_PARTITIONED,
};

static const double sharpness_cost = 1.0 / 820;

bool taut_diagonal_starts_inside(const TautSpot *polygon, size_t count, size_t from, size_t to)
{
    const TautSpot before = polygon[(from ? from : count) - 1], at = polygon[from];
    const TautSpot after = polygon[from + 1 < count ? from + 1 : 0];
    const bool right_of_next = taut_spots_turn(at, after, polygon[to]) > 0;
    const bool right_of_last = taut_spots_turn(before, at, polygon[to]) > 0;
    return taut_spots_turn(before, at, after) >= 0 ? right_of_next && right_of_last
                                                   : right_of_next || right_of_last;
}

bool taut_diagonal_is_clear(const TautSpot *polygon, size_t count, size_t from, size_t to)
{
    if (!taut_diagonal_starts_inside(polygon, count, from, to) ||
        !taut_diagonal_starts_inside(polygon, count, to, from))
        return false;
    for (size_t i = 0, before = count - 1; i < count; before = i++) {
        if (i != from && i != to && before != from && before != to &&
            taut_segments_meet(polygon[from], polygon[to], polygon[before], polygon[i]))
            return false;
    }
    return true;
}

typedef struct {
    const TautSpot *polygon;
    size_t count;
    size_t n_counts; /* of a chain's corners, its start included; 1 if they need no counting */
    bool is_mesh;    /* of triangles, where a vertex on the side of another would show as a crack */

    uint64_t earlier[MOST];  /* bit a of b: there is an edge or a diagonal from a to b, and a < b */
    float below[MOST][MOST]; /* the cost of all that it cuts off */
    uint64_t reached[MOST];  /* the same bits, for chains on the base in hand */
    float *chains;           /* by their last two vertices, and by their corners at most */
} Table;

static float *chains_of(const Table *table, size_t before, size_t last)
{
    return table->chains + (last * (last - 1) / 2 + before) * table->n_counts;
}

/* False if the way turns left or back at b. */
static bool find_corner(const Table *table, size_t a, size_t b, size_t c, size_t *n_corners,
                        float *cost)
{
    const TautSpot *at = table->polygon;
    const int32_t turn = taut_spots_turn(at[a], at[b], at[c]);
    if (turn < 0 || (turn == 0 && (table->is_mesh || !taut_spots_go_on(at[a], at[b], at[c]))))
        return false;
    const double in_x = (double)(at[b].x - at[a].x), in_y = (double)(at[b].y - at[a].y);
    const double out_x = (double)(at[c].x - at[b].x), out_y = (double)(at[c].y - at[b].y);
    const double cosine = in_x * out_x + in_y * out_y, sine = in_x * out_y - in_y * out_x;
    const double cotangent = cosine < 0 ? cosine / MAX(sine, -1e-2 * cosine) : 0;
    *cost = (float)(sharpness_cost * cotangent * cotangent);
    *n_corners = turn > 0 && table->n_counts > 1;
    return true;
}

static size_t lowest_of(uint64_t bits)
{
    return (size_t)__builtin_ctzll(bits);
}

/* Fills in the chains on a base that end by going from one vertex to another. */
static bool extend(Table *table, size_t first, size_t last, size_t from, size_t to)
{
    float *costs = chains_of(table, from, to);
    size_t n_corners = 0;
    float cost = 0;
    const bool starts = from == first && find_corner(table, last, first, to, &n_corners, &cost);
    for (size_t k = 0; k < table->n_counts; k++)
        costs[k] = starts && k >= n_corners ? table->below[from][to] + cost : INFINITY;
    for (uint64_t rest = table->reached[from]; rest; rest &= rest - 1) {
        if (!find_corner(table, lowest_of(rest), from, to, &n_corners, &cost))
            continue;
        const float *before = chains_of(table, lowest_of(rest), from);
        cost += table->below[from][to];
        for (size_t k = n_corners; k < table->n_counts; k++)
            costs[k] = MIN(before[k - n_corners] + cost, costs[k]);
    }
    return isfinite(costs[table->n_counts - 1]);
}

/* Of the chains that end at `at` and go on to `next` with at most `*n_corners`, the cheapest: its
 * vertex before `at`, and its corners up to there. */
static float step_back(const Table *table, size_t at, size_t next, size_t *before,
                       size_t *n_corners)
{
    const size_t most = *n_corners;
    float least = INFINITY;
    for (uint64_t rest = table->reached[at]; rest; rest &= rest - 1) {
        size_t n_here = 0;
        float cost = 0;
        if (!find_corner(table, lowest_of(rest), at, next, &n_here, &cost) || n_here > most)
            continue;
        cost += chains_of(table, lowest_of(rest), at)[most - n_here];
        if (cost < least) {
            least = cost;
            *before = lowest_of(rest);
            *n_corners = most - n_here;
        }
    }
    return least;
}

/* Returns the work. */
static uint64_t fill_chains(Table *table, size_t first, size_t last)
{
    const TautSpot *at = table->polygon;
    uint64_t ends = UINT64_C(1) << first, work = 1;
    table->reached[first] = 0;
    for (size_t to = first + 1; to <= last; to++) {
        table->reached[to] = 0;
        uint64_t rest = table->earlier[to] & ends & ~(to == last ? UINT64_C(1) << first : 0);
        if (taut_spots_turn(at[last], at[first], at[to]) < 0)
            continue;
        for (; rest; rest &= rest - 1, work += 4) {
            const size_t from = lowest_of(rest);
            if (taut_spots_turn(at[first], at[from], at[to]) >= 0 &&
                taut_spots_turn(at[from], at[to], at[last]) >= 0 &&
                extend(table, first, last, from, to))
                table->reached[to] |= UINT64_C(1) << from;
        }
        ends |= (uint64_t)(table->reached[to] != 0) << to;
    }
    return work;
}

static bool fill_table(Table *table, TautPace *pace, GError **error)
{
    const size_t count = table->count;
    for (size_t last = 1; last < count; last++) {
        table->earlier[last] = UINT64_C(1) << (last - 1);
        for (size_t first = last - 1; first-- > 0;) {
            if (last - first + 1 < count &&
                !taut_diagonal_is_clear(table->polygon, count, first, last))
                continue;
            if (!taut_pace_advance(pace, fill_chains(table, first, last), error))
                return false;
            size_t before = 0, n_corners = table->n_counts - 1;
            table->below[first][last] = 1 + step_back(table, last, first, &before, &n_corners);
            table->earlier[last] |= UINT64_C(1) << first;
        }
    }
    return true;
}

static bool add_piece(TautPolygons *pieces, const TautSpot *polygon, const size_t *backwards,
                      size_t count, uint32_t island, GError **error)
{
    TautVertex corners[MOST];
    size_t n_corners = 0;
    for (size_t i = count; i-- > 0;) {
        const TautSpot at = polygon[backwards[i]];
        if (taut_spots_turn(polygon[backwards[(i + 1) % count]], at,
                            polygon[backwards[(i ? i : count) - 1]]) != 0)
            corners[n_corners++] = taut_millionths_to_vertex((TautPoint){0}, at.x, at.y);
    }
    return taut_polygons_append(pieces, corners, n_corners, island, error);
}

bool taut_partition_add(TautPolygons *pieces, const TautSpot *polygon, size_t count,
                        size_t most_vertices, uint32_t island, TautPace *pace, GError **error)
{
    const size_t n_counts = most_vertices < count ? most_vertices + 1 : 1;
    g_autofree float *chains = taut_allocate(count * count / 2 * n_counts, sizeof *chains, error);
    Table table = {polygon, count, n_counts, most_vertices == 3, .chains = chains};
    if (!chains || !fill_table(&table, pace, error))
        return false;

    size_t bases[MOST][2] = {{0, count - 1}};
    for (size_t n_bases = 1; n_bases > 0;) {
        const size_t first = bases[--n_bases][0], last = bases[n_bases][1];
        fill_chains(&table, first, last);
        size_t chain[MOST] = {last}, length = 1, n_corners = n_counts - 1;
        for (size_t at = last, next = first; at != first; next = at, at = chain[length++]) {
            chain[length] = first;
            step_back(&table, at, next, &chain[length], &n_corners);
            if (chain[length] + 1 < at) {
                bases[n_bases][0] = chain[length];
                bases[n_bases++][1] = at;
            }
        }
        if (!add_piece(pieces, polygon, chain, length, island, error))
            return false;
    }
    return true;
}
