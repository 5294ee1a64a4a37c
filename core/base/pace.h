/* Keeps long work open to cancelling. Every loop that the input can make long counts its work
 * here, and the caller's callback is asked each time that enough has been done. */
#pragma once

#include "taut-util.h"

enum {
    TAUT_WORK_PER_REPORT = 1 << 14, /* some milliseconds, even if each item waits for memory */
    TAUT_ITEMS_PER_COUNT = 1 << 10,
};

/* Wherever one is taken, NULL does without. */
typedef struct {
    const TautProgress *progress;
    uint64_t expected; /* a guess at the work; the fraction stays at 1 past it */
    uint64_t done, next_report;
} TautPace;

static inline TautPace taut_pace_begin(const TautProgress *progress, uint64_t expected)
{
    return (TautPace){progress, expected, 0, 0};
}

/* The slow half of taut_pace_advance(). */
bool taut_pace_report(TautPace *pace, GError **error);

/* Counts work, in steps, runs or the like. False, with an error, if the caller asks to stop. */
static inline bool taut_pace_advance(TautPace *pace, uint64_t work, GError **error)
{
    if (!pace)
        return true;
    pace->done += work;
    return G_LIKELY(pace->done < pace->next_report) || taut_pace_report(pace, error);
}

/* For each turn of a tight loop over `count` items. It counts them many at a time. */
static inline bool taut_pace_item(TautPace *pace, size_t index, size_t count, GError **error)
{
    return G_LIKELY(index % TAUT_ITEMS_PER_COUNT != 0) ||
           taut_pace_advance(pace, MIN(count - index, TAUT_ITEMS_PER_COUNT), error);
}

/* memcpy(), which for a long word is mostly the wait for fresh memory. */
bool taut_pace_copy(TautPace *pace, void *to, const void *from, size_t size, GError **error);
