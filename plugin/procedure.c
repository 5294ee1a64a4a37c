#include "procedure.h"

#include "answer.h"
#include "arguments.h"
#include "progress.h"
#include "returns.h"

#define PREFIX "plug-in-taut-"

typedef struct {
    const char *name; /* after the prefix */
    const char *menu_label, *blurb;
    const TautOperation *operation;
    Target target; /* the default */
} Command;

/* A menu item takes no options, so a much wanted output gets an item of its own. */
static const Command shortcuts[] = {
    {"select-hull", N_("_Grow to Convex Hull"),
     N_("Select every pixel whose centre lies in the convex hull of the selection"),
     &taut_operation_hull, TARGET_SELECTION},
};

static GArray *list_commands(void)
{
    GArray *commands = g_array_new(FALSE, FALSE, sizeof(Command));
    for (const TautOperation *const *row = taut_operations; *row; row++) {
        const TautOperation *operation = *row;
        const Target target = operation->gives == TAUT_GIVES_VERDICT ? TARGET_NONE : TARGET_PATH;
        const Command command = {operation->name, operation->menu_label, operation->blurb,
                                 operation, target};
        g_array_append_val(commands, command);
    }
    return g_array_append_vals(commands, shortcuts, G_N_ELEMENTS(shortcuts));
}

static TautResult *compute(GimpImage *image, GimpDrawable **drawables, const Settings *settings,
                           const TautProgress *progress, GError **error)
{
    const TautProgress reading = taut_stage_progress(&(TautStage){progress, 0, 0.5});
    const TautProgress running = taut_stage_progress(&(TautStage){progress, 0.5, 0.7});
    g_autoptr(TautRegion) region = source_read(image, drawables, settings->source, &reading, error);
    return region ? taut_job_run(settings->job, region, &running, error) : NULL;
}

static GimpValueArray *perform(GimpProcedure *procedure, bool interactive, GimpImage *image,
                               GimpDrawable **drawables, const Settings *settings, GError **error)
{
    g_auto(ProgressBar) bar = progress_bar_make(_(settings->job->operation->blurb));
    const TautProgress progress = progress_bar_hook(&bar);
    const TautProgress drawing = taut_stage_progress(&(TautStage){&progress, 0.7, 1});
    g_autoptr(TautResult) result = compute(image, drawables, settings, &progress, error);
    if (!result)
        return NULL;

    Target target = settings->target;
    if (interactive && target == TARGET_NONE) {
        progress_bar_hide(&bar);
        target = answer_show(result);
    }

    /* All that can fail comes before the image is touched. */
    g_autoptr(Returns) values = returns_make(procedure, result, error);
    g_auto(Drawing) prepared = {0};
    if (!values || !drawing_prepare(&prepared, image, result, target, &drawing, error))
        return NULL;

    /* Cancel kills the plug-in, so its button goes with the bar before the one change is made. */
    progress_bar_hide(&bar);
    GimpItem *item = NULL;
    if (!drawing_apply(&prepared, &item, error))
        return NULL;
    returns_set_items(procedure, values, (GimpItem *[]){item, NULL});
    if (interactive)
        gimp_displays_flush();
    return g_steal_pointer(&values);
}

static GimpValueArray *run(GimpProcedure *procedure, GimpRunMode mode, GimpImage *image,
                           GimpDrawable **drawables, GimpProcedureConfig *config, void *data)
{
    const TautOperation *operation = data;
    GError *error = NULL;
    g_auto(Settings) settings = {0};
    if (!arguments_read(config, operation, &settings, &error))
        return gimp_procedure_new_return_values(procedure, GIMP_PDB_CALLING_ERROR, error);

    GimpValueArray *values =
        perform(procedure, mode != GIMP_RUN_NONINTERACTIVE, image, drawables, &settings, &error);
    return values ? values
                  : gimp_procedure_new_return_values(procedure, GIMP_PDB_EXECUTION_ERROR, error);
}

static GimpProcedure *create(GimpPlugIn *plug_in, const char *name, const Command *command)
{
    const TautOperation *operation = command->operation;
    GimpProcedure *procedure = gimp_image_procedure_new(plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN,
                                                        run, (void *)operation, NULL);
    gimp_procedure_set_image_types(procedure, "*");
    gimp_procedure_set_sensitivity_mask(procedure, GIMP_PROCEDURE_SENSITIVE_DRAWABLE |
                                                       GIMP_PROCEDURE_SENSITIVE_DRAWABLES |
                                                       GIMP_PROCEDURE_SENSITIVE_NO_DRAWABLES);
    gimp_procedure_set_menu_label(procedure, _(command->menu_label));
    gimp_procedure_add_menu_path(procedure, "<Image>/Select/Taut");
    gimp_procedure_set_documentation(procedure, _(command->blurb), _(operation->help), name);
    gimp_procedure_set_attribution(procedure, "The Taut authors", "The Taut authors", "2026");
    arguments_declare(procedure, operation, command->target);
    returns_declare(procedure, operation);
    return procedure;
}

GList *procedure_list_names(void)
{
    g_autoptr(GArray) commands = list_commands();
    GList *names = NULL;
    for (guint i = 0; i < commands->len; i++) {
        const Command *command = &g_array_index(commands, Command, i);
        names = g_list_append(names, g_strconcat(PREFIX, command->name, NULL));
    }
    return names;
}

GimpProcedure *procedure_create(GimpPlugIn *plug_in, const char *name)
{
    g_autoptr(GArray) commands = list_commands();
    for (guint i = 0; i < commands->len && g_str_has_prefix(name, PREFIX); i++) {
        const Command *command = &g_array_index(commands, Command, i);
        if (g_str_equal(name + strlen(PREFIX), command->name))
            return create(plug_in, name, command);
    }
    return NULL;
}
