/* Declares flags and their help from options, and checks what the user gives. */
#include "flags.h"

#include <string.h>

enum {
    HELP_COLUMNS = 80,
};

typedef struct {
    const TautOption *option;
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

Flags *flags_new(CommandHelp help, const TautOption *format_option)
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
    flags_add(flags, format_option);
    return flags;
}

void flags_free(Flags *flags)
{
    g_option_context_free(flags->context);
    g_ptr_array_unref(flags->flags);
    g_free(flags);
}

static char *make_placeholder(const TautOption *option)
{
    static const char *const by_type[] = {
        [TAUT_OPTION_INTEGER] = "N", [TAUT_OPTION_REAL] = "X",    [TAUT_OPTION_COLOUR] = "#RRGGBB",
        [TAUT_OPTION_LIST] = "N,N",  [TAUT_OPTION_TEXT] = "TEXT",
    };
    g_autofree char *choices = taut_option_join_choices(option, "|");
    return taut_option_takes_only_choices(option)
               ? g_steal_pointer(&choices)
               : g_strconcat(by_type[taut_option_get_type(option)], *choices ? "|" : "", choices,
                             NULL);
}

static void add(Flags *flags, const TautOption *option, gint visibility)
{
    Flag *flag = g_new0(Flag, 1);
    flag->option = option;
    g_ptr_array_add(flags->flags, flag);

    const char *name = taut_option_get_name(option);
    const char *blurb = taut_option_get_blurb(option);
    GOptionEntry entries[2] = {{name, 0, 0, G_OPTION_ARG_NONE, &flag->present, blurb, NULL}};
    if (taut_option_get_type(option) != TAUT_OPTION_FLAG) {
        const char *initial = taut_option_get_default(option);
        flag->help = *initial ? g_strdup_printf("%s (%s)", blurb, initial) : g_strdup(blurb);
        flag->placeholder = make_placeholder(option);
        /* As a file name the text is taken byte for byte, whatever the locale. */
        entries[0] = (GOptionEntry){
            name, 0, 0, G_OPTION_ARG_FILENAME, &flag->text, flag->help, flag->placeholder};
    }
    entries[0].flags = visibility;
    g_option_context_add_main_entries(flags->context, entries, NULL);
}

void flags_add(Flags *flags, const TautOption *option)
{
    add(flags, option, G_OPTION_FLAG_NONE);
}

void flags_add_hidden(Flags *flags, const TautOption *option)
{
    add(flags, option, G_OPTION_FLAG_HIDDEN);
}

static bool is_valid(const TautOption *option, const char *text, GError **error)
{
    return taut_option_parse_integer(option, text, &(int64_t){0}, error);
}

static bool follow_extension(Flag *format, const char *output, GError **error)
{
    static const char *const pictures[] = {
        "apng", "avif", "bmp", "dds",  "eps",  "exr", "gif", "heic", "heif", "ico",
        "j2k",  "jfif", "jp2", "jpe",  "jpeg", "jpg", "jxl", "npy",  "ora",  "pam",
        "pbm",  "pcx",  "pdf", "pgm",  "png",  "pnm", "ppm", "psd",  "qoi",  "svg",
        "svgz", "tga",  "tif", "tiff", "webp", "xbm", "xcf", "xpm",  NULL};
    const char *dot = output && !format->text ? strrchr(output, '.') : NULL;
    if (!dot)
        return true;
    g_autofree char *extension = g_ascii_strdown(dot + 1, -1);
    if (is_valid(format->option, extension, NULL)) {
        format->text = g_steal_pointer(&extension);
        return true;
    }
    g_autofree char *names = taut_option_join_choices(format->option, ", ");
    return !g_strv_contains(pictures, extension) ||
           taut_fail(error, TAUT_ERROR_ARGUMENT, "cannot write a .%s file; the formats are: %s",
                     extension, names);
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
        Flag *flag = g_ptr_array_index(flags->flags, i);
        if (flag->present)
            flag->text = g_strdup("true");
        if (flag->text && !is_valid(flag->option, flag->text, error))
            return false;
    }
    return follow_extension(g_ptr_array_index(flags->flags, 0), *output, error);
}

const char *flags_get(const Flags *flags, const TautOption *option)
{
    for (guint i = 0; i < flags->flags->len; i++) {
        const Flag *flag = g_ptr_array_index(flags->flags, i);
        if (flag->option == option)
            return flag->text;
    }
    return NULL;
}

int64_t flags_get_integer(const Flags *flags, const TautOption *option)
{
    int64_t value = 0;
    taut_option_parse_integer(option, flags_get(flags, option), &value, NULL);
    return value;
}
