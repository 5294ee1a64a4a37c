/* TautOptions as command line flags, on GLib's option parser. */
#pragma once

#include "taut-host.h"

typedef struct Flags Flags;

typedef struct {
    const char *command, *operands, *blurb, *help, *examples;
} CommandHelp;

/* Every command has -o and --format. The options must outlive the flags. */
Flags *flags_new(CommandHelp help, const TautOption *format_option);
void flags_free(Flags *flags);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Flags, flags_free)

void flags_add(Flags *flags, const TautOption *option);
void flags_add_hidden(Flags *flags, const TautOption *option);

/* arguments[0] is the command. For --help this prints the help and exits. Without --format, the
 * extension of -o stands for it, and that of an image that no format makes is an error. */
bool flags_parse(Flags *flags, char *const *arguments, char ***operands, char **output,
                 GError **error);

/* After parsing: the value, which is valid, or NULL if the user gave none. */
const char *flags_get(const Flags *flags, const TautOption *option);

/* The same, or the default, as taut_option_parse_integer() has it. */
int64_t flags_get_integer(const Flags *flags, const TautOption *option);
