/* Checks that closed chains are the outline of what they enclose, and nests them into a region. */
#include "raster/chains.h"

#include "raster/peaks.h"
#include "raster/runs.h"

#include <stdlib.h>
#include <string.h>

/* A closed chain, read from its first corner in reading order and with the region on its right. */
typedef struct {
    TautContour closed;
    size_t line;
    TautPoint corner;
    size_t corner_step; /* where the closed chain leaves that corner */
    int64_t row_shift;  /* from the y of a row that it crosses to that row's index */
    bool hole, reversed;
} Loop;

typedef struct {
    TautRegion *closed; /* every chain as if it were an island */
    Loop *loops;
    TautRuns runs;        /* what they enclose; run i lies between cracks 2i and 2i + 1 */
    uint32_t *row_starts; /* the first run of each row that is not blank, and the end */
    size_t n_rows;
    uint32_t *owners; /* 1 + the loop that each crack belongs to */
} Assembly;

static void clear_assembly(Assembly *assembly)
{
    taut_region_unref(assembly->closed);
    g_free(assembly->loops);
    taut_runs_clear(&assembly->runs);
    g_free(assembly->row_starts);
    g_free(assembly->owners);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Assembly, clear_assembly)

bool taut_chain_find_end(const TautChain *chain, TautPoint *end, TautPace *pace, GError **error)
{
    TautPoint at = chain->start;
    for (size_t i = 0; taut_corner_is_within_limit(at); i++) {
        if (i == chain->length) {
            *end = at;
            return true;
        }
        if (!taut_is_letter(chain->word[i])) {
            return taut_fail(error, TAUT_ERROR_INPUT,
                             _("character %zu of the word is not 0, 1, 2 or 3"), i + 1);
        }
        if (!taut_pace_item(pace, i, chain->length, error))
            return false;
        at = taut_point_step(at, chain->word[i]);
    }
    return taut_fail(error, TAUT_ERROR_LIMIT,
                     _("line %zu: the chain goes past the coordinate limit of 2^29"), chain->line);
}

/* Messages give points as the file does, with y up. */
static bool add_closed(TautRegion *closed, const TautChain *chain, GError **error)
{
    TautPoint end;
    if (!taut_chain_find_end(chain, &end, NULL, error))
        return false;
    if (!taut_point_equal(end, chain->start)) {
        return taut_fail(
            error, TAUT_ERROR_INPUT,
            _("line %zu: the chain is open: it starts at (%d, %d) and ends at (%d, %d)"),
            chain->line, chain->start.x, -chain->start.y, end.x, -end.y);
    }
    if (!taut_region_reserve(closed, 1, chain->length, error))
        return false;
    memcpy(taut_region_next_word(closed), chain->word, chain->length);
    taut_region_add_contour(closed, chain->start, chain->length, false);
    return true;
}

static bool starts_row(const TautRuns *runs, size_t run)
{
    return run == 0 || runs->items[run].y != runs->items[run - 1].y;
}

static bool index_runs(Assembly *assembly, GError **error)
{
    TautRuns *runs = &assembly->runs;
    if (!taut_runs_add_shape(runs, taut_region_whole(assembly->closed), NULL, error))
        return false;
    assembly->row_starts = taut_allocate(runs->count + 1, sizeof(uint32_t), error);
    if (!assembly->row_starts)
        return false;
    for (size_t run = 0; run < runs->count; run++) {
        if (starts_row(runs, run))
            assembly->row_starts[assembly->n_rows++] = (uint32_t)run;
    }
    assembly->row_starts[assembly->n_rows] = (uint32_t)runs->count;
    assembly->owners = taut_allocate(2 * runs->count, sizeof(uint32_t), error);
    return assembly->owners != NULL;
}

static int32_t y_of_row(const Assembly *assembly, size_t row)
{
    return assembly->runs.items[assembly->row_starts[row]].y;
}

