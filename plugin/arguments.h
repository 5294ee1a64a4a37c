/* A procedure's arguments, declared and read from the descriptions of the options. */
#pragma once

#include "draw.h"
#include "taut-host.h"

extern const TautOption source_option, output_option;

/* Where a procedure's differ from those of the options; else NULL. */
typedef struct {
    const char *source, *threshold, *output;
} Defaults;

Defaults defaults_for(const TautOperation *operation);

typedef struct {
    Source source; /* reading leaves its image, ants and drawables alone */
    TautJob *job;
    Target target;
    int64_t max_values;
} Settings;

void arguments_declare(GimpProcedure *procedure, const TautOperation *operation, Defaults defaults);

/* A dialog's procedure has an argument `operation`, which starts at `first`, and the options of all
 * operations. */
void arguments_declare_all(GimpProcedure *procedure, const TautOperation *first);

/* Whether the dialog has one value of the option for all operations. */
bool arguments_is_shared(const TautOption *option);

/* Its name there: the output and an operation's own options are kept apart for each operation, as
 * "hull-output" and "check-method". */
char *arguments_name(const TautOperation *operation, const TautOption *option);

/* `operation` is NULL for the dialog's procedure. */
bool arguments_read(GimpProcedureConfig *config, const TautOperation *operation, Settings *settings,
                    GError **error);

void settings_clear(Settings *settings);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Settings, settings_clear)
