/* Sweeps round the ring, and makes at each anchor the move that gains most. An anchor that a move
 * has touched waits for the next sweep, so segments grow evenly and none is fitted too often. */
#include "curves/search.h"

#include "curves/moves.h"
#include "curves/price.h"
#include <stdio.h>

enum {
    N_FAVOURITES = 2, /* the runner-up is for when the best cannot be certified */
    MOST_SEGMENTS_PER_EDGE = 200, /* ever made; usually about 5 */
    WORK_PER_VISIT = 100,
    WORK_PER_CHANGE = 600,
};

extern long n_passes; double total_cost; long total_work;
static long st[6][32][3], refused, changes;
__attribute__((destructor)) static void dump(void)
{
    if (getenv("COST")) fprintf(stderr, "%f %ld\n", total_cost, total_work);
    if (!getenv("STATS")) return;
    for (int m = 0; m < 20; m++) { fprintf(stderr, "%2d", m); for (int s = 0; s < 6; s++) fprintf(stderr, " | %5ld %6ld %4ld", st[s][m][0], st[s][m][1], st[s][m][2]); fprintf(stderr, "\n"); }
    fprintf(stderr, "passes %ld changes %ld refused %ld\n", n_passes, changes, refused);
}

typedef struct {
    TautDraft drafts[N_FAVOURITES]; /* the best first */
    size_t moves[2]; double gain;
    size_t count;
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
    g_free(search->round.items);
}

/* The edges of the polygon are measured when they first come into a window. */
static void measure_new_edges(TautSearch *search)
{
    TautWindow *window = &search->window;
    TautDraft draft = {.count = 1, .tolerance = window->tolerance};
    for (int32_t i = 0; i < window->count; i++) {
        TautKnot *knot = &window->knots[i];
        if (knot->misfit >= 0)
            continue;
        draft.knots[0] = knot[0];
        draft.knots[1] = knot[1];
        const TautSection section = {&draft, 0, &window->gates, NULL};
        TautSegment *segment = &search->spline.segments[window->segments[i]];
        segment->misfit = knot->misfit = taut_section_measure(section, NULL);
        segment->strain = knot->strain = taut_section_measure_strain(section, NULL);
    }
}

static bool find_favourites(TautSearch *search, TautSearchStage stage, uint32_t tried, Favourites *favourites,
                            GError **error)
{
    const TautWindow *window = &search->window;
    size_t n_moves = 0;
    const TautMove *moves = taut_list_moves(&n_moves);
    double best_gain = TUNE(gain, 0.05);
    for (const TautMove *move = moves; move < moves + n_moves; move++) {
        if (!(move->stages >> stage & 1) || ((long)TUNE(off, 0) >> (move - moves) & 1))
            continue;
        if (stage == TAUT_STAGE_PIN && TUNE(pin, 1) < 1) continue;
        if (stage == TAUT_STAGE_SOFTEN && TUNE(soften, 1) < 1) continue;
        if (stage == TAUT_STAGE_REDUCE && window->knots[3].is_extreme && move->after == 2) continue;
        if (move->stages & tried) continue;
        TautDraft draft;
        taut_window_cut(window, move->before, move->after, &draft);
        const double old_cost = taut_draft_cost(&draft);
        double cost = 0;
        if (!move->edit(&draft, &window->gates))
            continue;
        long p = n_passes; if (TUNE(debug, 0) > 0) fprintf(stderr, "stage %d move %d origin %d,%d\n", stage, (int)(move-moves), window->origin.x, window->origin.y);
        if (!taut_fit(&search->fitter, &draft, &window->gates, old_cost - best_gain, &cost, error))
            return false;
        st[stage][move - moves][0]++; st[stage][move - moves][1] += n_passes - p;
        if (old_cost - cost <= best_gain)
            continue;
        best_gain = old_cost - cost;
        if (favourites->count)
            favourites->drafts[1] = favourites->drafts[0];
        favourites->drafts[0] = draft;
        favourites->moves[0] = (size_t)(move - moves);
        favourites->gain = best_gain;
        favourites->count = MIN(favourites->count + 1, N_FAVOURITES);
    }
    return true;
}

