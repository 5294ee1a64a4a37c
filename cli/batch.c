/* Threads that each take the next file, and an output that keeps their order. */
#include "batch.h"

#include "input.h"
#include "label-files.h"
#include "progress-line.h"

#include <pthread.h>
#include <stdlib.h>

enum {
    TASKS_AHEAD_PER_THREAD = 8,
};

/* One file. A thread leaves the output in `text`; without threads, it is written from `result`.
 * For a data set there are `annotations` instead, which get their numbers when they are written. */
typedef struct {
    const char *file;
    TautBox canvas;
    TautResult *result;
    TautAnnotations *annotations;
    char *text;
    size_t text_size, heading_size; /* the text starts with the heading */
    GPtrArray *notes;
    GError *error;
    Status status;
    bool done;
} Task;

/* Every thread takes the next file, and whichever finds finished tasks next in order delivers them,
 * so no thread is woken for each file. The lock is POSIX's because ThreadSanitizer cannot see
 * GLib's. */
typedef struct {
    const Request *request;
    FILE *stream;
    Task *tasks;
    size_t n_tasks, n_threads;

    pthread_mutex_t lock; /* for the rest, and for the tasks' `done` */
    pthread_cond_t delivered;
    size_t n_started, n_delivered;
    ProgressLine line;
    Status worst;
    bool any_result;
    int write_error; /* an errno, which ends the batch */
} Batch;

static void compute(const Request *request, Task *task)
{
    g_auto(InputFile) file = {0};
    input_file_read(&file, task->file, request->job, NULL, &task->error);
    task->notes = g_steal_pointer(&file.notes);
    if (task->error)
        return;
    task->canvas = file.canvas;
    task->result = taut_job_run_inputs(request->job, &file.input, 1, NULL, &task->error);
    if (!task->result)
        return;
    note_result(&task->notes, task->result);
    const TautVerdict *verdict = taut_result_get_verdict(task->result, 0);
    task->status = verdict && !verdict->convex ? STATUS_NOT_CONVEX : STATUS_OK;
    if (request->data_set) {
        /* The box round chains or points is no picture. */
        task->annotations = taut_data_set_prepare(request->data_set, task->result, task->file,
                                                  (TautBox){0}, &task->error);
        g_clear_pointer(&task->result, taut_result_free);
    }
}

static void write_to_memory(const Request *request, Task *task)
{
    FILE *stream = open_memstream(&task->text, &task->text_size);
    if (stream) {
        format_write_heading(request->format, stream, task->result);
        task->heading_size = (size_t)ftell(stream);
        format_write(request->format, stream, task->result, task->file, task->canvas, &task->error);
    }
    const bool whole = stream && !ferror(stream);
    if (((stream && fclose(stream) != 0) || !whole) && !task->error)
        taut_fail(&task->error, TAUT_ERROR_MEMORY, "out of memory for the output; try --jobs 1");
    g_clear_pointer(&task->result, taut_result_free);
}

static Status deliver(const Request *request, Task *task, FILE *stream, bool *any_result)
{
    report_notes(task->file, task->notes);
    if (task->annotations && request->file_per_input) {
        label_file_write(request, task->file, task->annotations, &task->error);
    } else if (task->annotations) {
        taut_data_set_write(request->data_set, stream, task->annotations);
    } else if (task->result) {
        if (!*any_result)
            format_write_heading(request->format, stream, task->result);
        format_write(request->format, stream, task->result, task->file, task->canvas, &task->error);
    } else if (!task->error) {
        const size_t skipped = *any_result ? task->heading_size : 0;
        fwrite(task->text + skipped, 1, task->text_size - skipped, stream);
    }
    *any_result |= !task->error;
    return task->error ? report_error(task->file, task->error) : task->status;
}

static void clear_task(Task *task)
{
    g_clear_pointer(&task->result, taut_result_free);
    g_clear_pointer(&task->annotations, taut_annotations_free);
    g_clear_pointer(&task->text, free);
    g_clear_pointer(&task->notes, g_ptr_array_unref);
    g_clear_error(&task->error);
}

static void deliver_finished(Batch *batch)
{
    while (batch->n_delivered < batch->n_tasks && batch->tasks[batch->n_delivered].done &&
           !batch->write_error) {
        Task *task = &batch->tasks[batch->n_delivered++];
        progress_line_make_room(&batch->line, task->error || task->notes);
        const Status status = deliver(batch->request, task, batch->stream, &batch->any_result);
        batch->write_error = ferror(batch->stream) ? MAX(errno, 1) : 0;
        batch->worst = MAX(batch->worst, status);
        clear_task(task);
        progress_line_update(&batch->line, batch->n_delivered);
    }
    pthread_cond_broadcast(&batch->delivered);
}

static void *work(void *data)
{
    Batch *batch = data;
    pthread_mutex_lock(&batch->lock);
    while (batch->n_started < batch->n_tasks && !batch->write_error) {
        /* One slow file must not pile up the output of all that follow. */
        if (batch->n_started - batch->n_delivered >= batch->n_threads * TASKS_AHEAD_PER_THREAD) {
            pthread_cond_wait(&batch->delivered, &batch->lock);
            continue;
        }
        Task *task = &batch->tasks[batch->n_started++];
        pthread_mutex_unlock(&batch->lock);
        compute(batch->request, task);
        if (task->result && batch->n_threads > 1)
            write_to_memory(batch->request, task);
        pthread_mutex_lock(&batch->lock);
        task->done = true;
        deliver_finished(batch);
    }
    pthread_mutex_unlock(&batch->lock);
    return NULL;
}

Status batch_run(const Request *request, FILE *stream, bool *any_result)
{
    const size_t n_files = g_strv_length(request->files);
    g_autofree Task *tasks = g_new0(Task, n_files);
    for (size_t i = 0; i < n_files; i++)
        tasks[i].file = request->files[i];
    Batch batch = {request,
                   stream,
                   tasks,
                   n_files,
                   MIN(request->n_threads, n_files),
                   PTHREAD_MUTEX_INITIALIZER,
                   PTHREAD_COND_INITIALIZER,
                   .line = progress_line_make(n_files, stream)};

    /* This thread works too, so the batch gets done even if no other will start. */
    g_autofree pthread_t *threads = g_new(pthread_t, batch.n_threads);
    size_t n_others = 0;
    while (n_others + 1 < batch.n_threads &&
           pthread_create(&threads[n_others], NULL, work, &batch) == 0)
        n_others++;
    work(&batch);
    for (size_t i = 0; i < n_others; i++)
        pthread_join(threads[i], NULL);

    progress_line_make_room(&batch.line, true);
    for (size_t i = 0; i < n_files; i++)
        clear_task(&tasks[i]);
    *any_result = batch.any_result;
    if (request->data_set && batch.any_result && !batch.write_error) {
        taut_data_set_finish(request->data_set, stream);
        batch.write_error = ferror(stream) ? MAX(errno, 1) : 0;
    }
    /* The output reports a write error by its errno. */
    errno = batch.write_error;
    return batch.worst;
}
