/* Nearly a minimum spanning tree, by Kruskal's method. Pixels that lie close together are
 * neighbours on at least one of three shifted Z curves (Chan, "Closest-point problems simplified on
 * the RAM"), so those pairs are tried, and for the long bridges all pairs of a sample. */
#include "enclose/bridges.h"

#include "base/leaders.h"
#include "base/ranking.h"
#include "raster/mask.h"
#include "raster/outline.h"

enum {
    USUAL_PIERS = 1 << 14,
    N_SHIFTS = 3,
    LONGEST_SLIDE = USUAL_PIERS / 100,
    N_NEIGHBOURS = 2,
    MOST_SAMPLED = 100,
    FREE_LENGTH = 1 << 20,
    LENGTH_PER_STEP = 4,
};

/* A pixel at which a bridge may end. */
typedef struct {
    TautPoint at;
    uint32_t island;
} Pier;

typedef struct {
    TautBox box;
    Pier *piers;
    size_t n_piers;
    TautRank *order;
    TautRank *pairs; /* by squared length; an item is first * n_piers + second */
    size_t n_pairs;
    uint32_t *leaders;
} Site;

static void clear_site(Site *site)
{
    g_free(site->piers);
    g_free(site->order);
    g_free(site->pairs);
    g_free(site->leaders);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Site, clear_site)

static bool place_piers(Site *site, TautShape object, TautPace *pace, GError **error)
{
    const size_t n_contours = object.end - object.first;
    const size_t stride = 1 + taut_shape_count_steps(object) / USUAL_PIERS;
    site->piers = taut_allocate(USUAL_PIERS + n_contours, sizeof *site->piers, error);
    site->leaders = site->piers ? taut_allocate(n_contours, sizeof *site->leaders, error) : NULL;
    if (!site->leaders)
        return false;
    for (uint32_t i = 0, island = 0; i < n_contours; i++) {
        const TautContour contour = taut_region_get_contour(object.region, object.first + i);
        island = contour.hole ? island : i;
        site->leaders[i] = i;
        TautPoint at = {contour.x, contour.y};
        for (size_t step = 0; step < contour.length; step++) {
            if (!taut_pace_item(pace, step, contour.length, error))
                return false;
            if (step % stride == 0)
                site->piers[site->n_piers++] =
                    (Pier){taut_pixel_on_right(at, contour.word[step]), island};
            at = taut_point_step(at, contour.word[step]);
        }
    }
    return true;
}

static uint64_t interleave(uint64_t x, uint64_t y)
{
    uint64_t bits = 0;
    for (uint32_t place = 0; (x | y) >> place; place++)
        bits |= ((x >> place & 1) | (y >> place & 1) << 1) << 2 * place;
    return bits;
}

static uint64_t measure(TautPoint a, TautPoint b)
{
    const int64_t across = a.x - b.x, down = a.y - b.y;
    return (uint64_t)(across * across + down * down);
}

static void add_pair(Site *site, size_t first, size_t second)
{
    const Pier a = site->piers[first], b = site->piers[second];
    if (a.island != b.island)
        site->pairs[site->n_pairs++] =
            (TautRank){measure(a.at, b.at), first * site->n_piers + second};
}

