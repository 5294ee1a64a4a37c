/* Registers the procedures and their menu items. */
#include "procedure.h"

#include "arguments.h"
#include "returns.h"
#include "run.h"

#define DIALOG_PROCEDURE "plug-in-taut"

typedef struct {
    const char *name; /* after "plug-in-taut-" */
    const char *menu_label, *blurb;
    const char *operation;
    Defaults defaults;
} Command;

/* A menu item takes no options, so a much wanted choice of them gets an item of its own. */
static const Command shortcuts[] = {
    {"select-hull",
     N_("_Grow to Convex Hull"),
     N_("Select every pixel whose centre lies in the convex hull of the selection"),
     "hull",
     {.output = "selection"}},
    {"select-path",
     N_("_Exact Selection from Path"),
     N_("Select every pixel whose centre lies inside the path or on it"),
     "trace",
     {.source = "path", .output = "selection"}},
    {"split-layer",
     N_("_Split Layer into Islands"),
     N_("Make a layer of each separate piece of this layer"),
     "split",
     {"alpha", "1", "layer"}},
};

static GArray *list_commands(void)
{
    GArray *commands = g_array_new(FALSE, FALSE, sizeof(Command));
    const TautOperation *operation = NULL;
    for (size_t i = 0; (operation = taut_operation_at(i)); i++) {
        const Command command = {taut_operation_get_name(operation),
                                 taut_operation_get_menu_label(operation),
                                 taut_operation_get_blurb(operation),
                                 taut_operation_get_name(operation), defaults_for(operation)};
        g_array_append_val(commands, command);
    }
    return g_array_append_vals(commands, shortcuts, G_N_ELEMENTS(shortcuts));
}

static char *name_of(const Command *command)
{
    return g_strconcat(DIALOG_PROCEDURE "-", command->name, NULL);
}

static GimpProcedure *create(GimpPlugIn *plug_in, const char *name, const TautOperation *operation,
                             const char *menu_label)
{
    GimpProcedure *procedure = gimp_image_procedure_new(plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN,
                                                        run_procedure, (void *)operation, NULL);
    gimp_procedure_set_image_types(procedure, "*");
    gimp_procedure_set_sensitivity_mask(procedure, GIMP_PROCEDURE_SENSITIVE_DRAWABLE |
                                                       GIMP_PROCEDURE_SENSITIVE_DRAWABLES |
                                                       GIMP_PROCEDURE_SENSITIVE_NO_DRAWABLES);
    if (menu_label) {
        gimp_procedure_set_menu_label(procedure, _(menu_label));
        gimp_procedure_add_menu_path(procedure, "<Image>/Select/Taut");
    }
    gimp_procedure_set_attribution(procedure, "The Taut authors", "The Taut authors", "2026");
    returns_declare(procedure, operation);
    return procedure;
}

static GimpProcedure *create_dialog_procedure(GimpPlugIn *plug_in)
{
    GimpProcedure *procedure = create(plug_in, DIALOG_PROCEDURE, NULL, N_("_All Operations..."));
    gimp_procedure_set_documentation(
        procedure, _("Check, trace, measure or split a shape, with a live preview"),
        _("Opens a dialog with every operation of Taut. Scripts are better served by the "
          "procedure of each operation."),
        DIALOG_PROCEDURE);
    arguments_declare_all(procedure);
    return procedure;
}

GList *procedure_list_names(void)
{
    g_autoptr(GArray) commands = list_commands();
    GList *names = g_list_append(NULL, g_strdup(DIALOG_PROCEDURE));
    for (guint i = 0; i < commands->len; i++)
        names = g_list_append(names, name_of(&g_array_index(commands, Command, i)));
    return names;
}

GimpProcedure *procedure_create(GimpPlugIn *plug_in, const char *name)
{
    if (g_str_equal(name, DIALOG_PROCEDURE))
        return create_dialog_procedure(plug_in);
    g_autoptr(GArray) commands = list_commands();
    for (guint i = 0; i < commands->len; i++) {
        const Command *command = &g_array_index(commands, Command, i);
        g_autofree char *known = name_of(command);
        if (!g_str_equal(name, known))
            continue;
        const TautOperation *operation = taut_operation_find(command->operation, NULL);
        GimpProcedure *procedure = create(plug_in, name, operation, command->menu_label);
        gimp_procedure_set_documentation(procedure, _(command->blurb),
                                         _(taut_operation_get_help(operation)), name);
        arguments_declare(procedure, operation, command->defaults);
        return procedure;
    }
    return NULL;
}
