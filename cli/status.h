/* How the command ends, and how it says why. */
#pragma once

#include <errno.h>
#include <stdio.h>
#include <taut.h>

/* As for grep. The worst one counts. */
typedef enum {
    STATUS_OK = 0,
    STATUS_NOT_CONVEX = 1,
    STATUS_ERROR = 2,
} Status;

/* Sets the error that errno stands for, and returns false. */
static inline bool fail_with_errno(GError **error)
{
    const int code = errno;
    g_set_error_literal(error, G_FILE_ERROR, (gint)g_file_error_from_errno(code), g_strerror(code));
    return false;
}

/* `subject` is the file at fault, or NULL. */
static inline Status report_error(const char *subject, const GError *error)
{
    fprintf(stderr, "taut: %s%s%s\n", subject ? subject : "", subject ? ": " : "", error->message);
    return g_error_matches(error, TAUT_ERROR, TAUT_ERROR_NOT_CONVEX) ? STATUS_NOT_CONVEX
                                                                     : STATUS_ERROR;
}
