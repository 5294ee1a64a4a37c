/* Declares an argument for each option. */
#include "arguments.h"

#include "draw.h"

const TautOption source_option = {
    .name = "source",
    .label = N_("Source"),
    .blurb = N_("Where the shape comes from"),
    .type = TAUT_OPTION_CHOICE,
    .initial = "selection",
    .choices =
        (const TautChoice[]){{"selection", SOURCE_SELECTION, N_("Selection")},
                             {"auto", SOURCE_AUTO, N_("Layer, automatic")},
                             {"alpha", SOURCE_ALPHA, N_("Layer alpha")},
                             {"brightness", SOURCE_BRIGHTNESS, N_("Layer brightness")},
                             {"background", SOURCE_BACKGROUND, N_("Layer without its background")},
                             {"labels", SOURCE_LABELS, N_("Each colour of the layer")},
                             {"path", SOURCE_PATH, N_("Selected paths")},
                             {"chain", SOURCE_CHAIN, N_("Typed chain")},
                             {0}},
};

#define OUTPUT_OPTION(...)                                                                         \
    {                                                                                              \
        .name = "output",                                                                          \
        .label = N_("Output"),                                                                     \
        .blurb = N_("What to make of the result"),                                                 \
        .type = TAUT_OPTION_CHOICE,                                                                \
        .initial = "path",                                                                         \
        .choices = (const TautChoice[]){{"path", TARGET_PATH, N_("New path")},                     \
                                        {"selection", TARGET_SELECTION, N_("Selection")},          \
                                        {"layer", TARGET_LAYER, N_("New layer")},                  \
                                        __VA_ARGS__,                                               \
                                        {0}},                                                      \
    }

static const TautOption output_option = OUTPUT_OPTION({"none", TARGET_NONE, N_("Nothing")});
static const TautOption split_output_option = OUTPUT_OPTION(
    {"images", TARGET_IMAGES, N_("New images")}, {"none", TARGET_NONE, N_("Nothing")});

const TautOption auto_threshold_option = {
    .name = "auto-threshold",
    .label = N_("_Automatic threshold"),
    .blurb = N_("Choose the threshold from the layer's histogram"),
    .type = TAUT_OPTION_FLAG,
    .initial = "false",
};

/* Script-Fu crashes when it runs out of cells: a table of 40,000 rows is enough. */
const TautOption max_values_option = {
    .name = "max-values",
    .label = N_("Longest array"),
    .blurb = N_("If a returned array would be longer than this, all come back empty"),
    .type = TAUT_OPTION_INTEGER,
    .initial = "20000",
    .maximum = INT32_MAX,
};

/* Scripts pass arguments by position. These came after the first release, and so come after all
 * its arguments, in this order: add new ones at the end. */
static const TautOption *const later_options[] = {
    &taut_option_open,       &auto_threshold_option, &taut_option_invert,
    &taut_option_background, &taut_option_ignore,    &taut_option_fill_holes,
    &taut_option_separate,   &taut_option_gap,       &taut_option_drop_border,
    &taut_option_order,      &taut_option_scale,
};

/* The same for operations, whose arguments in a dialog's procedure come after those options. */
static const char *const later_operations[] = {"curves", "enclose", NULL};

/* And for what an operation has gained of its own since: these come last of all. */
static const struct {
    const char *operation, *option;
} gained_options[] = {
    {"split", "straighten"},
    {"split", "inset"},
    {"polygon", "tolerance"},
    {"overlay", "method"},
};

static bool is_gained(const TautOperation *operation, const TautOption *option)
{
    for (size_t i = 0; i < G_N_ELEMENTS(gained_options); i++) {
        if (g_str_equal(gained_options[i].option, taut_option_get_name(option)) &&
            g_str_equal(gained_options[i].operation, taut_operation_get_name(operation)))
            return true;
    }
    return false;
}

const TautOption *output_option_for(const TautOperation *operation)
{
    return kind_is_cut(taut_operation_get_kind(operation)) ? &split_output_option : &output_option;
}

bool arguments_is_implied(const TautOption *option)
{
    return option == &taut_option_channel || option == &taut_option_labels ||
           option == &taut_option_auto;
}

