/* Runs to contours. Run i lies between crack 2i, which a contour walks up, and crack 2i + 1, which
 * one walks down. Along each line between two rows the cracks pair off, and that tells each which
 * comes next. */
#include "raster/outline.h"

#include "raster/peaks.h"

#include <string.h>

typedef struct {
    uint32_t next;    /* the crack after it on its contour */
    uint32_t contour; /* from 1, in reading order; 0 until it is known */
} Crack;

typedef struct {
    const TautRun *runs;
    uint32_t n_cracks;
    bool corners_join;
    Crack *cracks;
    uint32_t *starts; /* the first crack of each contour */
    TautPeaks peaks;  /* where each contour starts */
    uint64_t n_steps;
} Outline;

/* Some cracks of one row: from `first` up to but not including `end`. */
typedef struct {
    uint32_t first, end;
} Row;

static void clear_outline(Outline *outline)
{
    g_free(outline->cracks);
    g_free(outline->starts);
    taut_peaks_clear(&outline->peaks);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Outline, clear_outline)

static bool goes_down(uint32_t crack)
{
    return crack % 2;
}

static TautPoint top_of(const Outline *outline, uint32_t crack)
{
    const TautRun *run = &outline->runs[crack / 2];
    return (TautPoint){goes_down(crack) ? run->right : run->left, run->y};
}

static void join(Outline *outline, uint32_t one, uint32_t other, bool one_leads)
{
    outline->cracks[one_leads ? one : other].next = one_leads ? other : one;
    const int32_t across = top_of(outline, one).x - top_of(outline, other).x;
    outline->n_steps += 1 + (uint64_t)ABS(across);
}

/* Whether the first two cracks of `row` come before the first of `other`, give or take `slack`. */
static bool turns_back(const Outline *outline, Row row, Row other, int32_t slack)
{
    return row.first + 1 < row.end &&
           (other.first == other.end ||
            top_of(outline, row.first + 1).x < top_of(outline, other.first).x + slack);
}

static void join_rows(Outline *outline, Row above, Row below)
{
    while (above.first < above.end || below.first < below.end) {
        /* Where two rows meet at a corner, either their runs stay apart or their gaps do. */
        const bool down = goes_down(above.first);
        const int32_t slack = down == outline->corners_join;
        if (turns_back(outline, above, below, slack)) {
            join(outline, above.first, above.first + 1, down);
            above.first += 2;
        } else if (turns_back(outline, below, above, slack)) {
            join(outline, below.first, below.first + 1, !down);
            below.first += 2;
        } else {
            join(outline, above.first++, below.first++, down);
        }
    }
}

static void join_all_rows(Outline *outline)
{
    const Row blank = {0};
    Row above = blank;
    while (above.end < outline->n_cracks) {
        Row below = {above.end, above.end};
        const int32_t y = top_of(outline, below.first).y;
        while (below.end < outline->n_cracks && top_of(outline, below.end).y == y)
            below.end += 2;
        const bool adjacent = top_of(outline, above.first).y == y - 1;
        join_rows(outline, above, adjacent ? below : blank);
        if (!adjacent)
            join_rows(outline, blank, below);
        above = below;
    }
    join_rows(outline, above, blank);
}

static bool find_contours(Outline *outline, GError **error)
{
    Crack *cracks = outline->cracks;
    TautPeaks *peaks = &outline->peaks;
    for (uint32_t start = 0; start < outline->n_cracks; start++) {
        if (cracks[start].contour)
            continue;
        if (!taut_peaks_reserve(peaks, 1, error))
            return false;
        /* A hole's first crack ends a run, and the crack that starts it is of the same island. */
        const TautPoint at = top_of(outline, start);
        outline->starts[peaks->count] = start;
        peaks->items[peaks->count++] =
            goes_down(start) ? taut_peak(at, TAUT_PEAK_HOLE, cracks[start - 1].contour - 1)
                             : taut_peak(at, TAUT_PEAK_OUTER, 0);
        for (uint32_t crack = start; !cracks[crack].contour; crack = cracks[crack].next)
            cracks[crack].contour = (uint32_t)peaks->count;
    }
    return true;
}

/* A word starts at the top of its first crack: a hole's with that crack, an island's after it. */
static void add_contour(TautRegion *region, const Outline *outline, uint32_t start)
{
    const bool hole = goes_down(start);
    char *word = taut_region_next_word(region);
    size_t length = 0;
    if (hole)
        word[length++] = TAUT_DOWN;
    uint32_t crack = start;
    do {
        const uint32_t next = outline->cracks[crack].next;
        const int32_t across = top_of(outline, next).x - top_of(outline, crack).x;
        memset(word + length, across > 0 ? TAUT_RIGHT : TAUT_LEFT, (size_t)ABS(across));
        length += (size_t)ABS(across);
        if (next != start || !hole)
            word[length++] = goes_down(next) ? TAUT_DOWN : TAUT_UP;
        crack = next;
    } while (crack != start);
    taut_region_add_contour(region, top_of(outline, start), length, hole);
}

TautRegion *taut_runs_outline(const TautRuns *runs, int32_t connectivity, GError **error)
{
    if (!taut_check_connectivity(connectivity, error) ||
        !taut_check_steps(2 * (uint64_t)runs->count, error))
        return NULL;
    g_auto(Outline) outline = {
        .runs = runs->items,
        .n_cracks = 2 * (uint32_t)runs->count,
        .corners_join = connectivity == 8,
    };
    outline.cracks = taut_allocate(outline.n_cracks, sizeof *outline.cracks, error);
    outline.starts = outline.cracks ? taut_allocate(runs->count, sizeof(uint32_t), error) : NULL;
    if (!outline.starts)
        return NULL;
    join_all_rows(&outline);

    g_autoptr(TautRegion) region = taut_region_new();
    region->connectivity = connectivity;
    region->n_pixels = taut_runs_count_pixels(runs->items, runs->count);
    if (!find_contours(&outline, error) ||
        !taut_region_reserve(region, outline.peaks.count, outline.n_steps, error))
        return NULL;
    taut_peaks_link_contours(&outline.peaks, NULL, NULL);
    for (size_t i = 0; region->n_contours < outline.peaks.count; i = outline.peaks.items[i].link)
        add_contour(region, &outline, outline.starts[i]);
    return g_steal_pointer(&region);
}
