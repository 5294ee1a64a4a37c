/* What the core, the command and the plug-in all lean on: errors, allocation that may fail, stages
 * of progress, threads, points and boxes. It is not installed. */
#pragma once

#include <glib/gi18n-lib.h>
#include <inttypes.h>
#include <taut.h>

/* ---- Errors ---- */

/* The form of a message that suits the count, in the user's language. */
#define PLURAL(one, many, count) g_dngettext(GETTEXT_PACKAGE, one, many, (gulong)(count))

void taut_set_error(GError **error, TautError code, const char *format, ...) G_GNUC_PRINTF(3, 4);

static inline bool taut_failure(void)
{
    return false;
}

/* Sets a TAUT_ERROR and is false: in a macro, so that static analysis can see that it is. */
#define taut_fail(...) (taut_set_error(__VA_ARGS__), taut_failure())

/* ---- Memory ---- */

/* Zeroed memory for `count` items, to be freed with g_free(). NULL only on failure. */
void *taut_allocate(size_t count, size_t item_size, GError **error);

/* The slow half of taut_grow(). */
void *taut_reallocate(void *items, size_t *capacity, size_t wanted, size_t item_size,
                      GError **error);

/* Makes room for `wanted` items and returns where they now are. On failure it returns NULL, and
 * `items` stays valid. GLib's own arrays would abort instead. */
static inline void *taut_grow(void *items, size_t *capacity, size_t wanted, size_t item_size,
                              GError **error)
{
    if (G_LIKELY(items && wanted <= *capacity))
        return items;
    return taut_reallocate(items, capacity, wanted, item_size, error);
}

/* Asks for the memory some bytes away to be fetched in the meantime. It need not be there. */
static inline void taut_prefetch(const void *from, intptr_t offset)
{
    __builtin_prefetch((const void *)((uintptr_t)from + (uintptr_t)offset), 0, 2);
}

/* ---- Progress ---- */

/* Reports `done` of `total`. False, with an error, if the caller asks to stop. */
bool taut_progress_report(const TautProgress *progress, double done, double total, GError **error);

/* One stage of a longer piece of work: its 0 to 1 is `from` to `to` of the whole. */
typedef struct {
    const TautProgress *whole;
    double from, to;
} TautStage;

/* Valid for as long as the stage is. */
TautProgress taut_stage_progress(TautStage *stage);

/* ---- Threads ---- */

typedef void TautItemRunner(size_t item, void *data);

/* Runs each item once, and returns when all are done. The calling thread is one of the threads, so
 * the work gets done even if no other will start. */
void taut_share_items(size_t n_items, size_t n_threads, TautItemRunner *run, void *data);

/* ---- Points and boxes ---- */

/* A pixel, or the corner at its top left. */
typedef struct {
    int32_t x, y;
} TautPoint;

/* The pixels of row y from `left` up to but not including `right`. */
typedef struct {
    int32_t y, left, right;
} TautRun;

static inline TautPoint taut_point_step(TautPoint point, char letter)
{
    static const TautPoint steps[4] = {{1, 0}, {0, -1}, {-1, 0}, {0, 1}};
    return (TautPoint){point.x + steps[letter & 3].x, point.y + steps[letter & 3].y};
}

static inline bool taut_box_is_empty(TautBox box)
{
    return box.width <= 0 || box.height <= 0;
}

/* The smallest box that holds both. */
static inline TautBox taut_box_union(TautBox a, TautBox b)
{
    if (taut_box_is_empty(a) || taut_box_is_empty(b))
        return taut_box_is_empty(a) ? b : a;
    const int32_t x = MIN(a.x, b.x);
    const int32_t y = MIN(a.y, b.y);
    return (TautBox){x, y, MAX(a.x + a.width, b.x + b.width) - x,
                     MAX(a.y + a.height, b.y + b.height) - y};
}

static inline TautBox taut_box_intersection(TautBox a, TautBox b)
{
    const int32_t x = MAX(a.x, b.x);
    const int32_t y = MAX(a.y, b.y);
    const int64_t width = MIN((int64_t)a.x + a.width, (int64_t)b.x + b.width) - x;
    const int64_t height = MIN((int64_t)a.y + a.height, (int64_t)b.y + b.height) - y;
    if (width <= 0 || height <= 0)
        return (TautBox){0, 0, 0, 0};
    return (TautBox){x, y, (int32_t)width, (int32_t)height};
}