bool arguments_is_later(const TautOption *option)
{
    for (size_t i = 0; i < G_N_ELEMENTS(later_options); i++) {
        if (later_options[i] == option)
            return true;
    }
    return false;
}

Defaults defaults_for(const TautOperation *operation)
{
    switch (taut_operation_get_kind(operation)) {
    case TAUT_RESULT_VERDICT:
    case TAUT_RESULT_TABLE:
        return (Defaults){.output = "none"};
    case TAUT_RESULT_PIECES:
        return (Defaults){.output = "layer"};
    default:
        return (Defaults){0};
    }
}

bool arguments_is_shared(const TautOption *option)
{
    return option == &source_option || option == &taut_option_threshold ||
           option == &taut_option_connectivity || option == &taut_option_each ||
           option == &taut_option_min_area || arguments_is_later(option) ||
           arguments_is_implied(option);
}

char *arguments_name(const TautOperation *operation, const TautOption *option)
{
    return !operation || arguments_is_shared(option)
               ? g_strdup(taut_option_get_name(option))
               : g_strjoin("-", taut_operation_get_name(operation), taut_option_get_name(option),
                           NULL);
}

/* A choice is a string and not a GimpChoice: given a misspelt GimpChoice by keyword, Script-Fu runs
 * the procedure with the default and reports success. `own_default` may be NULL. */
static void declare(GimpProcedure *procedure, const TautOperation *prefix, const TautOption *option,
                    const char *own_default)
{
    g_autofree char *name = arguments_name(prefix, option);
    const char *label = _(taut_option_get_label(option));
    const char *blurb = _(taut_option_get_blurb(option));
    const char *initial = own_default ? own_default : taut_option_get_default(option);
    const double least = taut_option_get_minimum(option);
    const double most = taut_option_get_maximum(option);
    g_autofree char *choices = taut_option_join_choices(option, ", ");
    g_autofree char *with_choices = g_strdup_printf("%s (%s)", blurb, choices);
    if (option == &taut_option_gap) {
        g_autofree char *with_none = g_strdup_printf(_("%s; -1 joins none"), blurb);
        gimp_procedure_add_int_argument(procedure, name, label, with_none, NO_GAP, (gint)most,
                                        NO_GAP, G_PARAM_READWRITE);
        return;
    }
    /* An argument has one type, and only a string can say both "all" and "20". */
    if (option == &taut_option_fill_holes) {
        g_autofree char *with_all = g_strdup_printf(_("%s: a number, or \"all\""), blurb);
        gimp_procedure_add_string_argument(procedure, name, label, with_all, initial,
                                           G_PARAM_READWRITE);
        return;
    }
    switch (taut_option_get_type(option)) {
    case TAUT_OPTION_FLAG:
        gimp_procedure_add_boolean_argument(procedure, name, label, blurb,
                                            g_str_equal(initial, "true"), G_PARAM_READWRITE);
        break;
    case TAUT_OPTION_INTEGER:
        gimp_procedure_add_int_argument(procedure, name, label, blurb, (gint)least, (gint)most,
                                        (gint)g_ascii_strtoll(initial, NULL, 10),
                                        G_PARAM_READWRITE);
        break;
    case TAUT_OPTION_REAL:
        gimp_procedure_add_double_argument(procedure, name, label, blurb, least, most,
                                           g_ascii_strtod(initial, NULL), G_PARAM_READWRITE);
        break;
    default:
        gimp_procedure_add_string_argument(procedure, name, label, *choices ? with_choices : blurb,
                                           initial, G_PARAM_READWRITE);
        break;
    }
}

static void declare_shared(GimpProcedure *procedure, Defaults defaults)
{
    declare(procedure, NULL, &source_option, defaults.source);
    declare(procedure, NULL, &taut_option_threshold, defaults.threshold);
    declare(procedure, NULL, &taut_option_connectivity, NULL);
    declare(procedure, NULL, &taut_option_each, NULL);
    declare(procedure, NULL, &taut_option_min_area, NULL);
}

/* All of them for the dialog's procedure, whose `operation` is NULL. */
static void declare_later(GimpProcedure *procedure, const TautOperation *operation,
                          Defaults defaults)
{
    for (size_t i = 0; i < G_N_ELEMENTS(later_options); i++) {
        const TautOption *option = later_options[i];
        if (!operation || option == &auto_threshold_option ||
            taut_operation_has_option(operation, option))
            declare(procedure, NULL, option,
                    option == &taut_option_background ? defaults.background
                    : option == &taut_option_order    ? defaults.order
                                                      : NULL);
    }
}

