/* A stream, and the bytes that have been read from its start to learn what it holds. */
#pragma once

#include "taut-util.h"

#include <errno.h>

enum {
    INTAKE_BLOCK = 1 << 16,
};

/* The caller sets the stream, which stays its own, and zeroes the rest. */
typedef struct {
    FILE *stream;
    char *bytes;
    size_t size, capacity;
} Intake;

/* Up to `count` more bytes; fewer at the end. */
bool intake_read_more(Intake *intake, size_t count, GError **error);
bool intake_read_rest(Intake *intake, GError **error);

bool intake_has_at(const Intake *intake, size_t at, const char *bytes, size_t count);

void intake_clear(Intake *intake);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Intake, intake_clear)

/* Sets the error that errno stands for, and returns false. */
static inline bool fail_with_errno(GError **error)
{
    const int code = errno;
    g_set_error_literal(error, G_FILE_ERROR, (gint)g_file_error_from_errno(code), g_strerror(code));
    return false;
}
