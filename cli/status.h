/* How the command ends, and how it says why. */
#pragma once

#include "images/intake.h"

/* As for grep. The worst one counts. */
typedef enum {
    STATUS_OK = 0,
    STATUS_NOT_CONVEX = 1,
    STATUS_ERROR = 2,
} Status;

/* `subject` is the file at fault, or NULL. */
static inline Status report_error(const char *subject, const GError *error)
{
    fprintf(stderr, "taut: %s%s%s\n", subject ? subject : "", subject ? ": " : "", error->message);
    return g_error_matches(error, TAUT_ERROR, TAUT_ERROR_NOT_CONVEX) ? STATUS_NOT_CONVEX
                                                                     : STATUS_ERROR;
}

static inline void report_note(const char *subject, const char *note)
{
    fprintf(stderr, "taut: %s: note: %s\n", subject, note);
}
