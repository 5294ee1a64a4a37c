#include "batch.h"

#include "input.h"
#include "progress-line.h"

#include <stdlib.h>

enum {
    TASKS_AHEAD_PER_THREAD = 4,
};

/* One file. A thread leaves the output in `text`; without threads, it is written from `result`. */
typedef struct {
    TautOrigin origin;
    TautResult *result;
    char *text;
    size_t text_size;
    GPtrArray *notes;
    GError *error;
    Status status;
    bool done;
} Task;

typedef struct {
    const Request *request;
    GMutex lock;
    GCond task_done;
} Batch;

static void compute(const Request *request, Task *task)
{
    g_auto(InputFile) file = {0};
    input_file_read(&file, task->origin.file, request->rule, request->connectivity, &task->error);
    task->notes = g_steal_pointer(&file.notes);
    if (task->error)
        return;
    task->origin.canvas = file.canvas;
    task->result = taut_job_run_inputs(request->job, &file.input, 1, NULL, &task->error);
    const TautVerdict *verdict = task->result ? taut_result_get_verdict(task->result, 0) : NULL;
    task->status = verdict && !verdict->convex ? STATUS_NOT_CONVEX : STATUS_OK;
}

static void write_to_memory(const Request *request, Task *task)
{
    FILE *stream = open_memstream(&task->text, &task->text_size);
    if (stream)
        request->format->write(stream, task->result, task->origin, &task->error);
    const bool whole = stream && !ferror(stream);
    if (((stream && fclose(stream) != 0) || !whole) && !task->error)
        taut_fail(&task->error, TAUT_ERROR_MEMORY, "out of memory for the output; try --jobs 1");
    g_clear_pointer(&task->result, taut_result_free);
}

static void work(void *task_data, void *batch_data)
{
    Task *task = task_data;
    Batch *batch = batch_data;
    compute(batch->request, task);
    if (task->result)
        write_to_memory(batch->request, task);
    g_mutex_lock(&batch->lock);
    task->done = true;
    g_cond_signal(&batch->task_done);
    g_mutex_unlock(&batch->lock);
}

static void wait_for(Batch *batch, const Task *task)
{
    g_mutex_lock(&batch->lock);
    while (!task->done)
        g_cond_wait(&batch->task_done, &batch->lock);
    g_mutex_unlock(&batch->lock);
}

static Status deliver(const Request *request, Task *task, FILE *stream, bool *any_result)
{
    report_notes(task->origin.file, task->notes);
    if (!task->error && !*any_result && request->format->begin)
        request->format->begin(stream, request->job->operation);
    if (task->result)
        request->format->write(stream, task->result, task->origin, &task->error);
    else if (!task->error)
        fwrite(task->text, 1, task->text_size, stream);
    *any_result |= !task->error;
    return task->error ? report_error(task->origin.file, task->error) : task->status;
}

static void clear_task(Task *task)
{
    g_clear_pointer(&task->result, taut_result_free);
    g_clear_pointer(&task->text, free);
    g_clear_pointer(&task->notes, g_ptr_array_unref);
    g_clear_error(&task->error);
}

Status batch_run(const Request *request, FILE *stream, bool *any_result)
{
    const size_t n_files = g_strv_length(request->files);
    const size_t n_threads = MIN(request->n_threads, n_files);
    g_autofree Task *tasks = g_new0(Task, n_files);
    for (size_t i = 0; i < n_files; i++)
        tasks[i].origin.file = request->files[i];

    Batch batch = {.request = request};
    g_mutex_init(&batch.lock);
    g_cond_init(&batch.task_done);
    GThreadPool *pool =
        n_threads > 1 ? g_thread_pool_new(work, &batch, (gint)n_threads, FALSE, NULL) : NULL;

    Status worst = STATUS_OK;
    ProgressLine line = progress_line_make(n_files, stream);
    for (size_t next = 0, started = 0; next < n_files && !ferror(stream); next++) {
        for (; pool && started < MIN(n_files, next + n_threads * TASKS_AHEAD_PER_THREAD); started++)
            g_thread_pool_push(pool, &tasks[started], NULL);
        if (pool)
            wait_for(&batch, &tasks[next]);
        else
            compute(request, &tasks[next]);

        progress_line_make_room(&line, tasks[next].error || tasks[next].notes);
        const Status status = deliver(request, &tasks[next], stream, any_result);
        worst = MAX(worst, status);
        clear_task(&tasks[next]);
        progress_line_update(&line, next + 1);
    }
    progress_line_make_room(&line, true);

    /* The cause of a write error is still to be reported. */
    const int cause = errno;
    if (pool)
        g_thread_pool_free(pool, TRUE, TRUE);
    for (size_t i = 0; i < n_files; i++)
        clear_task(&tasks[i]);
    g_mutex_clear(&batch.lock);
    g_cond_clear(&batch.task_done);
    errno = cause;
    return worst;
}
