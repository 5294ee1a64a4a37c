/* Each ring is searched by itself, clear of the polygons of the others, and with a share of the
 * work that goes by its steps. So it cannot matter which thread takes it, or when. Afterwards the
 * rings are compared in order, and the rare one that meets an earlier curve is searched again. */
#include "curves/crew.h"

#include "base/team.h"
#include "curves/search.h"
#include "lossless/pins.h"

enum {
    STEPS_PER_THREAD = 200, /* fewer are done sooner than a thread is started */
    LONG_RING = 1000, /* these are taken first, so that no thread is left with one at the end */
    USUAL_WORK_PER_STEP = 500,
};

/* The limit, about ten seconds of one processor and a microsecond for each step. */
static const double BASIC_WORK = 4e8;
static const double LEAST_WORK_PER_STEP = 2;
static const double WORK_PER_STEP = 40;

typedef struct {
    const TautField *field;
    TautRingOutcome *outcomes;
    double tolerance, work_per_step;
    uint32_t *order; /* the rings to search */
    size_t count;
} Crew;

static bool search_ring(const Crew *crew, TautSearch *search, uint32_t ring, TautPace *pace,
                        GError **error)
{
    TautRingOutcome *outcome = &crew->outcomes[ring];
    const size_t n_steps = taut_region_get_contour(crew->field->region, ring).length;
    const uint64_t most_work = (uint64_t)(crew->work_per_step * (double)n_steps);
    bool is_finished = false;
    taut_outcome_clear(outcome);
    if (!taut_search_run(search, ring, most_work, pace, &is_finished, error))
        return false;
    outcome->is_unfinished = !is_finished;
    return search->spline.n_segments == crew->field->rings[ring].n_edges ||
           taut_spline_export(&search->spline, &outcome->edges, &outcome->strays, error);
}

static bool take_rings(TautHand *hand, const void *data, GError **error)
{
    const Crew *crew = data;
    TautSearch search = taut_search_begin(crew->field, crew->tolerance);
    bool ok = true;
    for (size_t i = 0; ok && taut_hand_take(hand, &i);)
        ok = search_ring(crew, &search, crew->order[i], taut_hand_get_pace(hand), error);
    taut_search_clear(&search);
    return ok;
}

/* ---- Before and after ---- */

/* Returns their steps. A rectangle is exact as it is. */
static size_t list_rings(Crew *crew)
{
    size_t n_steps = 0;
    for (uint32_t ring = 0, n_long = 0; ring < crew->field->n_rings; ring++) {
        const TautContour contour = taut_region_get_contour(crew->field->region, ring);
        if (taut_contour_is_rectangle(&contour))
            continue;
        n_steps += contour.length;
        crew->order[crew->count++] = ring;
        if (contour.length >= LONG_RING) {
            crew->order[crew->count - 1] = crew->order[n_long];
            crew->order[n_long++] = ring;
        }
    }
    return n_steps;
}

static bool reconcile(const Crew *crew, TautField *field, TautSearch *search, uint32_t ring,
                      TautPace *pace, GError **error)
{
    const TautEdges *edges = &crew->outcomes[ring].edges;
    bool admits = true;
    for (size_t i = 0; admits && i < edges->count; i++) {
        if (!taut_pace_advance(pace, USUAL_WORK_PER_STEP / 100, error) ||
            !taut_field_admits(field, &edges->items[i], field->n_polygon_edges, &search->judge.near,
                               &admits, error))
            return false;
    }
    if (!admits && !search_ring(crew, search, ring, pace, error))
        return false;
    for (size_t i = 0; i < edges->count; i++) {
        if (!taut_field_add(field, edges->items[i], error))
            return false;
    }
    return true;
}

bool taut_crew_run(TautField *field, TautCurveRule rule, TautRingOutcome *outcomes,
                   const TautProgress *progress, GError **error)
{
    g_autofree uint32_t *order = taut_allocate(field->n_rings, sizeof *order, error);
    if (!order)
        return false;
    TautStage stages[] = {{progress, 0, 0.95}, {progress, 0.95, 1}};
    const TautProgress searching = taut_stage_progress(&stages[0]);
    const TautProgress reconciling = taut_stage_progress(&stages[1]);
    Crew crew = {field, outcomes, rule.tolerance, .order = order};
    const size_t n_steps = list_rings(&crew);
    crew.work_per_step = rule.effort * (WORK_PER_STEP + BASIC_WORK / (double)(n_steps + 1));
    /* So little would not pay for setting out. */
    if (crew.work_per_step < LEAST_WORK_PER_STEP) {
        for (size_t i = 0; i < crew.count; i++)
            outcomes[order[i]].is_unfinished = true;
        return true;
    }
    const TautTask task = {crew.count, MIN(rule.n_threads, 1 + n_steps / STEPS_PER_THREAD),
                           1 + (double)n_steps * MIN(crew.work_per_step, USUAL_WORK_PER_STEP),
                           take_rings, &crew};
    if (!taut_team_run(task, &searching, error))
        return false;

    TautSearch search = taut_search_begin(field, rule.tolerance);
    TautPace pace = taut_pace_begin(&reconciling, n_steps);
    bool ok = true;
    for (size_t i = 0; ok && i < crew.count; i++)
        ok = reconcile(&crew, field, &search, order[i], &pace, error);
    taut_search_clear(&search);
    return ok;
}

void taut_outcome_clear(TautRingOutcome *outcome)
{
    g_free(outcome->edges.items);
    taut_points_clear(&outcome->strays);
    *outcome = (TautRingOutcome){0};
}
