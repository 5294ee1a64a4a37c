/* Registers the procedures and their menu items. */
#include "procedure.h"

#include "arguments.h"
#include "command.h"
#include "returns.h"
#include "run.h"

#define DIALOG_PROCEDURE "plug-in-taut"

typedef struct {
    const char *name; /* after "plug-in-taut-" */
    const char *menu_label, *blurb;
    const char *operation;
    Defaults defaults;
    bool with_dialog;
    GimpRunImageFunc run; /* if not run_operation() */
} Entry;

/* A menu item takes no options, so a much wanted choice of them gets an item of its own. */
static const Entry shortcuts[] = {
    {"select-hull", N_("_Grow to Convex Hull"),
     N_("Select every pixel whose centre lies in the convex hull of the selection"), "hull",
     .defaults = {.output = "selection"}},
    {"select-path", N_("_Exact Selection from Path"),
     N_("Select every pixel whose centre lies inside the path or on it"), "trace",
     .defaults = {.source = "path", .output = "selection"}},
    {"split-layer", N_("_Split Layer into Islands"),
     N_("Make a layer of each sprite or other separate piece of this layer"), "split",
     .defaults = {"alpha", "1", .output = "layer"}, .run = run_split_layer},
    {"divide-scan", N_("_Divide Scan"),
     N_("Crop and straighten each photo of this scan, and open it as a new image"), "split",
     .defaults = {"auto", .output = "images", .order = "rows", .straighten = "true"}},
};

static GArray *list_entries(void)
{
    GArray *entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    const TautOperation *operation = NULL;
    for (size_t i = 0; (operation = taut_operation_at(i)); i++) {
        const char *name = taut_operation_get_name(operation);
        const char *label = taut_operation_get_menu_label(operation);
        const bool label_opens_dialog = label && g_str_has_suffix(label, "...");
        Entry entry = {name, label_opens_dialog ? NULL : label, taut_operation_get_blurb(operation),
                       name, .defaults = defaults_for(operation)};
        g_array_append_val(entries, entry);
        if (label_opens_dialog) {
            entry.menu_label = label;
            entry.with_dialog = true;
            g_array_append_val(entries, entry);
        }
    }
    return g_array_append_vals(entries, shortcuts, G_N_ELEMENTS(shortcuts));
}

static char *name_of(const Entry *entry)
{
    return g_strconcat(DIALOG_PROCEDURE "-", entry->name, entry->with_dialog ? "-dialog" : "",
                       NULL);
}

/* The texts are in English. */
static void describe(GimpProcedure *procedure, const char *menu_label, const char *blurb,
                     const char *help, const char *help_id)
{
    /* No image types, since an image without layers has none. */
    gimp_procedure_set_sensitivity_mask(procedure, GIMP_PROCEDURE_SENSITIVE_DRAWABLE |
                                                       GIMP_PROCEDURE_SENSITIVE_DRAWABLES |
                                                       GIMP_PROCEDURE_SENSITIVE_NO_DRAWABLES);
    if (menu_label) {
        gimp_procedure_set_menu_label(procedure, _(menu_label));
        gimp_procedure_add_menu_path(procedure, "<Image>/Select/Taut");
    }
    /* GIMP's search reads labels and tooltips, but not the names of menus. */
    g_autofree char *tooltip = g_strdup_printf("%s (Taut)", _(blurb));
    gimp_procedure_set_documentation(procedure, tooltip, _(help), help_id);
    gimp_procedure_set_attribution(procedure, "The Taut authors", "The Taut authors", "2026");
}

/* With every operation, if `only` is NULL. */
static GimpProcedure *create_dialog(GimpPlugIn *plug_in, const char *name,
                                    const TautOperation *only, const char *menu_label,
                                    const char *blurb)
{
    GimpProcedure *procedure = gimp_image_procedure_new(plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN,
                                                        run_dialog, (void *)only, NULL);
    describe(procedure, menu_label, blurb,
             N_("Opens a dialog with a live preview. Scripts are better served by the procedure "
                "of each operation."),
             "taut-dialog");
    arguments_declare_all(procedure, only);
    returns_declare(procedure, NULL);
    return procedure;
}

static GimpProcedure *create(GimpPlugIn *plug_in, const char *name, const Entry *entry)
{
    const TautOperation *operation = taut_operation_find(entry->operation, NULL);
    if (entry->with_dialog)
        return create_dialog(plug_in, name, operation, entry->menu_label, entry->blurb);
    GimpProcedure *procedure =
        command_new(plug_in, name, entry->run ? entry->run : run_operation, (void *)operation);
    describe(procedure, entry->menu_label, entry->blurb, taut_operation_get_help(operation), name);
    arguments_declare(procedure, operation, entry->defaults);
    returns_declare(procedure, operation);
    return procedure;
}

GList *procedure_list_names(void)
{
    g_autoptr(GArray) entries = list_entries();
    GList *names = g_list_append(NULL, g_strdup(DIALOG_PROCEDURE));
    for (guint i = 0; i < entries->len; i++)
        names = g_list_append(names, name_of(&g_array_index(entries, Entry, i)));
    return names;
}

GimpProcedure *procedure_create(GimpPlugIn *plug_in, const char *name)
{
    if (g_str_equal(name, DIALOG_PROCEDURE)) {
        return create_dialog(plug_in, name, NULL, N_("_Taut Operation..."),
                             N_("Choose among all operations, with a live preview"));
    }
    g_autoptr(GArray) entries = list_entries();
    for (guint i = 0; i < entries->len; i++) {
        const Entry *entry = &g_array_index(entries, Entry, i);
        g_autofree char *known = name_of(entry);
        if (g_str_equal(name, known))
            return create(plug_in, name, entry);
    }
    return NULL;
}
