#include "operations/option.h"

const TautOption taut_option_threshold = {
    .name = "threshold",
    .label = N_("_Threshold"),
    .blurb = N_("A pixel is in the region when its value is at least this, out of 255"),
    .kind = TAUT_OPTION_NUMBER,
    .initial = 128,
    .minimum = 1,
    .maximum = 255,
};

const TautOption taut_option_connectivity = {
    .name = "connectivity",
    .label = N_("_Join at"),
    .blurb = N_("With 8, pixels that touch at a corner are one island; with 4 they are not"),
    .kind = TAUT_OPTION_NUMBER,
    .initial = 8,
    .minimum = 4,
    .maximum = 8,
    .choices =
        (const TautChoice[]){{"4", 4, N_("Sides only")}, {"8", 8, N_("Sides and corners")}, {0}},
};

const TautOption taut_option_each = {
    .name = "each",
    .label = N_("_Each island by itself"),
    .blurb = N_("Work island by island"),
    .kind = TAUT_OPTION_FLAG,
    .choices = (const TautChoice[]){{"true", 1, NULL}, {"false", 0, NULL}, {0}},
};

const TautOption taut_option_min_area = {
    .name = "min-area",
    .label = N_("Smallest _island"),
    .blurb = N_("Drop islands of fewer pixels than this"),
    .kind = TAUT_OPTION_NUMBER,
    .maximum = INT32_MAX,
};

bool taut_option_parse(const TautOption *option, const char *text, int64_t *value, GError **error)
{
    g_autofree char *shown = g_utf8_make_valid(text, -1);
    if (!option->choices) {
        return g_ascii_string_to_signed(text, 10, option->minimum, option->maximum, value, NULL) ||
               taut_fail(error, TAUT_ERROR_ARGUMENT,
                         _("%s must be a whole number from %" PRId64 " to %" PRId64 ", not '%s'"),
                         option->name, option->minimum, option->maximum, shown);
    }
    for (const TautChoice *choice = option->choices; choice->name; choice++) {
        if (g_str_equal(choice->name, text)) {
            *value = choice->value;
            return true;
        }
    }
    g_autofree char *names = taut_option_join_choices(option, ", ");
    return taut_fail(error, TAUT_ERROR_ARGUMENT, _("%s cannot be '%s'; the choices are: %s"),
                     option->name, shown, names);
}

char *taut_option_spell(const TautOption *option, int64_t value)
{
    for (const TautChoice *choice = option->choices; choice && choice->name; choice++) {
        if (choice->value == value)
            return g_strdup(choice->name);
    }
    return g_strdup_printf("%" PRId64, value);
}

char *taut_option_join_choices(const TautOption *option, const char *separator)
{
    GString *names = g_string_new(NULL);
    for (const TautChoice *choice = option->choices; choice && choice->name; choice++)
        g_string_append_printf(names, "%s%s", names->len ? separator : "", choice->name);
    return g_string_free(names, FALSE);
}
