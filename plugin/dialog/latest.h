/* Work off the main thread, where only the latest request counts: a new one stops the one in hand
 * at its next progress report, and that one's result is dropped. */
#pragma once

#include <taut.h>

typedef struct {
    void *(*work)(void *request, const TautProgress *progress); /* on the other thread */
    void (*deliver)(void *result, void *owner);                 /* on the main one; takes it over */
    GDestroyNotify free_request, free_result;
    void *owner;

    GThread *thread;
    void *running, *waiting;
    gint stale;
} Latest;

/* Takes over the request. NULL only drops the work in hand. */
void latest_submit(Latest *latest, void *request);

/* Waits for the thread. Nothing is delivered afterwards. */
void latest_clear(Latest *latest);
