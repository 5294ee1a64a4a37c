/* One sweep down a bitmap, which finds where its contours start and how they nest.
 *
 * A crack is a vertical pixel edge between a set and a clear pixel. Above the line between two rows
 * the contours are open arcs, each with two ends that hang down as cracks. Taken from left to
 * right, the cracks above and below the line pair off: two above join their arcs, two below begin
 * an arc at a peak, and one of each prolongs an arc. Each pair takes constant time.
 *
 *     above    |# #|. .|# # # # # #|. . . . . .        | a crack
 *     line     +   +---+       +---+   +---+
 *     below    |# # # # # # # #|. . . .|# #|. .
 *           prolong  join     prolong   begin
 */
#include "raster/survey.h"

#include "raster/region.h"
#include "raster/spans.h"

enum {
    PAST_ROW = INT32_MAX - 1,
    ROWS_PER_REPORT = 256,
    STEPS_PER_REPORT = 1 << 20,
    STEPS_BEFORE_COUNT = 1 << 20, /* a bitmap with fewer is spared the pass that counts them */
    PREFETCH_BYTES = 4096,
};

typedef struct {
    uint32_t mate; /* the arc's other end; in an unused end, the next unused one */
    uint32_t peak; /* the arc's first peak */
} End;

/* A run of pixels starts at each even crack and stops at the next. Two sentinels follow. */
typedef struct {
    int32_t *cracks;
    uint32_t *ends;
    size_t count;
} Row;

typedef struct {
    Row above, below;
    End *ends;
    uint32_t n_ends, unused_end; /* end 0 is never used, and stands for none */
    uint32_t corners_join;       /* 1 if pixels that share only a corner are one island */
    TautPeaks *peaks;
    TautCensus census;
} Sweep;

static void clear_sweep(Sweep *sweep)
{
    g_free(sweep->above.cracks);
    g_free(sweep->above.ends);
    g_free(sweep->below.cracks);
    g_free(sweep->below.ends);
    g_free(sweep->ends);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sweep, clear_sweep)

static void end_row(Row *row, size_t count)
{
    row->count = count;
    row->cracks[count] = row->cracks[count + 1] = PAST_ROW;
}

static bool allocate_row(Row *row, size_t max_cracks, GError **error)
{
    row->cracks = taut_allocate(max_cracks + 2, sizeof *row->cracks, error);
    row->ends = row->cracks ? taut_allocate(max_cracks, sizeof *row->ends, error) : NULL;
    if (!row->ends)
        return false;
    end_row(row, 0);
    return true;
}

/* A bit for each of up to 64 words, set if it has a crack. A branch on that would be a guess. */
static uint64_t flag_words(const uint64_t *words, size_t n_words)
{
    size_t span = n_words - n_words % TAUT_SPAN_WORDS;
    uint64_t flags = taut_flag_words(words + span, n_words - span);
    while (span > 0) {
        span -= TAUT_SPAN_WORDS;
        taut_prefetch(words + span, PREFETCH_BYTES);
        flags = flags << TAUT_SPAN_WORDS | taut_flag_span(words + span);
    }
    return flags;
}

/* For a word that has some. Few have more than two, so writing two at a time, of which the second
 * may be none, makes the loop easy to guess. */
static int32_t *list_cracks(const uint64_t *word, int32_t x, int32_t *next)
{
    uint64_t cracks = *word ^ *word << 1 ^ word[-1] >> 63;
    do {
        next[0] = x + __builtin_ctzll(cracks);
        cracks &= cracks - 1;
        next[1] = x + __builtin_ctzll(cracks | UINT64_C(1) << 63);
        next += 1 + (cracks != 0);
        cracks &= cracks - 1;
    } while (cracks);
    return next;
}

/* Inlined into the sweep, this and pair_cracks() would run out of registers. */
G_GNUC_NO_INLINE static void find_cracks(const uint64_t *words, size_t n_words, Row *row)
{
    int32_t *next = row->cracks;
    for (size_t first = 0; first < n_words; first += 64) {
        for (uint64_t flags = flag_words(words + first, MIN(n_words - first, 64)); flags;
             flags &= flags - 1) {
            const size_t i = first + (size_t)__builtin_ctzll(flags);
            next = list_cracks(words + i, (int32_t)i * 64, next);
        }
    }
    end_row(row, (size_t)(next - row->cracks));
}

static uint32_t take_end(Sweep *sweep)
{
    const uint32_t end = sweep->unused_end;
    if (!end)
        return ++sweep->n_ends;
    sweep->unused_end = sweep->ends[end].mate;
    return end;
}

/* At the cracks `index` and `index + 1` of the row below. */
static void begin_arc(Sweep *sweep, size_t index, int32_t y)
{
    uint32_t *ends = sweep->below.ends;
    const TautPoint at = {sweep->below.cracks[index], y};
    const uint32_t peak = (uint32_t)sweep->peaks->count++;

    /* A gap opens inside a run, and the run's left crack belongs to the same island. */
    sweep->peaks->items[peak] =
        index % 2 ? taut_peak(at, TAUT_PEAK_HOLE, sweep->ends[ends[index - 1]].peak)
                  : taut_peak(at, TAUT_PEAK_OUTER, 0);

    ends[index] = take_end(sweep);
    ends[index + 1] = take_end(sweep);
    sweep->ends[ends[index]] = (End){ends[index + 1], peak};
    sweep->ends[ends[index + 1]] = (End){ends[index], peak};
}

