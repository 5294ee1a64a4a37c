/* Sweeps round the ring, and makes at each anchor the move that gains most. An anchor that a move
 * has touched waits for the next sweep, so segments grow evenly and none is fitted too often. */
#include "curves/search.h"

#include "curves/moves.h"

enum {
    N_FAVOURITES = 2,             /* the runner-up is for when the best cannot be certified */
    MOST_SEGMENTS_PER_EDGE = 200, /* ever made; usually about 5 */
    WORK_PER_VISIT = 100,
    WORK_PER_CHANGE = 600,
    WORK_PER_STRAY = 20,
};

static const double LEAST_GAIN = 0.05;
static const double STIRRING_GAIN = 0.4; /* a smaller one opens no new ways to its neighbours */

typedef struct {
    TautDraft drafts[N_FAVOURITES]; /* the best first */
    size_t count;
    double gain; /* of the best */
} Favourites;

TautSearch taut_search_begin(const TautField *field, double tolerance)
{
    return (TautSearch){
        .window.tolerance = tolerance,
        .judge = {.field = field, .tolerance = (int64_t)(tolerance * TAUT_SPOT_PIXEL)},
    };
}

void taut_search_clear(TautSearch *search)
{
    taut_spline_clear(&search->spline);
    taut_window_clear(&search->window);
    taut_judge_clear(&search->judge);
    g_free(search->fitter.limits.items);
    g_free(search->due.items);
}

/* The edges of the polygon are measured when they first come into a window. */
static void measure_new_edges(TautSearch *search)
{
    TautWindow *window = &search->window;
    TautDraft draft = {.count = 1, .gates = &window->gates, .tolerance = window->tolerance};
    for (int32_t i = 0; i < window->count; i++) {
        TautKnot *knot = &window->knots[i];
        if (knot->misfit >= 0)
            continue;
        draft.knots[0] = knot[0];
        draft.knots[1] = knot[1];
        const TautSection section = {.draft = &draft};
        TautSegment *segment = &search->spline.segments[window->segments[i]];
        segment->misfit = knot->misfit = taut_section_measure(section, NULL);
        segment->strain = knot->strain = taut_section_measure_strain(section, NULL);
    }
}

static bool try_move(TautSearch *search, const TautMove *move, Favourites *favourites,
                     GError **error)
{
    TautDraft draft;
    taut_window_cut(&search->window, move->before, move->after, &draft);
    const double old_cost = taut_draft_cost(&draft);
    double cost = INFINITY;
    if (move->edit(&draft) &&
        !taut_fit(&search->fitter, &draft, old_cost - favourites->gain, &cost, error))
        return false;
    if (old_cost - cost > favourites->gain) {
        if (favourites->count)
            favourites->drafts[1] = favourites->drafts[0];
        favourites->drafts[0] = draft;
        favourites->count = MIN(favourites->count + 1, N_FAVOURITES);
        favourites->gain = old_cost - cost;
    }
    return true;
}

static bool find_favourites(TautSearch *search, TautSearchStage stage, Favourites *favourites,
                            GError **error)
{
    static const TautMove *const lists[] = {taut_reducing_moves, taut_reshaping_moves,
                                            taut_sliding_moves};
    favourites->count = 0;
    favourites->gain = LEAST_GAIN;
    /* An anchor on an extreme outlasts the others. */
    if (stage == TAUT_STAGE_REDUCE && search->window.knots[TAUT_WINDOW_FOCUS].is_extreme)
        return true;
    for (size_t i = 0; i < G_N_ELEMENTS(lists); i++) {
        for (const TautMove *move = lists[i]; move->edit; move++) {
            if ((move->stages & stage) && !try_move(search, move, favourites, error))
                return false;
        }
    }
    return true;
}

/* New anchors are due for a visit, but for the one that stayed, and those that only slid a little.
 */
static void spare_visits(TautSearch *search, const TautDraft *draft, double gain)
{
    TautSegment *segments = search->spline.segments;
    const uint32_t *old = &search->window.segments[draft->first_replaced];
    const bool is_slight = gain < STIRRING_GAIN && draft->count == draft->n_replaced;
    for (int32_t i = 0; i < (is_slight ? draft->count : !draft->lap); i++)
        segments[search->spline.head + (uint32_t)i].stage_done = segments[old[i]].stage_done;
}

static bool visit(TautSearch *search, uint32_t anchor, TautSearchStage stage, GError **error)
{
    const TautWindow *window = &search->window;
    search->spline.segments[anchor].stage_done = (uint8_t)stage;
    search->fitter.work += WORK_PER_VISIT;
    if (!taut_window_open(&search->window, &search->spline, anchor, error))
        return false;
    if (window->count == 0)
        return true;
    search->fitter.work += (uint64_t)window->gates.count / 2;
    measure_new_edges(search);
    Favourites favourites;
    if (!find_favourites(search, stage, &favourites, error))
        return false;
    bool made = false;
    for (size_t i = 0; !made && i < favourites.count; i++) {
        const TautDraft *draft = &favourites.drafts[i];
        search->judge.n_strays_seen = 0;
        if (!taut_change_try(&search->judge, &search->spline, window, draft, &made, error))
            return false;
        search->fitter.work += WORK_PER_CHANGE + 2 * (uint64_t)window->gates.count +
                               WORK_PER_STRAY * search->judge.n_strays_seen;
        if (made)
            spare_visits(search, draft, favourites.gain);
    }
    return true;
}

static bool list_due(TautSearch *search, TautSearchStage stage, GError **error)
{
    const TautSpline *spline = &search->spline;
    TautNumbers *due = &search->due;
    uint32_t *items = taut_grow(due->items, &due->capacity, spline->count, sizeof *items, error);
    if (!items)
        return false;
    due->items = items;
    due->count = 0;
    for (uint32_t i = 0, number = spline->head; i < spline->count; i++) {
        if (spline->segments[number].stage_done < stage)
            items[due->count++] = number;
        number = spline->segments[number].next;
    }
    search->fitter.work += spline->count;
    return true;
}

bool taut_search_run(TautSearch *search, uint32_t ring, uint64_t most_work, TautPace *pace,
                     bool *is_finished, GError **error)
{
    TautSpline *spline = &search->spline;
    if (!taut_spline_begin(spline, search->judge.field, ring, pace, error))
        return false;
    const size_t most_segments = MIN(MOST_SEGMENTS_PER_EDGE * spline->n_segments, INT32_MAX);
    search->fitter.work = 0;
    *is_finished = false;
    for (TautSearchStage stage = TAUT_STAGE_LINES; stage < TAUT_STAGE_END;) {
        if (!list_due(search, stage, error))
            return false;
        if (search->due.count == 0)
            stage <<= 1;
        for (size_t i = 0; i < search->due.count; i++) {
            const uint32_t anchor = search->due.items[i];
            const uint64_t work = search->fitter.work;
            if (work >= most_work || spline->n_segments > most_segments)
                return true;
            if (!spline->segments[anchor].is_replaced &&
                (!visit(search, anchor, stage, error) ||
                 !taut_pace_advance(pace, search->fitter.work - work, error)))
                return false;
        }
    }
    *is_finished = true;
    return true;
}
