/* Turns a call's arguments into a source, a job and a target. */
#include "settings.h"

typedef struct {
    GimpProcedureConfig *config;
    const TautOperation *prefix; /* in a dialog, its operation; else NULL */
    TautJob *job;
    SourceKind source;
} Form;

static bool source_takes(SourceKind source, const TautOption *option)
{
    if (option == &auto_threshold_option || option == &taut_option_invert)
        return source == SOURCE_BRIGHTNESS || source == SOURCE_BACKGROUND;
    if (option == &taut_option_background)
        return source == SOURCE_BACKGROUND || source == SOURCE_LABELS;
    if (option == &taut_option_ignore)
        return source_is_picture(source) && source != SOURCE_BRIGHTNESS;
    return true;
}

bool settings_show(const TautOption *option, const TautOperation *operation, SourceKind source)
{
    const TautResultKind kind = taut_operation_get_kind(operation);
    const bool numbers = kind == TAUT_RESULT_TABLE || kind_is_cut(kind) || kind_encloses(kind);
    const bool lines =
        source == SOURCE_CHAIN ||
        (source == SOURCE_PATH && taut_operation_get_takes(operation) == TAUT_TAKES_ANY_PATH);
    if (option == &taut_option_threshold)
        return source == SOURCE_SELECTION || source == SOURCE_ALPHA ||
               source_takes(source, &auto_threshold_option);
    if (option == &taut_option_invert)
        return source == SOURCE_BRIGHTNESS;
    if (option == &taut_option_ignore)
        return source_takes(source, &taut_option_background);
    if (option == &taut_option_separate)
        return source == SOURCE_LABELS || source == SOURCE_AUTO;
    if (option == &taut_option_gap)
        return !lines && (numbers || taut_operation_has_option(operation, &taut_option_each));
    if (option == &taut_option_order)
        return numbers;
    if (option == &taut_option_connectivity || option == &taut_option_fill_holes ||
        option == &taut_option_drop_border)
        return !lines;
    if (option == &taut_option_open && source != SOURCE_CHAIN)
        return false;
    return source_takes(source, option) &&
           (option == &auto_threshold_option || taut_operation_has_option(operation, option));
}

/* As taut_job_set() takes it. */
static char *spell_value(const Form *form, const TautOption *option)
{
    g_autofree char *name = arguments_name(form->prefix, option);
    g_auto(GValue) value = G_VALUE_INIT;
    g_object_get_property(G_OBJECT(form->config), name, &value);
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    if (G_VALUE_HOLDS_BOOLEAN(&value))
        return g_strdup(g_value_get_boolean(&value) ? "true" : "false");
    if (G_VALUE_HOLDS_INT(&value))
        return option == &taut_option_gap && g_value_get_int(&value) == NO_GAP
                   ? g_strdup("none")
                   : g_strdup_printf("%d", g_value_get_int(&value));
    if (G_VALUE_HOLDS_DOUBLE(&value))
        return g_strdup(g_ascii_dtostr(digits, sizeof digits, g_value_get_double(&value)));
    return g_value_get_string(&value) ? g_value_dup_string(&value) : g_strdup("");
}

static bool read_value(const Form *form, const TautOption *option, int64_t *value, GError **error)
{
    g_autofree char *text = spell_value(form, option);
    return taut_option_parse_integer(option, text, value, error);
}

bool settings_use(GimpProcedureConfig *config, const TautOperation *operation,
                  const TautOption *option)
{
    if (!taut_operation_has_option(operation, option))
        return true;
    g_autoptr(TautJob) job = taut_job_new(taut_operation_get_name(operation), NULL);
    const Form form = {config, operation, .job = job};
    const TautOption *own = NULL;
    for (size_t i = 0; (own = taut_operation_get_option(operation, i)); i++) {
        g_autofree char *text = arguments_is_shared(own) ? NULL : spell_value(&form, own);
        if (text)
            taut_job_set(job, taut_option_get_name(own), text, NULL);
    }
    return taut_job_uses_option(job, option);
}

static bool is_at_default(const Form *form, const TautOption *option)
{
    const char *name = taut_option_get_name(option);
    g_auto(GValue) value = G_VALUE_INIT;
    g_object_get_property(G_OBJECT(form->config), name, &value);
    return g_param_value_defaults(
        g_object_class_find_property(G_OBJECT_GET_CLASS(form->config), name), &value);
}

static bool check_fits_source(const Form *form, const TautOption *option, GError **error)
{
    if (form->prefix || source_takes(form->source, option) || is_at_default(form, option))
        return true;
    g_autofree char *source = spell_value(form, &source_option);
    return taut_fail(error, TAUT_ERROR_ARGUMENT, _("%s does not go with the source \"%s\""),
                     taut_option_get_name(option), source);
}

