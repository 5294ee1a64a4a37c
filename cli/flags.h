/* TautOptions as command line flags, on GLib's option parser. */
#pragma once

#include "operations/option.h"

typedef struct Flags Flags;

typedef struct {
    const char *command, *operands, *blurb, *help, *examples;
} CommandHelp;

/* Every command has -o and --format. Without --format, `format` follows the extension of -o. */
Flags *flags_new(CommandHelp help, const TautOption *format_option, int64_t *format);
void flags_free(Flags *flags);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Flags, flags_free)

/* Sets `value` to the default now, and to what the user gives when parsing. */
void flags_add(Flags *flags, const TautOption *option, int64_t *value);
void flags_add_hidden(Flags *flags, const TautOption *option, int64_t *value);

/* arguments[0] is the command. For --help this prints the help and exits. */
bool flags_parse(Flags *flags, char *const *arguments, char ***operands, char **output,
                 GError **error);
