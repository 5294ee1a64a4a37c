/* Each ring is searched by itself, clear of the polygons of the others, and with a share of the
 * work that goes by its steps. So it cannot matter which thread takes it, or when. Afterwards the
 * rings are compared in order, and the rare one that meets an earlier curve is searched again. */
#include "curves/crew.h"

#include "curves/search.h"
#include "lossless/lossless.h"

#include <stdatomic.h>

enum {
    MOST_THREADS = 64,
    STEPS_PER_THREAD = 200, /* fewer are done sooner than a thread is started */
    LONG_RING = 1000, /* these are taken first, so that no thread is left with one at the end */
    USUAL_WORK_PER_STEP = 500,
    WAIT_MICROSECONDS = 10000,
};

/* The limit, about ten seconds of one processor and a microsecond for each step. */
static const double BASIC_WORK = 4e8;
static const double LEAST_WORK_PER_STEP = 2;
static const double WORK_PER_STEP = 40;

typedef struct {
    const TautField *field;
    TautRingOutcome *outcomes;
    double tolerance, work_per_step, expected_work;
    uint32_t *order; /* the rings to search */
    size_t count;
    const TautProgress *progress;

    atomic_size_t n_taken;
    atomic_uint_least64_t work;
    atomic_bool stops;
    GError *error; /* of the first to stop */
    atomic_size_t n_running;
    GMutex mutex; /* only to wait for that to change */
    GCond changed;
} Crew;

typedef struct {
    Crew *crew;
    bool is_caller; /* only that thread may report progress */
    TautProgress progress;
    TautPace pace;
    uint64_t counted;
} Hand;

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

/* ---- Threads ---- */

static void stop(Crew *crew, GError *error)
{
    if (atomic_exchange(&crew->stops, true))
        g_error_free(error);
    else
        crew->error = error;
}

static bool check_in(double fraction G_GNUC_UNUSED, void *data)
{
    Hand *hand = data;
    Crew *crew = hand->crew;
    const double work = (double)(crew->work += hand->pace.done - hand->counted);
    hand->counted = hand->pace.done;
    GError *error = NULL;
    /* The work is only guessed, so the bar slows down and never quite ends. */
    if (hand->is_caller && !crew->stops &&
        !taut_progress_report(crew->progress, work, work + crew->expected_work / 2, &error))
        stop(crew, error);
    return !crew->stops;
}

static void take_rings(Hand *hand)
{
    Crew *crew = hand->crew;
    hand->progress = (TautProgress){check_in, hand};
    hand->pace = taut_pace_begin(&hand->progress, 1);
    TautSearch search = taut_search_begin(crew->field, crew->tolerance);
    GError *error = NULL;
    for (size_t i = crew->n_taken++; i < crew->count && !crew->stops; i = crew->n_taken++) {
        if (!search_ring(crew, &search, crew->order[i], &hand->pace, &error))
            stop(crew, g_steal_pointer(&error));
    }
    taut_search_clear(&search);
}

static void *help(void *data)
{
    Crew *crew = data;
    take_rings(&(Hand){.crew = crew});
    g_mutex_lock(&crew->mutex);
    crew->n_running--;
    g_cond_signal(&crew->changed);
    g_mutex_unlock(&crew->mutex);
    return NULL;
}

static bool are_running(Crew *crew)
{
    g_mutex_lock(&crew->mutex);
    if (crew->n_running)
        g_cond_wait_until(&crew->changed, &crew->mutex, g_get_monotonic_time() + WAIT_MICROSECONDS);
    const bool running = crew->n_running > 0;
    g_mutex_unlock(&crew->mutex);
    return running;
}

static bool search_all(Crew *crew, size_t n_threads, GError **error)
{
    GThread *threads[MOST_THREADS];
    size_t n_started = 0;
    g_mutex_init(&crew->mutex);
    g_cond_init(&crew->changed);
    g_mutex_lock(&crew->mutex);
    /* A thread that cannot be had only costs time. */
    while (n_started + 1 < MIN(n_threads, MOST_THREADS) &&
           (threads[n_started] = g_thread_try_new("curves", help, crew, NULL)))
        crew->n_running = ++n_started;
    g_mutex_unlock(&crew->mutex);

    Hand hand = {.crew = crew, .is_caller = true};
    take_rings(&hand);
    while (are_running(crew))
        check_in(0, &hand);
    for (size_t i = 0; i < n_started; i++)
        g_thread_join(threads[i]);
    g_cond_clear(&crew->changed);
    g_mutex_clear(&crew->mutex);
    if (crew->error)
        g_propagate_error(error, crew->error);
    return !crew->stops;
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
    Crew crew = {field, outcomes, rule.tolerance, .order = order, .progress = &searching};
    const size_t n_steps = list_rings(&crew);
    crew.work_per_step = rule.effort * (WORK_PER_STEP + BASIC_WORK / (double)(n_steps + 1));
    /* So little would not pay for setting out. */
    if (crew.work_per_step < LEAST_WORK_PER_STEP) {
        for (size_t i = 0; i < crew.count; i++)
            outcomes[order[i]].is_unfinished = true;
        return true;
    }
    crew.expected_work = 1 + (double)n_steps * MIN(crew.work_per_step, USUAL_WORK_PER_STEP);
    const size_t n_threads = MIN(crew.count, 1 + n_steps / STEPS_PER_THREAD);
    if (!search_all(&crew, MIN(n_threads, rule.n_threads), error))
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
