#include "arguments.h"

static const TautOption source_option = {
    .name = "source",
    .label = N_("Source"),
    .blurb = N_("Where the region comes from: the selection, or the alpha of the selected layers"),
    .kind = TAUT_OPTION_CHOICE,
    .initial = SOURCE_SELECTION,
    .choices = (const TautChoice[]){{"selection", SOURCE_SELECTION, N_("Selection")},
                                    {"alpha", SOURCE_ALPHA, N_("Layer alpha")},
                                    {0}},
};

static const TautOption output_option = {
    .name = "output",
    .label = N_("Output"),
    .blurb = N_("What to make of the result"),
    .kind = TAUT_OPTION_CHOICE,
    .choices = (const TautChoice[]){{"path", TARGET_PATH, N_("New path")},
                                    {"selection", TARGET_SELECTION, N_("Selection")},
                                    {"layer", TARGET_LAYER, N_("New layer")},
                                    {"none", TARGET_NONE, N_("Nothing")},
                                    {0}},
};

/* A choice is a string and not a GimpChoice: given a misspelt GimpChoice by keyword, Script-Fu runs
 * the procedure with the default and reports success. */
static void declare(GimpProcedure *procedure, const TautOption *option, int64_t initial)
{
    g_autofree char *choices = taut_option_join_choices(option, ", ");
    g_autofree char *blurb = g_strdup_printf("%s (%s)", _(option->blurb), choices);
    g_autofree char *initial_name = taut_option_spell(option, initial);
    switch (option->kind) {
    case TAUT_OPTION_FLAG:
        gimp_procedure_add_boolean_argument(procedure, option->name, _(option->label),
                                            _(option->blurb), initial != 0, G_PARAM_READWRITE);
        break;
    case TAUT_OPTION_NUMBER:
        gimp_procedure_add_int_argument(procedure, option->name, _(option->label), _(option->blurb),
                                        (gint)option->minimum, (gint)option->maximum, (gint)initial,
                                        G_PARAM_READWRITE);
        break;
    case TAUT_OPTION_CHOICE:
        gimp_procedure_add_string_argument(procedure, option->name, _(option->label), blurb,
                                           initial_name, G_PARAM_READWRITE);
        break;
    }
}

void arguments_declare(GimpProcedure *procedure, const TautOperation *operation, Target target)
{
    declare(procedure, &source_option, source_option.initial);
    declare(procedure, &taut_option_threshold, taut_option_threshold.initial);
    declare(procedure, &taut_option_connectivity, taut_option_connectivity.initial);
    for (const TautOption *const *option = operation->options; *option; option++) {
        declare(procedure, *option, (*option)->initial);
        /* The arguments that all procedures share come first. */
        if (*option == &taut_option_min_area)
            declare(procedure, &output_option, target);
    }
}

static bool read_value(GimpProcedureConfig *config, const TautOption *option, int64_t *value,
                       GError **error)
{
    g_autofree char *text = NULL;
    if (option->kind == TAUT_OPTION_CHOICE) {
        g_object_get(config, option->name, &text, NULL);
    } else {
        gint number = 0;
        g_object_get(config, option->name, &number, NULL);
        text = taut_option_spell(option, number);
    }
    return taut_option_parse(option, text ? text : "", value, error);
}

bool arguments_read(GimpProcedureConfig *config, const TautOperation *operation, Settings *settings,
                    GError **error)
{
    int64_t kind, threshold, connectivity, target;
    if (!read_value(config, &source_option, &kind, error) ||
        !read_value(config, &taut_option_threshold, &threshold, error) ||
        !read_value(config, &taut_option_connectivity, &connectivity, error) ||
        !read_value(config, &output_option, &target, error))
        return false;
    settings->source = (Source){(SourceKind)kind, (uint8_t)threshold, (int32_t)connectivity};
    settings->target = (Target)target;

    settings->job = taut_job_new(operation->name, error);
    for (size_t i = 0; settings->job && operation->options[i]; i++) {
        if (!read_value(config, operation->options[i], &settings->job->values[i], error))
            return false;
    }
    return settings->job != NULL;
}

void settings_clear(Settings *settings)
{
    taut_job_free(settings->job);
}
