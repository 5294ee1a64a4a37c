/* Declares an argument for each option, and reads a call's settings back from them. */
#include "arguments.h"

const TautOption source_option = {
    .name = "source",
    .label = N_("So_urce"),
    .blurb = N_("Where the shape comes from"),
    .type = TAUT_OPTION_CHOICE,
    .initial = "selection",
    .choices = (const TautChoice[]){{"selection", SOURCE_SELECTION, N_("Selection")},
                                    {"alpha", SOURCE_ALPHA, N_("Layer alpha")},
                                    {"path", SOURCE_PATH, N_("Selected paths")},
                                    {"chain", SOURCE_CHAIN, N_("Typed chain")},
                                    {0}},
};

const TautOption output_option = {
    .name = "output",
    .label = N_("Out_put"),
    .blurb = N_("What to make of the result"),
    .type = TAUT_OPTION_CHOICE,
    .initial = "path",
    .choices = (const TautChoice[]){{"path", TARGET_PATH, N_("New path")},
                                    {"selection", TARGET_SELECTION, N_("Selection")},
                                    {"layer", TARGET_LAYER, N_("New layer")},
                                    {"none", TARGET_NONE, N_("Nothing")},
                                    {0}},
};

/* Script-Fu crashes when it runs out of cells: a table of 40,000 rows is enough. */
static const TautOption max_values_option = {
    .name = "max-values",
    .label = N_("Longest array"),
    .blurb = N_("If a returned array would be longer than this, all come back empty"),
    .type = TAUT_OPTION_INTEGER,
    .initial = "20000",
    .maximum = INT32_MAX,
};

/* Scripts pass arguments by position. These came after the first release, and so come after all
 * its arguments, in this order: add new ones at the end. */
static const TautOption *const later_options[] = {&taut_option_open};

static bool is_later(const TautOption *option)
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
           option == &taut_option_min_area || is_later(option);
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
static void declare_later(GimpProcedure *procedure, const TautOperation *operation)
{
    for (size_t i = 0; i < G_N_ELEMENTS(later_options); i++) {
        if (!operation || taut_operation_has_option(operation, later_options[i]))
            declare(procedure, NULL, later_options[i], NULL);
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
        if (!arguments_is_shared(option))
            declare(procedure, prefixed ? operation : NULL, option, NULL);
    }
}

void arguments_declare(GimpProcedure *procedure, const TautOperation *operation, Defaults defaults)
{
    declare_shared(procedure, defaults);
    declare(procedure, NULL, &output_option, defaults.output);
    gimp_procedure_add_path_argument(procedure, "path", _("Path"),
                                     _("The path to use instead of the selected ones"), TRUE,
                                     G_PARAM_READWRITE);
    declare_chain(procedure);
    gimp_procedure_add_channel_argument(procedure, "channel", _("Com_bine with"),
                                        _("The channel to combine with the selection"), TRUE,
                                        G_PARAM_READWRITE);
    declare(procedure, NULL, &max_values_option, NULL);
    declare_own(procedure, operation, false);
    declare_later(procedure, operation);
}

void arguments_declare_all(GimpProcedure *procedure, const TautOperation *first)
{
    gimp_procedure_add_string_argument(procedure, "operation", _("Oper_ation"), _("What to do"),
                                       taut_operation_get_name(first), G_PARAM_READWRITE);
    /* What is cut up is most often a sprite sheet, with soft edges. */
    const bool cuts = taut_operation_get_kind(first) == TAUT_RESULT_PIECES;
    declare_shared(procedure,
                   cuts ? (Defaults){.source = "alpha", .threshold = "1"} : (Defaults){0});
    declare_chain(procedure);
    /* By name, because GIMP cannot save a channel among the last values. */
    gimp_procedure_add_string_argument(procedure, "channel-name", _("Com_bine with"),
                                       _("The channel to combine with the selection"), "",
                                       G_PARAM_READWRITE);
    const TautOperation *operation = NULL;
    for (size_t i = 0; (operation = taut_operation_at(i)); i++) {
        declare(procedure, operation, &output_option, defaults_for(operation).output);
        declare_own(procedure, operation, true);
    }
    declare_later(procedure, NULL);
}

/* As taut_job_set() takes it. */
static char *spell_value(GimpProcedureConfig *config, const TautOperation *prefix,
                         const TautOption *option)
{
    g_autofree char *name = arguments_name(prefix, option);
    g_auto(GValue) value = G_VALUE_INIT;
    g_object_get_property(G_OBJECT(config), name, &value);
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    switch (taut_option_get_type(option)) {
    case TAUT_OPTION_FLAG:
        return g_strdup(g_value_get_boolean(&value) ? "true" : "false");
    case TAUT_OPTION_INTEGER:
        return g_strdup_printf("%d", g_value_get_int(&value));
    case TAUT_OPTION_REAL:
        return g_strdup(g_ascii_dtostr(digits, sizeof digits, g_value_get_double(&value)));
    default:
        return g_value_get_string(&value) ? g_value_dup_string(&value) : g_strdup("");
    }
}

static bool read_value(GimpProcedureConfig *config, const TautOperation *prefix,
                       const TautOption *option, int64_t *value, GError **error)
{
    g_autofree char *text = spell_value(config, prefix, option);
    return taut_option_parse_integer(option, text, value, error);
}

bool arguments_read(GimpProcedureConfig *config, const TautOperation *operation, Settings *settings,
                    GError **error)
{
    g_autofree char *chosen = NULL;
    if (!operation)
        g_object_get(config, "operation", &chosen, NULL);
    settings->job = taut_job_new(operation ? taut_operation_get_name(operation)
                                 : chosen  ? chosen
                                           : "",
                                 error);
    if (!settings->job)
        return false;
    const TautOperation *prefix = operation ? NULL : taut_job_get_operation(settings->job);
    const TautOption *option = NULL;
    for (size_t i = 0;
         (option = taut_operation_get_option(taut_job_get_operation(settings->job), i)); i++) {
        g_autofree char *text = spell_value(config, prefix, option);
        if (!taut_job_set(settings->job, taut_option_get_name(option), text, error))
            return false;
    }

    int64_t kind, threshold, connectivity, target;
    if (!read_value(config, prefix, &source_option, &kind, error) ||
        !read_value(config, prefix, &taut_option_threshold, &threshold, error) ||
        !read_value(config, prefix, &taut_option_connectivity, &connectivity, error) ||
        !read_value(config, prefix, &output_option, &target, error))
        return false;
    Source *source = &settings->source;
    source->kind = (SourceKind)kind;
    source->threshold = (uint8_t)threshold;
    source->connectivity = (int32_t)connectivity;
    settings->target = (Target)target;
    g_object_get(config, "chain", &source->chain, NULL);
    if (operation)
        g_object_get(config, "path", &source->path, "channel", &source->channel, NULL);
    else
        g_object_get(config, "channel-name", &source->channel_name, NULL);
    return !operation || read_value(config, NULL, &max_values_option, &settings->max_values, error);
}

void settings_clear(Settings *settings)
{
    taut_job_free(settings->job);
    g_clear_object(&settings->source.path);
    g_clear_object(&settings->source.channel);
    g_free(settings->source.channel_name);
    g_free(settings->source.chain);
}
