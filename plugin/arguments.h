/* A procedure's arguments, declared and read from the descriptions of the options. */
#pragma once

#include "draw.h"
#include "operations/job.h"
#include "source.h"

typedef struct {
    Source source;
    TautJob *job;
    Target target;
} Settings;

void arguments_declare(GimpProcedure *procedure, const TautOperation *operation, Target target);
bool arguments_read(GimpProcedureConfig *config, const TautOperation *operation, Settings *settings,
                    GError **error);

void settings_clear(Settings *settings);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Settings, settings_clear)
