/* Threads that each take the next item. */
#include "base/team.h"

#include <stdatomic.h>

enum {
    WAIT_MICROSECONDS = 10000,
};

typedef struct {
    TautTask task;
    const TautProgress *progress;

    atomic_size_t n_taken, n_helpers;
    atomic_uint_least64_t work;
    atomic_bool stops;
    GError *error; /* of the first to stop */
    atomic_size_t n_running;
    GMutex mutex; /* only to wait for that to change */
    GCond changed;
} Team;

struct TautHand {
    Team *team;
    size_t number;
    TautProgress progress;
    TautPace pace;
    uint64_t counted;
};

static void stop(Team *team, GError *error)
{
    if (atomic_exchange(&team->stops, true))
        g_error_free(error);
    else
        team->error = error;
}

static bool check_in(double fraction G_GNUC_UNUSED, void *data)
{
    TautHand *hand = data;
    Team *team = hand->team;
    const double work = (double)(team->work += hand->pace.done - hand->counted);
    hand->counted = hand->pace.done;
    GError *error = NULL;
    /* The work is only guessed, so the bar slows down and never quite ends. */
    if (hand->number == 0 && !team->stops &&
        !taut_progress_report(team->progress, work, work + team->task.expected_work / 2, &error))
        stop(team, error);
    return !team->stops;
}

bool taut_hand_take(TautHand *hand, size_t *item)
{
    *item = hand->team->n_taken++;
    return *item < hand->team->task.n_items && !hand->team->stops;
}

TautPace *taut_hand_get_pace(TautHand *hand)
{
    return &hand->pace;
}

size_t taut_hand_get_number(const TautHand *hand)
{
    return hand->number;
}

static void take_part(TautHand *hand)
{
    Team *team = hand->team;
    hand->progress = (TautProgress){check_in, hand};
    hand->pace = taut_pace_begin(&hand->progress, 1);
    GError *error = NULL;
    if (!team->task.work(hand, team->task.data, &error))
        stop(team, error);
}

static void *help(void *data)
{
    Team *team = data;
    take_part(&(TautHand){.team = team, .number = ++team->n_helpers});
    g_mutex_lock(&team->mutex);
    team->n_running--;
    g_cond_signal(&team->changed);
    g_mutex_unlock(&team->mutex);
    return NULL;
}

static bool are_running(Team *team)
{
    g_mutex_lock(&team->mutex);
    if (team->n_running)
        g_cond_wait_until(&team->changed, &team->mutex, g_get_monotonic_time() + WAIT_MICROSECONDS);
    const bool running = team->n_running > 0;
    g_mutex_unlock(&team->mutex);
    return running;
}

bool taut_team_run(TautTask task, const TautProgress *progress, GError **error)
{
    Team *team = &(Team){task, .progress = progress};
    const size_t n_threads = MIN(task.n_threads, task.n_items);
    GThread *threads[TAUT_MOST_THREADS];
    size_t n_started = 0;
    g_mutex_init(&team->mutex);
    g_cond_init(&team->changed);
    g_mutex_lock(&team->mutex);
    /* A thread that cannot be had only costs time. */
    while (n_started + 1 < MIN(n_threads, TAUT_MOST_THREADS) &&
           (threads[n_started] = g_thread_try_new("taut", help, team, NULL)))
        team->n_running = ++n_started;
    g_mutex_unlock(&team->mutex);

    TautHand hand = {.team = team};
    take_part(&hand);
    while (are_running(team))
        check_in(0, &hand);
    for (size_t i = 0; i < n_started; i++)
        g_thread_join(threads[i]);
    g_cond_clear(&team->changed);
    g_mutex_clear(&team->mutex);
    if (team->error)
        g_propagate_error(error, team->error);
    return !team->stops;
}

typedef struct {
    TautItemRunner *run;
    void *data;
} Errand;

static bool run_items(TautHand *hand, const void *data, GError **error G_GNUC_UNUSED)
{
    const Errand *errand = data;
    for (size_t item = 0; taut_hand_take(hand, &item);)
        errand->run(item, errand->data);
    return true;
}

void taut_share_items(size_t n_items, size_t n_threads, TautItemRunner *run, void *data)
{
    taut_team_run((TautTask){n_items, n_threads, 1, run_items, &(Errand){run, data}}, NULL, NULL);
}
