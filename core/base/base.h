/* What all of the core leans on: errors, allocation that may fail, and progress. */
#pragma once

#include <glib/gi18n-lib.h>
#include <inttypes.h>
#include <taut.h>

/* The form of a message that suits the count, in the user's language. */
#define PLURAL(one, many, count) g_dngettext(GETTEXT_PACKAGE, one, many, (gulong)(count))

void taut_set_error(GError **error, TautError code, const char *format, ...) G_GNUC_PRINTF(3, 4);

static inline bool taut_failure(void)
{
    return false;
}

/* Sets a TAUT_ERROR and is false: in a macro, so that static analysis can see that it is. */
#define taut_fail(...) (taut_set_error(__VA_ARGS__), taut_failure())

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

/* Reports `done` of `total`. False, with an error, if the caller asks to stop. */
bool taut_progress_report(const TautProgress *progress, double done, double total, GError **error);

/* One stage of a longer piece of work: its 0 to 1 is `from` to `to` of the whole. */
typedef struct {
    const TautProgress *whole;
    double from, to;
} TautStage;

/* Valid for as long as the stage is. */
TautProgress taut_stage_progress(TautStage *stage);
