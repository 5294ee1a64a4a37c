/* The operation table. The library, the command, the procedures and the dialog know an operation
 * only by its row, so a new one is a file that defines a row and a line in table.c. */
#pragma once

#include "operations/option.h"
#include "raster/runs.h"

typedef enum {
    TAUT_TAKES_REGION,
    TAUT_TAKES_ANY_PATH, /* or a region */
    TAUT_TAKES_REGIONS,  /* up to TAUT_MAX_OPERANDS */
} TautTakes;

/* What a result holds. Formats and return values are chosen by this, never by the operation. */
typedef enum {
    TAUT_GIVES_VERDICT,
    TAUT_GIVES_CONTOURS,
    TAUT_GIVES_POLYGONS,
    TAUT_GIVES_TABLE,
    TAUT_GIVES_CUTOUTS, /* contours, each island of which is cut out of the source */
} TautGives;

enum {
    TAUT_MAX_OPTIONS = 4,
    TAUT_MAX_INKS = 4,
};

/* Pixels to paint in one colour. */
typedef struct {
    const char *colour; /* as CSS spells it; NULL leaves the choice to the user */
    TautRuns runs;      /* in any order, and they may overlap */
} TautInk;

/* Later inks cover earlier ones. */
typedef struct {
    TautInk items[TAUT_MAX_INKS];
    size_t count;
} TautInks;

/* The texts are in English, marked for translation. */
typedef struct {
    const char *name;
    const char *title;       /* in plain words */
    const char *menu_label;  /* with a mnemonic; NULL if it is only in the dialog */
    const char *result_name; /* of a path or layer that shows the result */
    const char *blurb, *help;
    const char *examples; /* command lines */
    TautTakes takes;
    TautGives gives;
    const TautOption *options[TAUT_MAX_OPTIONS + 1]; /* up to NULL */

    /* Fills in a result whose inputs are set. */
    bool (*run)(const TautJob *job, TautResult *result, const TautProgress *progress,
                GError **error);

    /* Appends the pixels that the result stands for, in any order. If NULL, they are those inside
     * its contours or, if it has none, the region's. */
    bool (*add_pixels)(const TautResult *result, TautRuns *runs, GError **error);

    /* What a layer shows of the result. If NULL, its pixels. */
    bool (*paint)(const TautResult *result, TautInks *inks, GError **error);
} TautOperation;

extern const TautOperation taut_operation_check, taut_operation_trace, taut_operation_hull,
    taut_operation_outer_hull, taut_operation_mlp, taut_operation_min_polygon,
    taut_operation_overlay, taut_operation_polygon, taut_operation_measure, taut_operation_split;

/* In the order of lists and help, up to NULL. */
extern const TautOperation *const taut_operations[];

const TautOperation *taut_operation_find(const char *name, GError **error);
bool taut_operation_has_option(const TautOperation *operation, const TautOption *option);

/* Whether the operation takes that many. */
bool taut_operation_check_inputs(const TautOperation *operation, size_t count, GError **error);
