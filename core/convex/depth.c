/* The rounds that find the depth, among listed missing pixels or among the gaps between runs. */
#include "convex/depth.h"

#include "convex/slabs.h"

/* The pixels of a shrunk hull, and the runs of those among them that are not missing. */
typedef struct {
    TautSlabs slabs;
    TautRun *present;
    size_t n_runs;
    int64_t *present_before; /* the pixels before each run, and before the end */
    uint64_t n_missing;
} Gaps;

static void clear_gaps(Gaps *gaps)
{
    g_free(gaps->slabs.items);
    g_free(gaps->present);
    g_free(gaps->present_before);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Gaps, clear_gaps)

/* `state` is a linear congruential generator's, with Knuth's constants. */
static int64_t random_below(uint64_t limit, uint64_t *state)
{
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (int64_t)((TautWide)*state * limit >> 64);
}

static TautPoint pick_pixel(const TautRun *runs, size_t n_runs, uint64_t *state)
{
    int64_t skip = random_below(taut_runs_count_pixels(runs, n_runs), state);
    for (; skip >= runs->right - runs->left; runs++)
        skip -= runs->right - runs->left;
    return (TautPoint){runs->left + (int32_t)skip, runs->y};
}

bool taut_hull_measure_depth(TautRing hull, const TautRun *missing, size_t n_runs, double *depth,
                             TautPace *pace, GError **error)
{
    *depth = 0;
    if (hull.count < 3 || n_runs == 0)
        return true;
    g_auto(TautShrunkHull) shrunk = {0};
    g_autofree TautRun *deeper = taut_allocate(n_runs, sizeof *deeper, error);
    if (!deeper || !taut_shrunk_hull_init(&shrunk, hull, error))
        return false;

    for (uint64_t state = 0; n_runs > 0; missing = deeper) {
        taut_shrunk_hull_pass(&shrunk, pick_pixel(missing, n_runs, &state));
        if (!taut_shrunk_hull_clip(&shrunk, missing, &n_runs, deeper, pace, error))
            return false;
    }
    *depth = shrunk.depth;
    return true;
}

static bool allocate_gaps(Gaps *gaps, size_t n_edges, size_t n_runs, GError **error)
{
    gaps->slabs.items = taut_allocate(n_edges, sizeof *gaps->slabs.items, error);
    gaps->present = gaps->slabs.items ? taut_allocate(n_runs, sizeof(TautRun), error) : NULL;
    gaps->present_before = gaps->present ? taut_allocate(n_runs + 1, sizeof(int64_t), error) : NULL;
    return gaps->present_before != NULL;
}

static bool find_gaps(Gaps *gaps, const TautShrunkHull *shrunk, const TautRun *present,
                      TautPace *pace, GError **error)
{
    taut_slabs_cut(&gaps->slabs, shrunk);
    if (!taut_shrunk_hull_clip(shrunk, present, &gaps->n_runs, gaps->present, pace, error))
        return false;
    for (size_t i = 0; i < gaps->n_runs; i++) {
        const TautRun run = gaps->present[i];
        gaps->present_before[i + 1] = gaps->present_before[i] + (run.right - run.left);
    }
    gaps->n_missing = (uint64_t)(gaps->slabs.n_pixels - gaps->present_before[gaps->n_runs]);
    return true;
}

static size_t count_runs_above(const Gaps *gaps, int64_t y)
{
    return taut_runs_count_above(gaps->present, gaps->n_runs, y);
}

static int64_t count_missing_above(const Gaps *gaps, int64_t y)
{
    return taut_slabs_count_above(&gaps->slabs, y) -
           gaps->present_before[count_runs_above(gaps, y)];
}

/* The missing pixel that has `rank` others before it in reading order. */
static TautPoint select_missing(const Gaps *gaps, int64_t rank)
{
    const TautSlabs *slabs = &gaps->slabs;
    int64_t y = slabs->items[0].top;
    for (int64_t end = slabs->items[slabs->count - 1].end; end - y > 1;) {
        const int64_t middle = y + (end - y) / 2;
        *(count_missing_above(gaps, middle) <= rank ? &y : &end) = middle;
    }
    const int64_t row_left = -taut_bound_reach(taut_slabs_find(slabs, y)->left, y);
    int64_t x = row_left + rank - count_missing_above(gaps, y);
    for (size_t i = count_runs_above(gaps, y); i < gaps->n_runs; i++) {
        const TautRun run = gaps->present[i];
        if (run.y != y || run.left > x)
            break;
        x += run.right - run.left;
    }
    return (TautPoint){(int32_t)x, (int32_t)y};
}

bool taut_hull_search_depth(TautRing hull, const TautRun *present, size_t n_runs, double *depth,
                            TautPace *pace, GError **error)
{
    *depth = 0;
    if (hull.count < 3)
        return true;
    g_auto(TautShrunkHull) shrunk = {0};
    g_auto(Gaps) gaps = {.n_runs = n_runs};
    if (!allocate_gaps(&gaps, hull.count, n_runs, error) ||
        !taut_shrunk_hull_init(&shrunk, hull, error))
        return false;

    taut_shrunk_hull_pass(&shrunk, hull.vertices[0]);
    for (uint64_t state = 0; find_gaps(&gaps, &shrunk, present, pace, error);
         present = gaps.present) {
        if (gaps.n_missing == 0) {
            *depth = shrunk.depth;
            return true;
        }
        taut_shrunk_hull_pass(&shrunk, select_missing(&gaps, random_below(gaps.n_missing, &state)));
    }
    return false;
}
