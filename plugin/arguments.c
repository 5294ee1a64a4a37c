#include "arguments.h"

const TautOption source_option = {
    .name = "source",
    .label = N_("So_urce"),
    .blurb = N_("Where the shape comes from"),
    .kind = TAUT_OPTION_CHOICE,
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
    .kind = TAUT_OPTION_CHOICE,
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
    .kind = TAUT_OPTION_NUMBER,
    .initial = 20000,
    .maximum = INT32_MAX,
};

Defaults defaults_for(const TautOperation *operation)
{
    static const Target targets[] = {
        [TAUT_GIVES_VERDICT] = TARGET_NONE,  [TAUT_GIVES_CONTOURS] = TARGET_PATH,
        [TAUT_GIVES_POLYGONS] = TARGET_PATH, [TAUT_GIVES_TABLE] = TARGET_NONE,
        [TAUT_GIVES_CUTOUTS] = TARGET_LAYER,
    };
    return (Defaults){SOURCE_SELECTION, (uint8_t)taut_option_threshold.initial,
                      targets[operation->gives]};
}

bool arguments_is_shared(const TautOption *option)
{
    return option == &source_option || option == &taut_option_threshold ||
           option == &taut_option_connectivity || option == &taut_option_each ||
           option == &taut_option_min_area;
}

char *arguments_name(const TautOperation *operation, const TautOption *option)
{
    return !operation || arguments_is_shared(option)
               ? g_strdup(option->name)
               : g_strjoin("-", operation->name, option->name, NULL);
}

/* A choice is a string and not a GimpChoice: given a misspelt GimpChoice by keyword, Script-Fu runs
 * the procedure with the default and reports success. */
static void declare(GimpProcedure *procedure, const TautOperation *prefix, const TautOption *option,
                    int64_t initial)
{
    g_autofree char *name = arguments_name(prefix, option);
    g_autofree char *choices = taut_option_join_choices(option, ", ");
    g_autofree char *blurb = g_strdup_printf("%s (%s)", _(option->blurb), choices);
    g_autofree char *initial_name = taut_option_spell(option, initial);
    switch (option->kind) {
    case TAUT_OPTION_FLAG:
        gimp_procedure_add_boolean_argument(procedure, name, _(option->label), _(option->blurb),
                                            initial != 0, G_PARAM_READWRITE);
        break;
    case TAUT_OPTION_NUMBER:
        gimp_procedure_add_int_argument(procedure, name, _(option->label), _(option->blurb),
                                        (gint)option->minimum, (gint)option->maximum, (gint)initial,
                                        G_PARAM_READWRITE);
        break;
    case TAUT_OPTION_CHOICE:
        gimp_procedure_add_string_argument(procedure, name, _(option->label), blurb, initial_name,
                                           G_PARAM_READWRITE);
        break;
    }
}

static void declare_shared(GimpProcedure *procedure, Defaults defaults)
{
    declare(procedure, NULL, &source_option, defaults.source);
    declare(procedure, NULL, &taut_option_threshold, defaults.threshold);
    declare(procedure, NULL, &taut_option_connectivity, taut_option_connectivity.initial);
    declare(procedure, NULL, &taut_option_each, taut_option_each.initial);
    declare(procedure, NULL, &taut_option_min_area, taut_option_min_area.initial);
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
    for (const TautOption *const *option = operation->options; *option; option++) {
        if (!arguments_is_shared(*option))
            declare(procedure, prefixed ? operation : NULL, *option, (*option)->initial);
    }
}

void arguments_declare(GimpProcedure *procedure, const TautOperation *operation, Defaults defaults)
{
    declare_shared(procedure, defaults);
    declare(procedure, NULL, &output_option, defaults.target);
    gimp_procedure_add_path_argument(procedure, "path", _("Path"),
                                     _("The path to use instead of the selected ones"), TRUE,
                                     G_PARAM_READWRITE);
    declare_chain(procedure);
    gimp_procedure_add_channel_argument(procedure, "channel", _("Com_bine with"),
                                        _("The channel to combine with the selection"), TRUE,
                                        G_PARAM_READWRITE);
    declare(procedure, NULL, &max_values_option, max_values_option.initial);
    declare_own(procedure, operation, false);
}

void arguments_declare_all(GimpProcedure *procedure)
{
    gimp_procedure_add_string_argument(procedure, "operation", _("Oper_ation"), _("What to do"),
                                       taut_operations[0]->name, G_PARAM_READWRITE);
    declare_shared(procedure, defaults_for(taut_operations[0]));
    declare_chain(procedure);
    /* By name, because GIMP cannot save a channel among the last values. */
    gimp_procedure_add_string_argument(procedure, "channel-name", _("Com_bine with"),
                                       _("The channel to combine with the selection"), "",
                                       G_PARAM_READWRITE);
    for (const TautOperation *const *operation = taut_operations; *operation; operation++) {
        declare(procedure, *operation, &output_option, defaults_for(*operation).target);
        declare_own(procedure, *operation, true);
    }
}

static bool read_value(GimpProcedureConfig *config, const TautOperation *prefix,
                       const TautOption *option, int64_t *value, GError **error)
{
    g_autofree char *name = arguments_name(prefix, option);
    g_autofree char *text = NULL;
    if (option->kind == TAUT_OPTION_CHOICE) {
        g_object_get(config, name, &text, NULL);
    } else {
        gint number = 0;
        g_object_get(config, name, &number, NULL);
        text = taut_option_spell(option, number);
    }
    return taut_option_parse(option, text ? text : "", value, error);
}

bool arguments_read(GimpProcedureConfig *config, const TautOperation *operation, Settings *settings,
                    GError **error)
{
    g_autofree char *chosen = NULL;
    if (!operation)
        g_object_get(config, "operation", &chosen, NULL);
    settings->job = taut_job_new(operation ? operation->name : chosen ? chosen : "", error);
    if (!settings->job)
        return false;
    const TautOperation *prefix = operation ? NULL : settings->job->operation;
    const TautOption *const *options = settings->job->operation->options;
    for (size_t i = 0; options[i]; i++) {
        if (!read_value(config, prefix, options[i], &settings->job->values[i], error))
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
