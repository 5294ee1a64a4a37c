/* One worker thread, and the one request that waits for it. */
#include "latest.h"

static bool is_wanted(double fraction G_GNUC_UNUSED, void *data)
{
    Latest *latest = data;
    return !g_atomic_int_get(&latest->stale);
}

static gboolean on_finished(void *data);

static void *run_thread(void *data)
{
    Latest *latest = data;
    void *result = latest->work(latest->running, &(TautProgress){is_wanted, latest});
    g_idle_add(on_finished, latest);
    return result;
}

static void start_waiting(Latest *latest)
{
    if (latest->thread || !latest->waiting)
        return;
    latest->running = g_steal_pointer(&latest->waiting);
    g_atomic_int_set(&latest->stale, FALSE);
    latest->thread = g_thread_new("taut", run_thread, latest);
}

static void finish(Latest *latest)
{
    void *result = g_thread_join(g_steal_pointer(&latest->thread));
    latest->free_request(g_steal_pointer(&latest->running));
    if (g_atomic_int_get(&latest->stale))
        latest->free_result(result);
    else
        latest->deliver(result, latest->owner);
}

static gboolean on_finished(void *data)
{
    finish(data);
    start_waiting(data);
    return G_SOURCE_REMOVE;
}

void latest_submit(Latest *latest, void *request)
{
    g_atomic_int_set(&latest->stale, TRUE);
    if (latest->waiting)
        latest->free_request(latest->waiting);
    latest->waiting = request;
    start_waiting(latest);
}

void latest_clear(Latest *latest)
{
    latest_submit(latest, NULL);
    if (latest->thread) {
        finish(latest);
        g_idle_remove_by_data(latest);
    }
}
