/* Describes options, and reads their values. */
#include "operations/option.h"

#include <math.h>
#include <string.h>

const char *taut_option_get_name(const TautOption *option)
{
    return option->name;
}

const char *taut_option_get_label(const TautOption *option)
{
    return option->label;
}

const char *taut_option_get_blurb(const TautOption *option)
{
    return option->blurb;
}

TautOptionType taut_option_get_type(const TautOption *option)
{
    return option->type;
}

const char *taut_option_get_default(const TautOption *option)
{
    return option->initial;
}

double taut_option_get_minimum(const TautOption *option)
{
    return option->minimum;
}

double taut_option_get_maximum(const TautOption *option)
{
    return option->maximum;
}

bool taut_option_is_advanced(const TautOption *option)
{
    return option->advanced;
}

TautStep taut_option_get_step(const TautOption *option)
{
    return option->step;
}

bool taut_option_takes_only_choices(const TautOption *option)
{
    return option->only_choices || option->type == TAUT_OPTION_FLAG ||
           option->type == TAUT_OPTION_CHOICE;
}

static const TautChoice *choice_at(const TautOption *option, size_t index)
{
    static const TautChoice booleans[] = {{"true", 1, NULL}, {"false", 0, NULL}, {0}};
    const TautChoice *choice = option->type == TAUT_OPTION_FLAG ? booleans : option->choices;
    for (; choice && choice->name; choice++) {
        if (index-- == 0)
            return choice;
    }
    return NULL;
}

const char *taut_option_get_choice(const TautOption *option, size_t index)
{
    const TautChoice *choice = choice_at(option, index);
    return choice ? choice->name : NULL;
}

const char *taut_option_get_choice_label(const TautOption *option, size_t index)
{
    const TautChoice *choice = choice_at(option, index);
    return choice ? choice->label : NULL;
}

char *taut_option_join_choices(const TautOption *option, const char *separator)
{
    GString *names = g_string_new(NULL);
    for (size_t i = 0; choice_at(option, i); i++)
        g_string_append_printf(names, "%s%s", i ? separator : "", choice_at(option, i)->name);
    return g_string_free(names, FALSE);
}

/* ---- Values: each reader gets valid UTF-8 in value->text ---- */

static bool read_choice(const TautOption *option, TautValue *value)
{
    const TautChoice *choice = NULL;
    for (size_t i = 0; (choice = choice_at(option, i)); i++) {
        value->integer = choice->value;
        if (g_str_equal(choice->name, value->text))
            return true;
    }
    return false;
}

static bool read_whole_number(const TautOption *option, const char *text, int64_t *number,
                              GError **error)
{
    const int64_t least = (int64_t)option->minimum;
    const int64_t most = (int64_t)option->maximum;
    return g_ascii_string_to_signed(text, 10, least, most, number, NULL) ||
           taut_fail(error, TAUT_ERROR_ARGUMENT,
                     _("%s must be a whole number from %" PRId64 " to %" PRId64 ", not '%s'"),
                     option->name, least, most, text);
}

static bool read_real(const TautOption *option, TautValue *value, GError **error)
{
    const char *text = value->text;
    char *end = NULL;
    value->real = g_ascii_strtod(text, &end);
    const bool decimal = *text && !*end && !text[strspn(text, "0123456789+-.eE")];
    return (decimal && value->real >= option->minimum && value->real <= option->maximum) ||
           taut_fail(error, TAUT_ERROR_ARGUMENT, _("%s must be a number from %g to %g, not '%s'"),
                     option->name, option->minimum, option->maximum, text);
}

static bool read_colour(const TautOption *option, const char *text, int64_t *colour, GError **error)
{
    if (text[0] != '#' || strlen(text) != 7 || strspn(text + 1, "0123456789abcdefABCDEF") != 6) {
        return taut_fail(error, TAUT_ERROR_ARGUMENT,
                         _("%s must be a colour such as #ff00ff, not '%s'"), option->name, text);
    }
    *colour = g_ascii_strtoll(text + 1, NULL, 16);
    return true;
}

static bool read_list(const TautOption *option, TautValue *value, GError **error)
{
    g_auto(GStrv) items = g_strsplit(value->text, ",", -1);
    value->n_items = g_strv_length(items);
    value->items = g_new(int64_t, value->n_items);
    for (size_t i = 0; i < value->n_items; i++) {
        const char *text = g_strstrip(items[i]);
        if (!(*text == '#' ? read_colour : read_whole_number)(option, text, &value->items[i],
                                                              error))
            return false;
    }
    return true;
}

static bool read_by_type(const TautOption *option, TautValue *value, GError **error)
{
    switch (option->type) {
    case TAUT_OPTION_INTEGER:
        return read_whole_number(option, value->text, &value->integer, error);
    case TAUT_OPTION_REAL:
        return read_real(option, value, error);
    case TAUT_OPTION_COLOUR:
        return read_colour(option, value->text, &value->integer, error);
    case TAUT_OPTION_LIST:
        return read_list(option, value, error);
    default:
        return true;
    }
}

static bool read_value(const TautOption *option, TautValue *value, GError **error)
{
    if (read_choice(option, value))
        return true;
    g_autofree char *names = taut_option_join_choices(option, ", ");
    if (taut_option_takes_only_choices(option)) {
        return taut_fail(error, TAUT_ERROR_ARGUMENT, _("%s cannot be '%s'; the choices are: %s"),
                         option->name, value->text, names);
    }
    g_autoptr(GError) fault = NULL;
    if (read_by_type(option, value, &fault))
        return true;
    return *names ? taut_fail(error, TAUT_ERROR_ARGUMENT, _("%s; it may also be: %s"),
                              fault->message, names)
                  : taut_fail(error, TAUT_ERROR_ARGUMENT, "%s", fault->message);
}

bool taut_option_parse(const TautOption *option, const char *text, TautValue *value, GError **error)
{
    g_auto(TautValue) read = {.text = g_utf8_make_valid(text ? text : option->initial, -1),
                              .given = text != NULL};
    if (!read_value(option, &read, error))
        return false;
    if (text && !g_str_equal(text, read.text))
        return taut_fail(error, TAUT_ERROR_ARGUMENT, _("%s must be UTF-8 text"), option->name);
    const TautValue old = *value;
    *value = read;
    read = old;
    return true;
}

bool taut_option_parse_integer(const TautOption *option, const char *text, int64_t *value,
                               GError **error)
{
    g_auto(TautValue) read = {0};
    if (!taut_option_parse(option, text, &read, error))
        return false;
    *value = read.integer;
    return true;
}

void taut_value_clear(TautValue *value)
{
    g_free(value->text);
    g_free(value->items);
    *value = (TautValue){0};
}
