#include "flags.h"

#include <string.h>

enum {
    HELP_COLUMNS = 80,
};

typedef struct {
    const TautOption *option;
    int64_t *value;
    gboolean present;
    char *text, *help, *placeholder;
} Flag;

struct Flags {
    GOptionContext *context;
    GPtrArray *flags; /* the first is --format */
};

static void free_flag(void *data)
{
    Flag *flag = data;
    g_free(flag->text);
    g_free(flag->help);
    g_free(flag->placeholder);
    g_free(flag);
}

static void wrap(char *text)
{
    char *line = text;
    char *space = NULL;
    for (char *at = text; *at; at++) {
        if (*at == '\n')
            line = at + 1;
        if (*at == ' ')
            space = at;
        if (at - line >= HELP_COLUMNS && space && space > line) {
            *space = '\n';
            line = space + 1;
        }
    }
}

Flags *flags_new(CommandHelp help, const TautOption *format_option, int64_t *format)
{
    g_autofree char *name = g_strconcat("taut ", help.command, NULL);
    g_autofree char *summary = g_strconcat(help.blurb, ".\n\n", help.help, NULL);
    g_autoptr(GString) examples = g_string_new("Examples:\n");
    g_string_replace(g_string_append(examples, help.examples), "\n", "\n  ", 0);
    g_set_prgname(name);
    wrap(summary);

    Flags *flags = g_new0(Flags, 1);
    flags->context = g_option_context_new(help.operands);
    flags->flags = g_ptr_array_new_with_free_func(free_flag);
    g_option_context_set_summary(flags->context, summary);
    g_option_context_set_description(flags->context, examples->str);
    flags_add(flags, format_option, format);
    return flags;
}

void flags_free(Flags *flags)
{
    g_option_context_free(flags->context);
    g_ptr_array_unref(flags->flags);
    g_free(flags);
}

static void add(Flags *flags, const TautOption *option, int64_t *value, gint visibility)
{
    Flag *flag = g_new0(Flag, 1);
    *flag = (Flag){.option = option, .value = value};
    *value = option->initial;
    g_ptr_array_add(flags->flags, flag);

    GOptionEntry entries[2] = {
        {option->name, 0, 0, G_OPTION_ARG_NONE, &flag->present, option->blurb, NULL}};
    if (option->kind != TAUT_OPTION_FLAG) {
        g_autofree char *initial = taut_option_spell(option, option->initial);
        flag->help = g_strdup_printf("%s (%s)", option->blurb, initial);
        flag->placeholder = option->choices ? taut_option_join_choices(option, "|") : g_strdup("N");
        /* As a file name the text is taken byte for byte, whatever the locale. */
        entries[0] = (GOptionEntry){
            option->name, 0, 0, G_OPTION_ARG_FILENAME, &flag->text, flag->help, flag->placeholder};
    }
    entries[0].flags = visibility;
    g_option_context_add_main_entries(flags->context, entries, NULL);
}

void flags_add(Flags *flags, const TautOption *option, int64_t *value)
{
    add(flags, option, value, G_OPTION_FLAG_NONE);
}

void flags_add_hidden(Flags *flags, const TautOption *option, int64_t *value)
{
    add(flags, option, value, G_OPTION_FLAG_HIDDEN);
}

static void follow_extension(const Flag *format, const char *output)
{
    const char *dot = output && !format->text ? strrchr(output, '.') : NULL;
    if (dot) {
        g_autofree char *extension = g_ascii_strdown(dot + 1, -1);
        taut_option_parse(format->option, extension, format->value, NULL);
    }
}

bool flags_parse(Flags *flags, char *const *arguments, char ***operands, char **output,
                 GError **error)
{
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, (void *)output,
         "Write to this file instead of standard output", "FILE"},
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, (void *)operands, NULL, NULL},
        {0},
    };
    g_option_context_add_main_entries(flags->context, entries, NULL);
    g_auto(GStrv) copy = g_strdupv((char **)arguments);
    if (!g_option_context_parse_strv(flags->context, &copy, error))
        return false;
    if (!*operands)
        *operands = g_new0(char *, 1);

    for (guint i = 0; i < flags->flags->len; i++) {
        const Flag *flag = g_ptr_array_index(flags->flags, i);
        if (flag->present)
            *flag->value = 1;
        if (flag->text && !taut_option_parse(flag->option, flag->text, flag->value, error))
            return false;
    }
    follow_extension(g_ptr_array_index(flags->flags, 0), *output);
    return true;
}
