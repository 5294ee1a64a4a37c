/* Runs to contours. Run i lies between crack 2i, which a contour walks up, and crack 2i + 1, which
 * one walks down. Along each line between two rows the cracks pair off, and that tells each which
 * comes next. */
#include "raster/outline.h"

#include "raster/peaks.h"

#include <string.h>

enum {
    SHORT_STRETCH = 16,
};

typedef struct {
    uint32_t next;    /* the crack after it on its contour */
    uint32_t contour; /* from 1, in reading order; 0 until it is known */
} Crack;

struct TautOutliner {
    const TautRun *runs;
    uint32_t n_cracks;
    bool corners_join;
    Crack *cracks;
    uint32_t *starts; /* the first crack of each contour */
    TautPeaks peaks;  /* where each contour starts */
    uint64_t n_steps;
    size_t capacity; /* in runs */
};

typedef struct TautOutliner Outline;

/* Some cracks of one row: from `first` up to but not including `end`. */
typedef struct {
    uint32_t first, end;
} Row;

TautOutliner *taut_outliner_new(void)
{
    return g_new0(TautOutliner, 1);
}

void taut_outliner_free(TautOutliner *outline)
{
    g_free(outline->cracks);
    g_free(outline->starts);
    taut_peaks_clear(&outline->peaks);
    g_free(outline);
}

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

/* Most are short, and are quicker written with letters to spare than by a call. */
static void write_stretch(char *word, int32_t across, const char *end)
{
    const char letter = across > 0 ? TAUT_RIGHT : TAUT_LEFT;
    if (ABS(across) <= SHORT_STRETCH && end - word >= SHORT_STRETCH)
        memset(word, letter, SHORT_STRETCH);
    else
        memset(word, letter, (size_t)ABS(across));
}

/* A word starts at the top of its first crack: a hole's with that crack, an island's after it. */
static void add_contour(TautRegion *region, const Outline *outline, uint32_t start)
{
    const bool hole = goes_down(start);
    char *word = taut_region_next_word(region);
    const char *end = region->letters + region->letters_capacity;
    size_t length = 0;
    if (hole)
        word[length++] = TAUT_DOWN;
    uint32_t crack = start;
    do {
        const uint32_t next = outline->cracks[crack].next;
        const int32_t across = top_of(outline, next).x - top_of(outline, crack).x;
        write_stretch(word + length, across, end);
        length += (size_t)ABS(across);
        if (next != start || !hole)
            word[length++] = goes_down(next) ? TAUT_DOWN : TAUT_UP;
        crack = next;
    } while (crack != start);
    taut_region_add_contour(region, top_of(outline, start), length, hole);
}

static bool make_room(Outline *outline, size_t n_runs, GError **error)
{
    if (outline->cracks && n_runs <= outline->capacity) {
        memset(outline->cracks, 0, 2 * n_runs * sizeof *outline->cracks);
        return true;
    }
    g_clear_pointer(&outline->starts, g_free);
    g_free(outline->cracks);
    outline->cracks = taut_allocate(2 * n_runs, sizeof *outline->cracks, error);
    outline->starts = outline->cracks ? taut_allocate(n_runs, sizeof(uint32_t), error) : NULL;
    outline->capacity = outline->starts ? n_runs : 0;
    return outline->starts != NULL;
}

bool taut_outliner_add(TautOutliner *outline, TautRegion *region, const TautRun *runs, size_t count,
                       bool as_one, GError **error)
{
    if (!taut_check_steps(2 * (uint64_t)count, error) || !make_room(outline, count, error))
        return false;
    outline->runs = runs;
    outline->n_cracks = 2 * (uint32_t)count;
    outline->corners_join = region->connectivity == 8;
    outline->n_steps = outline->peaks.count = 0;
    join_all_rows(outline);
    if (!find_contours(outline, error) ||
        !taut_region_reserve(region, outline->peaks.count, outline->n_steps, error))
        return false;

    region->n_pixels += taut_runs_count_pixels(runs, count);
    if (outline->peaks.count > 1)
        taut_peaks_link_contours(&outline->peaks, NULL, NULL);
    for (size_t added = 0, i = 0; added < outline->peaks.count;
         added++, i = outline->peaks.items[i].link) {
        add_contour(region, outline, outline->starts[i]);
        if (as_one && added > 0 && !goes_down(outline->starts[i]))
            taut_region_join_last(region);
    }
    return true;
}

TautRegion *taut_runs_outline(const TautRuns *runs, int32_t connectivity, GError **error)
{
    g_autoptr(TautOutliner) outliner = taut_outliner_new();
    g_autoptr(TautRegion) region = taut_region_new();
    region->connectivity = connectivity;
    if (!taut_check_connectivity(connectivity, error) ||
        !taut_outliner_add(outliner, region, runs->items, runs->count, false, error))
        return NULL;
    return g_steal_pointer(&region);
}
