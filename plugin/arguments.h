/* A procedure's arguments, declared and read from the descriptions of the options. */
#pragma once

#include "taut-host.h"

#include <libgimp/gimp.h>

extern const TautOption source_option, auto_threshold_option, max_values_option;

/* The argument "gap" is a number, and this one joins nothing. */
enum {
    NO_GAP = -1,
};

/* Only a split can give new images. */
const TautOption *output_option_for(const TautOperation *operation);

/* Where a procedure's differ from those of the options; else NULL. */
typedef struct {
    const char *source, *threshold, *output, *background, *order, *straighten;
} Defaults;

Defaults defaults_for(const TautOperation *operation);

void arguments_declare(GimpProcedure *procedure, const TautOperation *operation, Defaults defaults);

/* A dialog's procedure has an argument `operation`, which starts at `only`, and the options of all
 * operations. It starts at the first of all, if `only` is NULL. */
void arguments_declare_all(GimpProcedure *procedure, const TautOperation *only);

/* Whether the option has no argument, since the source says it. */
bool arguments_is_implied(const TautOption *option);

/* Whether it came after the first release. */
bool arguments_is_later(const TautOption *option);

/* Whether the dialog has one value of the option for all operations. */
bool arguments_is_shared(const TautOption *option);

/* Its name there: the output and an operation's own options are kept apart for each operation, as
 * "hull-output" and "check-method". */
char *arguments_name(const TautOperation *operation, const TautOption *option);
