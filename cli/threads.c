/* Threads that each take the next task. They are POSIX's, which ThreadSanitizer can see. */
#include "threads.h"

#include <glib.h>
#include <pthread.h>
#include <stdatomic.h>

typedef struct {
    size_t count;
    TaskRunner *run;
    void *data;
    atomic_size_t next;
} Tasks;

static void *work(void *data)
{
    Tasks *tasks = data;
    for (size_t index; (index = atomic_fetch_add(&tasks->next, 1)) < tasks->count;)
        tasks->run(index, tasks->data);
    return NULL;
}

void threads_share(size_t n_tasks, size_t n_threads, TaskRunner *run, void *data)
{
    Tasks tasks = {n_tasks, run, data, 0};
    const size_t most = MIN(n_threads, n_tasks);
    g_autofree pthread_t *others = g_new(pthread_t, most);
    size_t n_others = 0;
    while (n_others + 1 < most && pthread_create(&others[n_others], NULL, work, &tasks) == 0)
        n_others++;
    work(&tasks);
    for (size_t i = 0; i < n_others; i++)
        pthread_join(others[i], NULL);
}