static void declare_chain(GimpProcedure *procedure)
{
    gimp_procedure_add_string_argument(
        procedure, "chain", _("Chai_n"),
        _("The x and y of a start, and a Freeman word: 0 right, 1 up, 2 left, 3 down"), "",
        G_PARAM_READWRITE);
}

static void declare_own(GimpProcedure *procedure, const TautOperation *operation, bool prefixed)
{
    const TautOption *option = NULL;
    for (size_t i = 0; (option = taut_operation_get_option(operation, i)); i++) {
        if (!arguments_is_shared(option) && !is_gained(operation, option))
            declare(procedure, prefixed ? operation : NULL, option, NULL);
    }
}

static const TautOption *find_option(const TautOperation *operation, const char *name)
{
    size_t i = 0;
    while (!g_str_equal(taut_option_get_name(taut_operation_get_option(operation, i)), name))
        i++;
    return taut_operation_get_option(operation, i);
}

/* Those of every operation for the dialog's procedure, whose `only` is NULL. */
static void declare_gained(GimpProcedure *procedure, const TautOperation *only, Defaults defaults)
{
    for (size_t i = 0; i < G_N_ELEMENTS(gained_options); i++) {
        const TautOperation *operation = taut_operation_find(gained_options[i].operation, NULL);
        const TautOption *option = find_option(operation, gained_options[i].option);
        if (!only || operation == only)
            declare(procedure, only ? NULL : operation, option,
                    option == &taut_option_straighten ? defaults.straighten : NULL);
    }
}

void arguments_declare(GimpProcedure *procedure, const TautOperation *operation, Defaults defaults)
{
    declare_shared(procedure, defaults);
    declare(procedure, NULL, output_option_for(operation), defaults.output);
    gimp_procedure_add_path_argument(procedure, "path", _("Path"),
                                     _("The path to use instead of the selected ones"), TRUE,
                                     G_PARAM_READWRITE);
    declare_chain(procedure);
    gimp_procedure_add_channel_argument(procedure, "channel", _("Com_bine with"),
                                        _("The channel to combine with the selection"), TRUE,
                                        G_PARAM_READWRITE);
    declare(procedure, NULL, &max_values_option, NULL);
    declare_own(procedure, operation, false);
    declare_later(procedure, operation, defaults);
    declare_gained(procedure, operation, defaults);
}

static void declare_page(GimpProcedure *procedure, const TautOperation *operation)
{
    declare(procedure, operation, output_option_for(operation), defaults_for(operation).output);
    declare_own(procedure, operation, true);
}

void arguments_declare_all(GimpProcedure *procedure, const TautOperation *only)
{
    const TautOperation *first = only ? only : taut_operation_at(0);
    gimp_procedure_add_string_argument(procedure, "operation", _("Operation"), _("What to do"),
                                       taut_operation_get_name(first), G_PARAM_READWRITE);
    /* What is cut up is most often a sprite sheet, with soft edges. */
    const bool cuts = taut_operation_get_kind(first) == TAUT_RESULT_PIECES;
    const Defaults defaults = {cuts ? "auto" : NULL, cuts ? "1" : NULL, .background = "auto",
                               .order = only ? "rows" : NULL};
    declare_shared(procedure, defaults);
    declare_chain(procedure);
    /* By name, because GIMP cannot save a channel among the last values. */
    gimp_procedure_add_string_argument(procedure, "channel-name", _("Com_bine with"),
                                       _("The channel to combine with the selection"), "",
                                       G_PARAM_READWRITE);
    const TautOperation *operation = NULL;
    for (size_t i = 0; (operation = taut_operation_at(i)); i++) {
        if (!g_strv_contains(later_operations, taut_operation_get_name(operation)))
            declare_page(procedure, operation);
    }
    declare_later(procedure, NULL, defaults);
    for (const char *const *name = later_operations; *name; name++)
        declare_page(procedure, taut_operation_find(*name, NULL));
    declare_gained(procedure, NULL, defaults);
}
