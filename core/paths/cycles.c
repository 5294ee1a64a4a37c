/* Walks the cycles of a graph, and nests them. A sweep in reading order meets each cycle at its
 * first corner, which an island leaves to the right and a hole downwards. The last edge that the
 * sweep crossed has been walked by then, and so tells what lies round a hole without a ray being
 * cast. */
#include "paths/cycles.h"

#include "raster/peaks.h"

/* The owner of an arc is 1 + the index of its cycle, or this for the unbounded face. */
#define OUTSIDE UINT32_MAX

typedef struct {
    TautGraph *graph;
    bool turn_right;
    uint32_t *owners;   /* by site: of the arc that comes up to it, or 0 */
    TautRegion *cycles; /* in reading order, each as if it were an island */
    TautPeaks peaks;    /* one for each cycle */
    bool has_holes;
} Tracing;

static void clear_tracing(Tracing *tracing)
{
    g_free(tracing->owners);
    taut_region_unref(tracing->cycles);
    taut_peaks_clear(&tracing->peaks);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tracing, clear_tracing)

static bool is_unwalked(const TautGraph *graph, uint32_t site, char letter)
{
    return (graph->marks[site] & (taut_arc(letter) | taut_walked(letter))) == taut_arc(letter);
}

/* `around` owns the last arc up that the sweep crossed. */
static bool add_cycle(Tracing *tracing, TautPlace start, char letter, uint32_t around,
                      GError **error)
{
    TautPeaks *peaks = &tracing->peaks;
    const bool hole = letter == TAUT_DOWN;
    const uint32_t owner = hole && around == OUTSIDE ? OUTSIDE : (uint32_t)peaks->count + 1;
    const TautWalk walk = {start, letter, tracing->turn_right, tracing->owners, owner};
    size_t length = 0;
    if (!taut_graph_walk(tracing->graph, walk, tracing->cycles, &length, error))
        return false;
    if (owner == OUTSIDE)
        return true;
    if (!taut_peaks_reserve(peaks, 1, error))
        return false;
    peaks->items[peaks->count++] = hole ? taut_peak(start.at, TAUT_PEAK_HOLE, around - 1)
                                        : taut_peak(start.at, TAUT_PEAK_OUTER, 0);
    taut_region_add_contour(tracing->cycles, start.at, length, false);
    tracing->has_holes |= hole;
    return true;
}

static bool find_cycles(Tracing *tracing, GError **error)
{
    TautGraph *graph = tracing->graph;
    uint32_t around = OUTSIDE;
    for (TautSweep sweep = {.tree = &graph->tree}; taut_sweep_next(&sweep);) {
        if (!taut_pace_advance(&graph->pace, 1, error))
            return false;
        if (!graph->marks[sweep.site])
            continue;
        if (is_unwalked(graph, sweep.site, TAUT_DOWN) &&
            !add_cycle(tracing, sweep.place, TAUT_DOWN, around, error))
            return false;
        if (is_unwalked(graph, sweep.site, TAUT_RIGHT) &&
            !add_cycle(tracing, sweep.place, TAUT_RIGHT, around, error))
            return false;
        if (tracing->owners[sweep.site])
            around = tracing->owners[sweep.site];
    }
    return true;
}

/* Puts each island's holes right after it. */
static TautRegion *nest_cycles(const TautRegion *cycles, TautPeaks *peaks, TautPace *pace,
                               GError **error)
{
    g_autoptr(TautRegion) region = taut_region_new();
    if (!taut_region_reserve(region, cycles->n_contours, taut_region_count_steps(cycles), error))
        return NULL;
    if (!taut_peaks_link_contours(peaks, pace, error))
        return NULL;
    for (size_t i = 0; region->n_contours < cycles->n_contours; i = peaks->items[i].link) {
        const TautPeak peak = peaks->items[i];
        const TautContour cycle = taut_region_get_contour(cycles, i);
        if (!taut_pace_item(pace, region->n_contours, cycles->n_contours, error) ||
            !taut_pace_copy(pace, taut_region_next_word(region), cycle.word, cycle.length, error))
            return NULL;
        taut_region_add_contour(region, peak.at, cycle.length, peak.kind == TAUT_PEAK_HOLE);
    }
    region->n_pixels = cycles->n_pixels;
    region->connectivity = cycles->connectivity;
    return g_steal_pointer(&region);
}

TautRegion *taut_graph_trace_cycles(TautGraph *graph, int32_t connectivity, GError **error)
{
    g_auto(Tracing) tracing = {
        .graph = graph,
        .turn_right = connectivity == 4,
        .owners = taut_allocate(graph->tree.n_visited, sizeof(uint32_t), error),
        .cycles = taut_region_new(),
    };
    if (!tracing.owners || !find_cycles(&tracing, error) ||
        !taut_shape_sum_pixels(taut_region_whole(tracing.cycles), &tracing.cycles->n_pixels,
                               &graph->pace, error))
        return NULL;
    tracing.cycles->connectivity = connectivity;
    return tracing.has_holes ? nest_cycles(tracing.cycles, &tracing.peaks, &graph->pace, error)
                             : g_steal_pointer(&tracing.cycles);
}
