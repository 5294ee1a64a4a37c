/* Shares numbered tasks among threads. */
#pragma once

#include <stddef.h>

typedef void TaskRunner(size_t index, void *data);

/* Runs each task once, and returns when all are done. The calling thread is one of the threads, so
 * the work gets done even if no other will start. */
void threads_share(size_t n_tasks, size_t n_threads, TaskRunner *run, void *data);
