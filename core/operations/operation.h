/* The operation table. The library, the command and the GIMP procedures know an operation only by
 * its row, so a new one is a file that defines a row and a line in table.c. */
#pragma once

#include "operations/option.h"
#include "raster/runs.h"

/* What a result holds. Formats and return values are chosen by this, never by the operation. */
typedef enum {
    TAUT_GIVES_VERDICT,
    TAUT_GIVES_CONTOURS,
    TAUT_GIVES_POLYGONS,
} TautGives;

enum {
    TAUT_MAX_OPTIONS = 6,
};

/* The texts are in English, marked for translation. */
typedef struct {
    const char *name;
    const char *menu_label;  /* with a mnemonic */
    const char *result_name; /* of a path or layer that shows the result */
    const char *blurb, *help;
    TautGives gives;
    const TautOption *options[TAUT_MAX_OPTIONS + 1]; /* up to NULL */

    /* Fills in a result whose region is set. */
    bool (*run)(const TautJob *job, TautResult *result, const TautProgress *progress,
                GError **error);

    /* Appends the pixels that the result stands for, in any order. */
    bool (*add_pixels)(const TautResult *result, TautRuns *runs, GError **error);
} TautOperation;

extern const TautOperation taut_operation_check, taut_operation_trace, taut_operation_hull;

/* In the order of menus and help, up to NULL. */
extern const TautOperation *const taut_operations[];

const TautOperation *taut_operation_find(const char *name, GError **error);
