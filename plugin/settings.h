/* What a call is to do, as its arguments say. */
#pragma once

#include "arguments.h"
#include "draw.h"

typedef struct {
    Source source; /* reading leaves its image, ants and drawables alone */
    TautJob *job;
    Target target;
    int64_t max_values;
} Settings;

/* `operation` is NULL for a dialog's procedure, where a setting that is hidden or gray has no
 * effect. A script that gives a source an option of another gets an error. */
bool settings_read(GimpProcedureConfig *config, const TautOperation *operation, Settings *settings,
                   GError **error);

/* Whether the dialog shows that option for this operation and source. */
bool settings_show(const TautOption *option, const TautOperation *operation, SourceKind source);

/* Whether it has a meaning beside the dialog's other settings for the operation. */
bool settings_use(GimpProcedureConfig *config, const TautOperation *operation,
                  const TautOption *option);

/* Sets every option of `to` that `from` has too. */
void settings_copy_options(const TautJob *from, TautJob *to);

void settings_clear(Settings *settings);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Settings, settings_clear)
