/* Each thread runs whichever stage is ready, so it need not be known which is the slowest. The lock
 * is POSIX's because ThreadSanitizer cannot see GLib's. */
#include "relay.h"

#include <pthread.h>

typedef struct {
    Relay relay; /* a failure cuts its blocks short */
    pthread_mutex_t lock;
    pthread_cond_t advanced;
    size_t n_done[RELAY_STAGES];
    bool busy[RELAY_STAGES];
    GError *error;
} Course;

static bool is_ready(const Course *course, size_t stage)
{
    const size_t supplied = stage > 0 ? course->n_done[stage - 1]
                                      : course->n_done[RELAY_STAGES - 1] + course->relay.n_slots;
    return !course->busy[stage] && course->n_done[stage] < MIN(supplied, course->relay.n_blocks);
}

/* Lets go of the lock meanwhile. */
static void run_stage(Course *course, size_t stage)
{
    const size_t block = course->n_done[stage];
    g_autoptr(GError) error = NULL;
    course->busy[stage] = true;
    pthread_mutex_unlock(&course->lock);
    const bool done = course->relay.stages[stage](block, course->relay.data, &error);
    pthread_mutex_lock(&course->lock);
    course->busy[stage] = false;
    course->n_done[stage] += done;
    if (!done && block < course->relay.n_blocks) {
        course->relay.n_blocks = block;
        g_clear_error(&course->error);
        course->error = g_steal_pointer(&error);
    }
    pthread_cond_broadcast(&course->advanced);
}

static void take_part(size_t thread G_GNUC_UNUSED, void *data)
{
    Course *course = data;
    pthread_mutex_lock(&course->lock);
    while (course->n_done[RELAY_STAGES - 1] < course->relay.n_blocks) {
        size_t stage = 0;
        while (stage < RELAY_STAGES && !is_ready(course, stage))
            stage++;
        if (stage < RELAY_STAGES)
            run_stage(course, stage);
        else
            pthread_cond_wait(&course->advanced, &course->lock);
    }
    pthread_mutex_unlock(&course->lock);
}

bool relay_run(Relay relay, GError **error)
{
    Course course = {relay, PTHREAD_MUTEX_INITIALIZER, .advanced = PTHREAD_COND_INITIALIZER};
    taut_share_items(RELAY_STAGES, relay.n_threads, take_part, &course);
    pthread_cond_destroy(&course.advanced);
    pthread_mutex_destroy(&course.lock);
    if (course.error)
        g_propagate_error(error, course.error);
    return !course.error;
}