static bool visit(TautSearch *search, uint32_t anchor, TautSearchStage stage, GError **error)
{
    TautSpline *spline = &search->spline;
    const TautWindow *window = &search->window;
    const uint32_t tried = stage == TAUT_STAGE_REFINE && TUNE(skip, 0) > 0 && spline->segments[anchor].n_stages_done == stage && !(!spline->segments[anchor].is_corner && taut_vector_is_axial(spline->segments[anchor].leave)) ? 1U << TAUT_STAGE_REDUCE : 0;
    spline->segments[anchor].n_stages_done = (uint8_t)(stage + 1);
    if (!taut_window_open(&search->window, spline, anchor, error))
        return false;
    search->fitter.work += WORK_PER_VISIT;
    if (window->count == 0)
        return true;
    search->fitter.work += (uint64_t)window->gates.count / 2;
    measure_new_edges(search);
    Favourites favourites;
    favourites.count = 0;
    if (!find_favourites(search, stage, tried, &favourites, error))
        return false;
    bool made = false;
    for (size_t i = 0; !made && i < favourites.count; i++) {
        const TautDraft *draft = &favourites.drafts[i];
        search->fitter.work += WORK_PER_CHANGE + 2 * (uint64_t)window->gates.count;
        if (!taut_change_try(&search->judge, spline, window, draft, &made, error))
            return false;
        if (TUNE(debug, 0) > 0) fprintf(stderr, "MADE %d move %zu gain %f\n", made, favourites.moves[0], favourites.gain);
        changes += made; refused += !made; st[stage][favourites.moves[0]][2] += made;
        if (made && TUNE(wake, 0) > 0 && favourites.gain > TUNE(wakegain, 0.15)) { spline->segments[spline->segments[spline->n_segments - 1].next].n_stages_done = 0; }
        /* A small gain opens no new ways. */
        for (int32_t k = 0; made && k < draft->count; k++) {
            if (favourites.gain < TUNE(stir, 0.4) && draft->count == draft->n_replaced) {
                spline->segments[spline->head + (uint32_t)k].n_stages_done = spline->segments[window->segments[draft->first_replaced + k]].n_stages_done;
            } else if (k == 0 && !draft->lap && TUNE(keepfirst, 1) > 0)
                spline->segments[spline->head].n_stages_done = spline->segments[window->segments[draft->first_replaced]].n_stages_done;
        }
    }
    return true;
}

static bool list_due(TautSearch *search, TautSearchStage stage, GError **error)
{
    const TautSpline *spline = &search->spline;
    TautNumbers *round = &search->round;
    uint32_t *items = taut_grow(round->items, &round->capacity, spline->count, sizeof *items, error);
    if (!items)
        return false;
    round->items = items;
    round->count = 0;
    for (uint32_t i = 0, number = spline->head; i < spline->count; i++) {
        if (spline->segments[number].n_stages_done <= stage)
            items[round->count++] = number;
        number = spline->segments[number].next;
    }
    search->fitter.work += spline->count;
    return true;
}

bool taut_search_run(TautSearch *search, uint32_t ring, uint64_t most_work, TautPace *pace,
                     bool *is_finished, GError **error)
{
    if (!taut_spline_begin(&search->spline, search->judge.field, ring, error))
        return false;
    const size_t most_segments = MIN(MOST_SEGMENTS_PER_EDGE * search->spline.n_segments, INT32_MAX);
    search->fitter.work = 0;
    *is_finished = false;
    for (TautSearchStage stage = 0; stage < TAUT_N_STAGES;) {
        if (!list_due(search, stage, error))
            return false;
        stage += search->round.count == 0;
        for (size_t i = 0; i < search->round.count; i++) {
            const uint32_t anchor = search->round.items[i];
            const uint64_t work = search->fitter.work;
            if (work >= most_work || search->spline.n_segments > most_segments)
                return true;
            if (!search->spline.segments[anchor].is_replaced &&
                (!visit(search, anchor, stage, error) ||
                 !taut_pace_advance(pace, search->fitter.work - work, error)))
                return false;
        }
    }
    *is_finished = true;
    extern double total_cost; extern long total_work; total_work += (long)search->fitter.work;
    for (uint32_t i = 0, n = search->spline.head; getenv("COST") && i < search->spline.count; i++, n = search->spline.segments[n].next) {
        taut_window_open(&search->window, &search->spline, n, NULL);
        TautDraft d = {.count = 0, .track_before = search->window.knots[1].track}; d.knots[0] = search->window.knots[2];
        total_cost += taut_draft_price(&d) + d.knots[0].misfit + d.knots[0].strain + (d.knots[0].track == 0 ? 1 : d.knots[0].track == 1 ? 0.5 : 0.35);
    }
    return true;
}