static void join_ends(Sweep *sweep, uint32_t left, uint32_t right)
{
    End *ends = sweep->ends;
    const End a = ends[left];
    const End b = ends[right];
    if (a.mate == right) {
        sweep->census.n_contours++;
    } else {
        const uint32_t first = MIN(a.peak, b.peak);
        TautPeak *later = &sweep->peaks->items[MAX(a.peak, b.peak)];
        *later = taut_peak(later->at, TAUT_PEAK_LATER, first);
        ends[a.mate] = (End){b.mate, first};
        ends[b.mate] = (End){a.mate, first};
    }
    ends[left].mate = right;
    ends[right].mate = sweep->unused_end;
    sweep->unused_end = left;
}

G_GNUC_NO_INLINE static void pair_cracks(Sweep *sweep, int32_t y)
{
    const Row above = sweep->above;
    const Row below = sweep->below;
    int64_t n_steps = (int64_t)below.count;

    for (size_t a = 0, b = 0; a < above.count || b < below.count;) {
        /* Where two rows meet at a corner, either their runs stay apart or their gaps do. */
        const int32_t apart = a % 2 == sweep->corners_join;
        if (above.cracks[a + 1] < below.cracks[b] + apart && a + 1 < above.count) {
            join_ends(sweep, above.ends[a], above.ends[a + 1]);
            n_steps += above.cracks[a + 1] - above.cracks[a];
            a += 2;
        } else if (below.cracks[b + 1] < above.cracks[a] + apart && b + 1 < below.count) {
            begin_arc(sweep, b, y);
            n_steps += below.cracks[b + 1] - below.cracks[b];
            b += 2;
        } else {
            /* Most arcs go on, and a shorter test tells that for all but the corner contacts. */
            do {
                below.ends[b] = above.ends[a];
                n_steps += ABS(above.cracks[a] - below.cracks[b]);
                a++;
                b++;
            } while (above.cracks[a + 1] > below.cracks[b] &&
                     below.cracks[b + 1] > above.cracks[a]);
        }
    }
    sweep->census.n_steps += (uint64_t)n_steps;
    for (size_t b = 0; b < below.count; b += 2)
        sweep->census.n_pixels += (uint64_t)(below.cracks[b + 1] - below.cracks[b]);
}

/* A step is an edge between a set pixel and a clear one. */
static uint64_t count_steps_to_row(const TautBitmap *bitmap, int32_t y)
{
    const uint64_t *above = bitmap->words + taut_bitmap_row_start(bitmap, y - 1);
    const uint64_t *row = above + bitmap->stride;
    uint64_t n_steps = 0;
    uint64_t carry = 0;
    for (size_t i = 0; i < bitmap->stride; i++) {
        n_steps += taut_count_bits(row[i] ^ (row[i] << 1 | carry));
        n_steps += taut_count_bits(row[i] ^ above[i]);
        carry = row[i] >> 63;
    }
    return n_steps;
}

/* The peaks of a bitmap that is past the limit would take gigabytes before the sweep found out. */
static bool check_steps_ahead(const TautBitmap *bitmap, int32_t swept, const TautProgress *progress,
                              GError **error)
{
    const TautBox box = bitmap->box;
    if (2 * ((int64_t)box.width + 1) * (box.height + 1) <= TAUT_MAX_STEPS)
        return true;
    uint64_t n_steps = 0;
    for (int32_t y = 0; y <= box.height; y++) {
        n_steps += count_steps_to_row(bitmap, y);
        if (!taut_check_steps(n_steps, error) ||
            (y % ROWS_PER_REPORT == 0 && !taut_progress_report(progress, swept, box.height, error)))
            return false;
    }
    return true;
}

bool taut_survey(const TautBitmap *bitmap, int32_t connectivity, TautPeaks *peaks,
                 TautCensus *census, const TautProgress *progress, GError **error)
{
    g_auto(Sweep) sweep = {.corners_join = connectivity == 8, .peaks = peaks};
    const size_t max_cracks = (size_t)bitmap->box.width + 1;
    if (!allocate_row(&sweep.above, max_cracks, error) ||
        !allocate_row(&sweep.below, max_cracks, error))
        return false;
    sweep.ends = taut_allocate(2 * max_cracks + 1, sizeof *sweep.ends, error);
    if (!sweep.ends)
        return false;

    /* The blank row under the bitmap closes the last contours. */
    bool counted = false;
    uint64_t next_report = 0;
    for (int32_t y = 0; y <= bitmap->box.height; y++) {
        if (y % ROWS_PER_REPORT == 0 || sweep.census.n_steps >= next_report) {
            next_report = sweep.census.n_steps + STEPS_PER_REPORT;
            if (!taut_progress_report(progress, y, bitmap->box.height, error))
                return false;
        }
        if (!counted && sweep.census.n_steps > STEPS_BEFORE_COUNT) {
            counted = true;
            if (!check_steps_ahead(bitmap, y, progress, error))
                return false;
        }
        find_cracks(bitmap->words + taut_bitmap_row_start(bitmap, y), bitmap->stride, &sweep.below);
        if (!taut_peaks_reserve(peaks, sweep.below.count / 2, error))
            return false;
        pair_cracks(&sweep, y);

        const Row done = sweep.above;
        sweep.above = sweep.below;
        sweep.below = done;
    }
    *census = sweep.census;
    return true;
}
