/* The value of an option, of whatever type. */
#pragma once

#include "taut-host.h"

/* The choices of a colour. */
enum {
    TAUT_COLOUR_NONE = -1,
    TAUT_COLOUR_OF_BORDER = -2,
};

/* It starts zeroed. */
typedef struct {
    char *text;      /* as it was spelled, for every type */
    int64_t integer; /* as taut_option_parse_integer() has it */
    bool given;      /* and not left at its default */
    double real;
    int64_t *items; /* of a list */
    size_t n_items;
} TautValue;

/* Replaces the value, unless it fails. NULL stands for the default. */
bool taut_option_parse(const TautOption *option, const char *text, TautValue *value,
                       GError **error);

void taut_value_clear(TautValue *value);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TautValue, taut_value_clear)
