/* The first search is blind to other paths, and settles for splitting a shortcut that they block.
 * This one trusts every shortcut until the ledger refuses it, and then looks for the
 * shortest path again. It chooses among few vertices, so that a set of them is a word of bits:
 * those at which Douglas and Peucker's method would split the path first. */
#include "borders/refit.h"

enum {
    MOST_SPANS = 63,
    SPARE_TRIES = 1 << 16, /* for all paths together, beyond one for each vertex */
};

/* The chosen knots are stops, with a span from each to the next. Round a ring their numbers wrap,
 * so that any may be the start. */
typedef struct {
    TautLedger *ledger;
    const TautKnots *knots;
    TautPace *pace;
    bool is_open;

    size_t stops[MOST_SPANS + 1];
    size_t n_spans;
    uint64_t leaps[MOST_SPANS];             /* bit k: the stop k farther on may be next */
    uint64_t proven[MOST_SPANS];            /* the same for those that have been taken before */
    float gaps[MOST_SPANS][MOST_SPANS + 1]; /* of the farthest stop that they leap, squared */
    size_t *chain;
    size_t n_tries;
} Refit;

typedef struct {
    size_t stop, n_spans;
} Leap;

static uint64_t bit(size_t index)
{
    return UINT64_C(1) << index;
}

/* ---- Stops and leaps ---- */

/* A knot that stays counts as farther than any. */
static TautFarthest find_split(const TautKnots *knots, size_t first, size_t last)
{
    for (size_t i = first + 1; i < last; i++) {
        if (knots->items[i].stays)
            return (TautFarthest){i, G_MAXDOUBLE};
    }
    return taut_knots_find_farthest(knots, first, last);
}

static bool choose_stops(Refit *refit, GError **error)
{
    const size_t last = refit->knots->count - 1;
    size_t *stops = refit->stops;
    refit->n_spans = MIN(last, MOST_SPANS);
    for (size_t i = 0; i <= refit->n_spans; i++)
        stops[i] = i;
    if (last <= MOST_SPANS)
        return true;
    TautFarthest splits[MOST_SPANS] = {find_split(refit->knots, 0, last)};
    stops[1] = last;
    for (size_t count = 1; count < MOST_SPANS; count++) {
        size_t worst = 0;
        for (size_t i = 1; i < count; i++)
            worst = splits[i].gap > splits[worst].gap ? i : worst;
        for (size_t i = count; i > worst; i--) {
            stops[i + 1] = stops[i];
            splits[i] = splits[i - 1];
        }
        stops[worst + 1] = splits[worst].knot;
        for (size_t i = worst; i <= worst + 1; i++)
            splits[i] = find_split(refit->knots, stops[i], stops[i + 1]);
        if (!taut_pace_advance(refit->pace, (stops[worst + 2] - stops[worst]) / 4, error))
            return false;
    }
    return true;
}

static size_t wrap(const Refit *refit, size_t stop)
{
    return stop < refit->n_spans || refit->is_open ? stop : stop - refit->n_spans;
}

static const TautKnot *get_stop(const Refit *refit, size_t stop)
{
    return &refit->knots->items[refit->stops[wrap(refit, stop)]];
}

/* A vertex has centres of both sides near it, so one that is well past the tolerance rules a leap
 * out. The stop that did so last is the likeliest to do it again. */
static void find_leaps(Refit *refit, size_t first)
{
    const double slack = refit->ledger->network->pins_all ? 0.71 : 1.5;
    const double limit = (double)refit->ledger->tolerance / (double)TAUT_FINE_PIXEL + slack;
    const TautVertex from = get_stop(refit, first)->at;
    const size_t most = refit->is_open ? refit->n_spans - first : refit->n_spans - 2;
    refit->leaps[first] = refit->proven[first] = 0;
    for (size_t n_spans = 1, farthest = first; n_spans <= most; n_spans++) {
        const TautKnot *to = get_stop(refit, first + n_spans);
        double worst = taut_segment_measure_gap(from, to->at, get_stop(refit, farthest)->at);
        for (size_t i = first + 1; i < first + n_spans && worst <= limit * limit; i++) {
            const double gap = taut_segment_measure_gap(from, to->at, get_stop(refit, i)->at);
            farthest = gap > worst ? i : farthest;
            worst = MAX(worst, gap);
        }
        refit->gaps[first][n_spans] = (float)worst;
        refit->leaps[first] |= worst <= limit * limit ? bit(n_spans) : 0;
        if (to->stays)
            break;
    }
}

/* ---- Paths ---- */

