/* If no edge enters a run of pixels, the run lies wholly inside the polygon or wholly outside, and
 * the number of edges to its left says which. This knows nothing of how the polygon was found. */
#include "enclose/certificate.h"

#include <string.h>

/* Whether a run lies wholly to one side of an edge that passes through its row: 1 is the left. */
static bool lies_beside(TautRun run, TautSpot top, TautSpot bottom, int32_t side)
{
    const int64_t x = (side > 0 ? run.right : run.left) * TAUT_MILLION;
    if (side > 0 ? x <= MIN(top.x, bottom.x) : x >= MAX(top.x, bottom.x))
        return true;
    const int64_t y = run.y * TAUT_MILLION;
    return top.y < bottom.y && side * taut_spots_turn(top, bottom, (TautSpot){x, y}) >= 0 &&
           side * taut_spots_turn(top, bottom, (TautSpot){x, y + TAUT_MILLION}) >= 0;
}

/* The first run from `first` on that lies in a later row, or is not to the left of the edge. */
static size_t skip_runs(const TautRuns *runs, size_t first, const TautSpot *edge)
{
    const int32_t y = runs->items[first].y;
    for (size_t step = 1; step > 0;) {
        const size_t probe = first + step - 1;
        const bool skips = probe < runs->count && runs->items[probe].y == y &&
                           (!edge || lies_beside(runs->items[probe], edge[0], edge[1], 1));
        first += skips ? step : 0;
        step = skips ? 2 * step : step / 2;
    }
    return first;
}

/* False if the edge enters a pixel. It adds the rows that it visits to `work`. */
static bool mark_crossings(TautCertificate *certificate, TautSpot from, TautSpot to, uint64_t *work)
{
    const TautRuns *runs = certificate->pixels;
    const TautSpot edge[2] = {from.y < to.y ? from : to, from.y < to.y ? to : from};
    size_t row =
        taut_runs_count_above(runs->items, runs->count, taut_floor_divide(edge[0].y, TAUT_MILLION));
    for (; row < runs->count && runs->items[row].y * TAUT_MILLION < edge[1].y;
         row = skip_runs(runs, row, NULL), ++*work) {
        const size_t next = skip_runs(runs, row, edge);
        if (next == runs->count || runs->items[next].y != runs->items[row].y)
            continue;
        if (!lies_beside(runs->items[next], edge[0], edge[1], -1))
            return false;
        const int64_t middle = runs->items[row].y * TAUT_MILLION + TAUT_MILLION / 2;
        certificate->crossed[next] ^= edge[0].y <= middle && middle < edge[1].y;
    }
    return true;
}

static bool has_all_inside(const TautCertificate *certificate)
{
    const TautRun *runs = certificate->pixels->items;
    for (size_t i = 0; i < certificate->pixels->count; i++) {
        /* The first of a row is entered, and none after it is left. */
        if (certificate->crossed[i] != (i == 0 || runs[i - 1].y != runs[i].y))
            return false;
    }
    return true;
}

static bool edges_meet(const TautSpot *polygon, size_t count, size_t one, size_t other)
{
    const TautSpot a = polygon[one], b = polygon[(one + 1) % count];
    const TautSpot c = polygon[other], d = polygon[(other + 1) % count];
    if ((one + 1) % count == other)
        return taut_spots_turn(a, b, d) == 0 && !taut_spots_go_on(a, b, d);
    if ((other + 1) % count == one)
        return taut_spots_turn(c, d, b) == 0 && !taut_spots_go_on(c, d, b);
    return taut_segments_meet(a, b, c, d);
}

static uint64_t key_of(int64_t x)
{
    return (uint64_t)x + (UINT64_C(1) << 63);
}

/* Among the edges that start further right, but before this one ends. */
static size_t find_met_edge(const TautRank *ranks, const TautSpot *polygon, size_t count,
                            size_t rank, uint64_t *work)
{
    const size_t edge = ranks[rank].item;
    const uint64_t right = key_of(MAX(polygon[edge].x, polygon[(edge + 1) % count].x));
    for (size_t later = rank + 1; later < count && ranks[later].key <= right; later++, ++*work) {
        if (edges_meet(polygon, count, edge, ranks[later].item))
            return ranks[later].item;
    }
    return edge;
}

static bool runs_clockwise(const TautSpot *polygon, size_t count)
{
    const size_t first = taut_spots_find_first(polygon, count);
    return taut_spots_turn(polygon[(first ? first : count) - 1], polygon[first],
                           polygon[(first + 1) % count]) > 0;
}

static bool make_room(TautCertificate *certificate, size_t count, GError **error)
{
    TautFault *faults =
        taut_grow(certificate->faults, &certificate->faults_capacity, count, sizeof *faults, error);
    if (!faults)
        return false;
    certificate->faults = faults;
    TautRank *ranks =
        taut_grow(certificate->ranks, &certificate->ranks_capacity, count, sizeof *ranks, error);
    if (!ranks)
        return false;
    certificate->ranks = ranks;
    if (certificate->crossed)
        memset(certificate->crossed, 0, certificate->pixels->count * sizeof(bool));
    else
        certificate->crossed = taut_allocate(certificate->pixels->count, sizeof(bool), error);
    return certificate->crossed != NULL;
}

bool taut_certificate_check(TautCertificate *certificate, const TautSpot *polygon, size_t count,
                            TautPace *pace, GError **error)
{
    certificate->holds = false;
    certificate->n_faults = 0;
    if (count < 3)
        return true;
    if (!make_room(certificate, count, error))
        return false;
    TautRank *ranks = certificate->ranks;
    for (size_t i = 0; i < count; i++)
        ranks[i] = (TautRank){key_of(MIN(polygon[i].x, polygon[(i + 1) % count].x)), i};
    if (!taut_ranks_sort(ranks, count, pace, error))
        return false;

    for (size_t rank = 0; rank < count; rank++) {
        uint64_t work = 1;
        const size_t edge = ranks[rank].item;
        const size_t other = find_met_edge(ranks, polygon, count, rank, &work);
        if (other != edge ||
            !mark_crossings(certificate, polygon[edge], polygon[(edge + 1) % count], &work))
            certificate->faults[certificate->n_faults++] = (TautFault){edge, other};
        if (!taut_pace_advance(pace, work, error))
            return false;
    }
    certificate->holds =
        certificate->n_faults == 0 && has_all_inside(certificate) && runs_clockwise(polygon, count);
    return true;
}

void taut_certificate_clear(TautCertificate *certificate)
{
    g_free(certificate->faults);
    g_free(certificate->ranks);
    g_free(certificate->crossed);
}
