/* Shares independent items of work among threads. */
#pragma once

#include "base/pace.h"

enum {
    TAUT_MOST_THREADS = 64,
};

/* One thread's place in the team. */
typedef struct TautHand TautHand;

typedef struct {
    size_t n_items, n_threads;
    double expected_work; /* a guess at what all the paces will count */

    /* Called once by each thread, to take items until there are no more. */
    bool (*work)(TautHand *hand, const void *data, GError **error);
    const void *data;
} TautTask;

/* The caller's thread works too, and alone reports progress. The first failure stops all. */
bool taut_team_run(TautTask task, const TautProgress *progress, GError **error);

bool taut_hand_take(TautHand *hand, size_t *item);
TautPace *taut_hand_get_pace(TautHand *hand);

/* From 0, which is the caller's, to under TAUT_MOST_THREADS. */
size_t taut_hand_get_number(const TautHand *hand);