static bool rank_pairs(Site *site, TautPace *pace, GError **error)
{
    const size_t count = site->n_piers;
    site->order = taut_allocate(count, sizeof *site->order, error);
    site->pairs = site->order ? taut_allocate(count * N_SHIFTS * N_NEIGHBOURS +
                                                  (size_t)MOST_SAMPLED * MOST_SAMPLED / 2,
                                              sizeof *site->pairs, error)
                              : NULL;
    if (!site->pairs)
        return false;
    const uint64_t side = UINT64_C(1)
                          << g_bit_storage((gulong)MAX(site->box.width, site->box.height));
    for (uint64_t shift = 0; shift < N_SHIFTS; shift++) {
        const uint64_t offset = side * shift / N_SHIFTS;
        for (size_t i = 0; i < count; i++) {
            const TautPoint at = site->piers[i].at;
            site->order[i] = (TautRank){interleave((uint64_t)(at.x - site->box.x) + offset,
                                                   (uint64_t)(at.y - site->box.y) + offset),
                                        i};
            if (!taut_pace_item(pace, i, count, error))
                return false;
        }
        if (!taut_ranks_sort(site->order, count, pace, error))
            return false;
        for (size_t i = 0; i < count; i++) {
            for (size_t k = i + 1; k < count && k <= i + N_NEIGHBOURS; k++)
                add_pair(site, site->order[i].item, site->order[k].item);
        }
    }
    const size_t stride = count / MOST_SAMPLED + 1;
    for (size_t i = 0; i < count; i += stride) {
        for (size_t k = i + stride; k < count; k += stride)
            add_pair(site, i, k);
    }
    return taut_ranks_sort(site->pairs, site->n_pairs, pace, error);
}

/* The pier that is nearest to a pixel, among those next to this one on its island. */
static Pier slide(const Site *site, size_t pier, TautPoint goal)
{
    const Pier *piers = site->piers;
    size_t best = pier;
    for (size_t i = pier > LONGEST_SLIDE ? pier - LONGEST_SLIDE : 0;
         i < MIN(pier + LONGEST_SLIDE, site->n_piers); i++) {
        if (piers[i].island == piers[pier].island &&
            measure(piers[i].at, goal) < measure(piers[best].at, goal))
            best = i;
    }
    return piers[best];
}

/* Each row overlaps the next, so that the line has no corner contacts. */
static bool add_line(TautRuns *runs, TautPoint a, TautPoint b, GError **error)
{
    const TautPoint top = a.y < b.y ? a : b, bottom = a.y < b.y ? b : a;
    const int64_t n_rows = bottom.y - top.y + 1;
    if (!taut_runs_reserve(runs, (size_t)n_rows, error))
        return false;
    for (int64_t row = 0; row < n_rows; row++) {
        const int32_t from = top.x + (int32_t)((bottom.x - top.x) * row / n_rows);
        const int32_t to = top.x + (int32_t)((bottom.x - top.x) * (row + 1) / n_rows);
        runs->items[runs->count++] =
            (TautRun){top.y + (int32_t)row, MIN(from, to), MAX(from, to) + 1};
    }
    return true;
}

TautRegion *taut_bridges_build(TautShape object, const TautRuns *pixels, TautPace *pace,
                               GError **error)
{
    g_auto(Site) site = {.box = taut_runs_get_box(pixels)};
    g_auto(TautRuns) runs = {0};
    if (MAX(site.box.width, site.box.height) > TAUT_MAX_SIDE)
        return taut_region_new();
    if (!place_piers(&site, object, pace, error) || !rank_pairs(&site, pace, error) ||
        !taut_runs_append(&runs, pixels, error))
        return NULL;
    int64_t length_left = FREE_LENGTH + LENGTH_PER_STEP * (int64_t)taut_shape_count_steps(object);
    for (size_t i = 0; i < site.n_pairs; i++) {
        if (!taut_pace_item(pace, i, site.n_pairs, error))
            return NULL;
        const size_t first = site.pairs[i].item / site.n_piers,
                     second = site.pairs[i].item % site.n_piers;
        const uint32_t one = taut_find_leader(site.leaders, site.piers[first].island);
        const uint32_t other = taut_find_leader(site.leaders, site.piers[second].island);
        if (one == other)
            continue;
        site.leaders[MAX(one, other)] = MIN(one, other);
        const Pier a = slide(&site, first, site.piers[second].at), b = slide(&site, second, a.at);
        length_left -= ABS(a.at.x - b.at.x) + ABS(a.at.y - b.at.y);
        if (length_left < 0)
            return taut_region_new();
        if (!add_line(&runs, a.at, b.at, error))
            return NULL;
    }
    g_autoptr(TautMask) joined = taut_mask_new(&runs, error);
    return joined ? taut_runs_outline(&joined->runs, 8, error) : NULL;
}
