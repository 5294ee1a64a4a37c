/* Finds what lies inside what, from the order in which links cross a line just below each row. */
#include "formats/links.h"

#include "base/leaders.h"
#include "base/ranking.h"

/* Where a link meets a row: at x + rest / down. It goes on by across / down for each row. */
typedef struct {
    int32_t x;
    int64_t rest, across, down;
} Crossing;

/* A level link crosses no row, so an upright through its middle stands for it. */
static Crossing find_crossing(const TautLink *links, size_t index, int32_t y)
{
    const TautPoint from = links[index].from;
    const TautPoint to = links[links[index].next].from;
    if (from.y == to.y)
        return (Crossing){MIN(from.x, to.x), 1, 0, 2};
    const TautPoint top = from.y < to.y ? from : to;
    const int64_t across = from.y < to.y ? to.x - from.x : from.x - to.x;
    const int64_t down = ABS(to.y - from.y);
    const int64_t whole = taut_floor_divide(across * (y - top.y), down);
    return (Crossing){top.x + (int32_t)whole, across * (y - top.y) - whole * down, across, down};
}

static int32_t find_top(const TautLink *links, size_t index)
{
    return MIN(links[index].from.y, links[links[index].next].from.y);
}

static int32_t count_rows(const TautLink *links, size_t index)
{
    const int32_t rows = ABS(links[links[index].next].from.y - links[index].from.y);
    const TautLinkUse use = links[index].use;
    return use == TAUT_LINK_WALKED ? rows : use == TAUT_LINK_DOUBLED ? MAX(rows, 1) : 0;
}

/* For two crossings of one row within one pixel. */
static bool comes_before(const TautLink *links, TautRank one, TautRank other)
{
    const int32_t y = (int32_t)((int64_t)(one.key >> 32) + INT32_MIN);
    const Crossing a = find_crossing(links, one.item, y);
    const Crossing b = find_crossing(links, other.item, y);
    const int64_t lead = b.rest * a.down - a.rest * b.down;
    return lead ? lead > 0 : a.across * b.down < b.across * a.down;
}

static TautRank *sort_crossings(const TautLink *links, size_t n_links, size_t *count,
                                GError **error)
{
    for (size_t i = 0; i < n_links; i++)
        *count += (size_t)count_rows(links, i);
    g_autofree TautRank *ranks = taut_allocate(*count, sizeof *ranks, error);
    for (size_t i = 0, added = 0; ranks && i < n_links; i++) {
        const int32_t top = find_top(links, i);
        for (int32_t y = top; y < top + count_rows(links, i); y++)
            ranks[added++] = (TautRank){taut_rank_key(y, find_crossing(links, i, y).x), i};
    }
    if (!ranks || !taut_ranks_sort(ranks, *count, NULL, error))
        return NULL;
    for (size_t i = 1; i < *count; i++) {
        const TautRank rank = ranks[i];
        size_t place = i;
        while (place > 0 && ranks[place - 1].key == rank.key &&
               comes_before(links, rank, ranks[place - 1])) {
            ranks[place] = ranks[place - 1];
            place--;
        }
        ranks[place] = rank;
    }
    return g_steal_pointer(&ranks);
}

bool taut_links_sweep(TautLink *links, size_t count, uint32_t *leaders, GError **error)
{
    size_t n_crossings = 0;
    g_autofree TautRank *crossings = sort_crossings(links, count, &n_crossings, error);
    const TautLink *entered = NULL;
    for (size_t i = 0; crossings && i < n_crossings; i++) {
        TautLink *link = &links[crossings[i].item];
        if (link->use != TAUT_LINK_WALKED) {
            link->use = entered ? link->use : TAUT_LINK_SPUR;
        } else if (entered) {
            const uint32_t left = taut_find_leader(leaders, entered->loop);
            const uint32_t right = taut_find_leader(leaders, link->loop);
            leaders[MAX(left, right)] = MIN(left, right);
            entered = NULL;
        } else {
            entered = link;
        }
    }
    return crossings != NULL;
}