static size_t count_rows_above(const Assembly *assembly, int32_t y)
{
    size_t low = 0;
    for (size_t high = assembly->n_rows; low < high;) {
        const size_t middle = (low + high) / 2;
        if (y_of_row(assembly, middle) < y)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Counts the cracks before a pixel that the loop touches, in reading order: an odd number if it is
 * enclosed. In a blank row it is 0. */
static size_t cracks_before(const Assembly *assembly, const Loop *loop, TautPoint pixel)
{
    const size_t row = (size_t)(pixel.y + loop->row_shift);
    if (row >= assembly->n_rows || y_of_row(assembly, row) != pixel.y)
        return 0;
    size_t low = 2 * (size_t)assembly->row_starts[row];
    size_t high = 2 * (size_t)assembly->row_starts[row + 1];
    while (low < high) {
        const size_t middle = (low + high) / 2;
        const TautRun *run = &assembly->runs.items[middle / 2];
        if ((middle % 2 ? run->right : run->left) <= pixel.x)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static Loop make_loop(const Assembly *assembly, TautContour closed, size_t line)
{
    TautPoint at = {closed.x, closed.y};
    Loop loop = {.closed = closed, .line = line, .corner = at};
    for (size_t step = 0; step < closed.length; step++) {
        if (taut_point_compare(at, loop.corner) < 0) {
            loop.corner = at;
            loop.corner_step = step;
        }
        at = taut_point_step(at, closed.word[step]);
    }
    loop.row_shift = (int64_t)count_rows_above(assembly, loop.corner.y) - loop.corner.y;
    loop.hole = cracks_before(assembly, &loop, loop.corner) % 2 == 0;
    loop.reversed = closed.word[loop.corner_step] != (loop.hole ? TAUT_DOWN : TAUT_RIGHT);
    return loop;
}

static int compare_loops(const void *a, const void *b)
{
    const Loop *first = a;
    const Loop *second = b;
    const int32_t order = taut_point_compare(first->corner, second->corner);
    return order ? order : (first->line > second->line) - (first->line < second->line);
}

static char loop_letter(const Loop *loop, size_t step)
{
    const size_t length = loop->closed.length;
    const size_t index = loop->corner_step + (loop->reversed ? length - 1 - step : step);
    const char letter = loop->closed.word[index < length ? index : index - length];
    return taut_letter_turn(letter, loop->reversed ? 2 : 0);
}

/* A step is sound if it has the region on its right only, and no other step has taken its crack. */
static bool claim_step(Assembly *assembly, size_t index, TautPoint from, char letter)
{
    const Loop *loop = &assembly->loops[index];
    const TautPoint to = taut_point_step(from, letter);
    const TautPoint after = {MIN(from.x, to.x), MIN(from.y, to.y)};
    const bool vertical = from.x == to.x;
    const TautPoint before = {after.x - vertical, after.y - !vertical};
    const size_t crack = cracks_before(assembly, loop, before);
    const bool after_inside = cracks_before(assembly, loop, after) % 2;

    if (after_inside != (letter == TAUT_RIGHT || letter == TAUT_UP) || after_inside == crack % 2)
        return false;
    if (!vertical)
        return true;
    const bool unclaimed = !assembly->owners[crack];
    assembly->owners[crack] = (uint32_t)index + 1;
    return unclaimed;
}

static bool claim_loop(Assembly *assembly, size_t index, GError **error)
{
    const Loop *loop = &assembly->loops[index];
    TautPoint at = loop->corner;
    for (size_t step = 0; step < loop->closed.length; step++) {
        const char letter = loop_letter(loop, step);
        if (!claim_step(assembly, index, at, letter)) {
            return taut_fail(error, TAUT_ERROR_INPUT,
                             _("line %zu: the chain is not an outline: at (%d, %d) it crosses or "
                               "runs along itself or another chain"),
                             loop->line, at.x, -at.y);
        }
        at = taut_point_step(at, letter);
    }
    return true;
}

static TautPeak loop_peak(const Assembly *assembly, const Loop *loop)
{
    if (!loop->hole)
        return taut_peak(loop->corner, TAUT_PEAK_OUTER, 0);
    /* A hole's first crack ends a run, and the crack that starts it is of the same island. */
    const size_t run_start = cracks_before(assembly, loop, loop->corner) - 2;
    return taut_peak(loop->corner, TAUT_PEAK_HOLE, assembly->owners[run_start] - 1);
}

static bool add_loop(TautRegion *region, const Loop *loop, GError **error)
{
    if (!taut_region_reserve(region, 1, loop->closed.length, error))
        return false;
    char *word = taut_region_next_word(region);
    for (size_t step = 0; step < loop->closed.length; step++)
        word[step] = loop_letter(loop, step);
    taut_region_add_contour(region, loop->corner, loop->closed.length, loop->hole);
    return true;
}

static TautRegion *nest_loops(const Assembly *assembly, size_t n_loops, GError **error)
{
    g_auto(TautPeaks) peaks = {0};
    if (!taut_peaks_reserve(&peaks, n_loops, error))
        return NULL;
    for (; peaks.count < n_loops; peaks.count++)
        peaks.items[peaks.count] = loop_peak(assembly, &assembly->loops[peaks.count]);
    taut_peaks_link_contours(&peaks, NULL, NULL);

    g_autoptr(TautRegion) region = taut_region_new();
    region->n_pixels = taut_runs_count_pixels(assembly->runs.items, assembly->runs.count);
    for (size_t i = 0; region->n_contours < n_loops; i = peaks.items[i].link) {
        if (!add_loop(region, &assembly->loops[i], error))
            return NULL;
    }
    return g_steal_pointer(&region);
}

TautRegion *taut_region_new_from_chains(const TautChain *chains, size_t n_chains, GError **error)
{
    g_auto(Assembly) assembly = {.closed = taut_region_new()};
    for (size_t i = 0; i < n_chains; i++) {
        if (!add_closed(assembly.closed, &chains[i], error))
            return NULL;
    }
    assembly.loops = taut_allocate(n_chains, sizeof *assembly.loops, error);
    if (!assembly.loops || !index_runs(&assembly, error))
        return NULL;

    for (size_t i = 0; i < n_chains; i++) {
        const TautContour closed = taut_region_get_contour(assembly.closed, i);
        assembly.loops[i] = make_loop(&assembly, closed, chains[i].line);
    }
    qsort(assembly.loops, n_chains, sizeof *assembly.loops, compare_loops);
    for (size_t i = 0; i < n_chains; i++) {
        if (!claim_loop(&assembly, i, error))
            return NULL;
    }
    return nest_loops(&assembly, n_chains, error);
}
