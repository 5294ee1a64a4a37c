/* An option is described once. Flags, procedure arguments and their help all come from that. */
#pragma once

#include "base/base.h"

typedef enum {
    TAUT_OPTION_FLAG,   /* 0 or 1 */
    TAUT_OPTION_NUMBER, /* a whole number in a range */
    TAUT_OPTION_CHOICE, /* the value of one of its choices */
} TautOptionKind;

typedef struct {
    const char *name;
    int64_t value;
    const char *label;
} TautChoice;

/* Labels and blurbs are in English, marked for translation. An option's label has a mnemonic. */
typedef struct {
    const char *name, *label, *blurb;
    TautOptionKind kind;
    int64_t initial, minimum, maximum;
    bool advanced;             /* it changes how the result is found, not the result */
    const TautChoice *choices; /* up to one without a name; a number may have them too */
} TautOption;

/* How samples become a region. */
extern const TautOption taut_option_threshold, taut_option_connectivity;

/* What every operation takes. */
extern const TautOption taut_option_each, taut_option_min_area;

bool taut_option_parse(const TautOption *option, const char *text, int64_t *value, GError **error);

/* The text that taut_option_parse() reads as `value`. */
char *taut_option_spell(const TautOption *option, int64_t value);

/* The names of the choices, with `separator` between them. */
char *taut_option_join_choices(const TautOption *option, const char *separator);