/* A script cannot leave an argument out, only at its default. With a background, or with the
 * automatic source, that leaves the cut to be found. */
static bool read_threshold(const Form *form, GError **error)
{
    int64_t automatic = 0;
    if (!check_fits_source(form, &auto_threshold_option, error) ||
        !read_value(form, &auto_threshold_option, &automatic, error))
        return false;
    if (automatic && source_takes(form->source, &auto_threshold_option))
        return taut_job_set(form->job, "threshold", "auto", error);
    const bool meant =
        form->prefix
            ? settings_show(&taut_option_threshold, form->prefix, form->source)
            : form->source == SOURCE_BRIGHTNESS || !is_at_default(form, &taut_option_threshold);
    g_autofree char *text = spell_value(form, &taut_option_threshold);
    return !meant || taut_job_set(form->job, "threshold", text, error);
}

static bool read_options(const Form *form, GError **error)
{
    const TautOperation *operation = taut_job_get_operation(form->job);
    const TautOption *option = NULL;
    for (size_t i = 0; (option = taut_operation_get_option(operation, i)); i++) {
        /* Scripts have long been able to pass those of the first release to a dialog. */
        const bool hidden = form->prefix && arguments_is_later(option) &&
                            !settings_show(option, operation, form->source);
        const bool gray = form->prefix && !settings_use(form->config, operation, option);
        if (hidden || gray || option == &taut_option_threshold || arguments_is_implied(option))
            continue;
        g_autofree char *text = spell_value(form, option);
        if (!check_fits_source(form, option, error) ||
            !taut_job_set(form->job, taut_option_get_name(option), text, error))
            return false;
    }
    return read_threshold(form, error);
}

static bool set_reading(const Form *form, GError **error)
{
    switch (form->source) {
    case SOURCE_BRIGHTNESS:
        return taut_job_set(form->job, "channel", "gray", error);
    case SOURCE_BACKGROUND:
        /* The dialog offers "none" as black, which is what it means to labels. */
        return !g_str_equal(taut_job_get(form->job, "background"), "none") ||
               taut_job_set(form->job, "background", form->prefix ? "#000000" : "auto", error);
    case SOURCE_LABELS:
        return taut_job_set(form->job, "labels", "true", error);
    case SOURCE_AUTO:
        return taut_job_set(form->job, "auto", "true", error);
    default:
        return true;
    }
}

/* A unit alone stands for the image's resolution, in that unit. */
static bool read_unit(Settings *settings, GError **error)
{
    const char *scale = taut_job_get(settings->job, "scale");
    settings->source.unit = scale ? unit_find(scale) : NULL;
    return !settings->source.unit || taut_job_set(settings->job, "scale", "file", error);
}

bool settings_read(GimpProcedureConfig *config, const TautOperation *operation, Settings *settings,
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
    taut_job_set_threads(settings->job, 0);
    Form form = {config, operation ? NULL : taut_job_get_operation(settings->job),
                 .job = settings->job};

    int64_t kind, threshold, connectivity, target;
    if (!read_value(&form, &source_option, &kind, error) ||
        !read_value(&form, &taut_option_threshold, &threshold, error) ||
        !read_value(&form, &taut_option_connectivity, &connectivity, error) ||
        !read_value(&form, output_option_for(taut_job_get_operation(settings->job)), &target,
                    error))
        return false;
    Source *source = &settings->source;
    source->kind = form.source = (SourceKind)kind;
    source->threshold = (uint8_t)threshold;
    source->connectivity = (int32_t)connectivity;
    settings->target = (Target)target;
    g_object_get(config, "chain", &source->chain, NULL);
    if (operation)
        g_object_get(config, "path", &source->path, "channel", &source->channel, NULL);
    else
        g_object_get(config, "channel-name", &source->channel_name, NULL);
    return read_options(&form, error) && set_reading(&form, error) &&
           taut_job_check_reading(settings->job, error) && read_unit(settings, error) &&
           (!operation || read_value(&form, &max_values_option, &settings->max_values, error));
}

void settings_copy_options(const TautJob *from, TautJob *to)
{
    const TautOption *option = NULL;
    for (size_t i = 0; (option = taut_operation_get_option(taut_job_get_operation(from), i)); i++) {
        const char *name = taut_option_get_name(option);
        taut_job_set(to, name, taut_job_get(from, name), NULL);
    }
}

void settings_clear(Settings *settings)
{
    taut_job_free(settings->job);
    g_clear_object(&settings->source.path);
    g_clear_object(&settings->source.channel);
    g_free(settings->source.channel_name);
    g_free(settings->source.chain);
}