/* The leaps of a shortest path from a stop, last first. Returns how many: 0 if over `most`. */
static size_t find_path(const Refit *refit, size_t start, size_t most, Leap *path)
{
    const uint64_t goal = bit(refit->n_spans);
    uint64_t reached[MOST_SPANS + 1]; /* by so many leaps, counting from the start */
    size_t count = 0;
    for (reached[0] = 1; !(reached[count] & goal) || (!refit->is_open && count < 3); count++) {
        if (count == most)
            return 0;
        reached[count + 1] = 0;
        for (uint64_t left = reached[count] & (goal - 1); left; left &= left - 1) {
            const size_t place = (size_t)__builtin_ctzll(left);
            reached[count + 1] |= refit->leaps[wrap(refit, start + place)] << place;
        }
    }
    for (size_t i = 0, end = refit->n_spans; i < count; end -= path[i++].n_spans) {
        float least = G_MAXFLOAT;
        path[i] = (Leap){0};
        for (uint64_t left = reached[count - 1 - i] & (bit(end) - 1); left; left &= left - 1) {
            const size_t place = (size_t)__builtin_ctzll(left), stop = wrap(refit, start + place);
            if (refit->leaps[stop] & bit(end - place) && refit->gaps[stop][end - place] < least) {
                least = refit->gaps[stop][end - place];
                path[i] = (Leap){stop, end - place};
            }
        }
    }
    return count;
}

static bool try_leap(Refit *refit, Leap leap, TautShortcutOutcome *outcome, GError **error)
{
    const size_t lap = refit->knots->count - 1, first = refit->stops[leap.stop];
    const size_t last = refit->stops[wrap(refit, leap.stop + leap.n_spans)];
    const size_t count = (last > first ? last : last + lap) - first + 1;
    for (size_t i = 0; i < count; i++)
        refit->chain[i] = refit->knots->vertices[first + i - (first + i > lap ? lap : 0)];
    *outcome = TAUT_SHORTCUT_TAKEN;
    refit->n_tries -= refit->n_tries > 0;
    return count == 2 || taut_ledger_try_shortcut(refit->ledger, refit->chain, count, outcome,
                                                  refit->pace, error);
}

/* Takes all the leaps, the doubtful ones first, or else rules one out. */
static bool try_path(Refit *refit, Leap *path, size_t count, bool *is_taken, GError **error)
{
    for (size_t i = 0, n_doubtful = 0; i < count; i++) {
        const Leap leap = path[i];
        if (!(refit->proven[leap.stop] & bit(leap.n_spans))) {
            path[i] = path[n_doubtful];
            path[n_doubtful++] = leap;
        }
    }
    for (size_t n_left = 0; count > 0; count = n_left, n_left = 0) {
        for (size_t i = 0; i < count; i++) {
            const Leap leap = path[i];
            TautShortcutOutcome outcome;
            if (!try_leap(refit, leap, &outcome, error))
                return false;
            if (outcome == TAUT_SHORTCUT_TAKEN) {
                refit->proven[leap.stop] |= bit(leap.n_spans);
            } else if (outcome == TAUT_SHORTCUT_PUT_OFF && n_left + 1 < count) {
                path[n_left++] = leap;
            } else {
                refit->leaps[leap.stop] &= ~bit(leap.n_spans);
                *is_taken = false;
                return true;
            }
        }
    }
    *is_taken = true;
    return true;
}

bool taut_refit(TautLedger *ledger, const TautKnots *knots, const TautLedgerPage *before,
                TautLedgerPage *best, TautPace *pace, GError **error)
{
    g_autofree size_t *chain = taut_allocate(knots->count, sizeof *chain, error);
    const bool is_open = ledger->network->borders[before->border].is_open;
    Refit refit = {ledger, knots, pace, is_open, .chain = chain};
    if (!chain || !choose_stops(&refit, error))
        return false;
    refit.n_tries = refit.n_spans * (1 + SPARE_TRIES / ledger->n_vertices);
    for (size_t i = 0; i < refit.n_spans; i++)
        find_leaps(&refit, i);
    for (size_t start = 0; start < (is_open ? 1 : refit.n_spans) && refit.n_tries > 0;) {
        Leap path[MOST_SPANS];
        const size_t count = find_path(&refit, start, best->n_edges - 1, path);
        bool is_taken = false;
        if (!taut_pace_advance(pace, refit.n_spans, error) ||
            (count > 0 && !try_path(&refit, path, count, &is_taken, error)))
            return false;
        if (is_taken)
            taut_ledger_copy_page(ledger, before->border, best);
        taut_ledger_put_back(ledger, before);
        start += count == 0;
    }
    return true;
}
