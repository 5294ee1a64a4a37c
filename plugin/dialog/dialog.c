/* Puts the dialog together. */
#include "dialog.h"

#include "controls.h"
#include "evaluator.h"
#include "exporter.h"
#include "summary.h"
#include "table.h"
#include "watcher.h"

typedef struct {
    GtkWidget *window;
    GimpProcedureConfig *config;
    Ants *ants;
    GtkWidget *sources, *channels, *panel, *exporter;
    Preview *preview;
    Summary *summary;
    Table *table;
    Evaluator *evaluator;
} Dialog;

static void on_scene(Scene *scene, void *data)
{
    const Dialog *dialog = data;
    exporter_show(dialog->exporter, scene);
    if (!scene) {
        summary_set_busy(dialog->summary, ants_are_in_the_way(dialog->ants));
        return;
    }
    g_autofree char *source = NULL;
    g_object_get(dialog->config, "source", &source, NULL);
    option_panel_show(dialog->panel, scene);
    table_show(dialog->table, scene);
    preview_show(dialog->preview, scene);
    summary_show(dialog->summary, scene,
                 !scene->result && g_strcmp0(source, "selection") == 0 &&
                     gimp_image_is_valid(dialog->ants->image) &&
                     gimp_selection_is_empty(dialog->ants->image));
    gtk_dialog_set_response_sensitive(GTK_DIALOG(dialog->window), GTK_RESPONSE_OK, !scene->problem);
}

static void on_image_changed(void *data)
{
    const Dialog *dialog = data;
    /* Reading hides the ants, and the watcher then finds any new channel. */
    if (!ants_are_in_the_way(dialog->ants) && gimp_image_is_valid(dialog->ants->image)) {
        channel_combo_fill(dialog->channels, dialog->config, dialog->ants->image);
        source_combo_fill(dialog->sources, dialog->config, dialog->ants);
    }
    evaluator_reread(dialog->evaluator);
}

static void on_response(Dialog *dialog, gint response)
{
    if (response == GTK_RESPONSE_OK || response == GTK_RESPONSE_CANCEL ||
        response == GTK_RESPONSE_DELETE_EVENT)
        evaluator_stop(dialog->evaluator);
}

static GtkWidget *make_content(const Dialog *dialog)
{
    GtkWidget *above = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    gtk_container_add(GTK_CONTAINER(above), preview_get_widget(dialog->preview));
    GtkWidget *answer = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_box_pack_start(GTK_BOX(answer), summary_get_widget(dialog->summary), TRUE, TRUE, 0);
    gtk_container_add(GTK_CONTAINER(answer), dialog->exporter);
    gtk_container_add(GTK_CONTAINER(above), answer);
    GtkWidget *panes = g_object_new(GTK_TYPE_PANED, "orientation", GTK_ORIENTATION_VERTICAL,
                                    "wide-handle", TRUE, NULL);
    gtk_paned_pack1(GTK_PANED(panes), above, TRUE, FALSE);
    gtk_paned_pack2(GTK_PANED(panes), table_get_widget(dialog->table), TRUE, FALSE);

    GtkWidget *columns = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 16);
    gtk_container_add(GTK_CONTAINER(columns), dialog->panel);
    gtk_container_add(GTK_CONTAINER(columns), panes);
    return columns;
}

/* GimpProcedureDialog lays out arguments or nothing at all, so it is given a box of one empty
 * label, which then makes way. */
static void set_content(GimpProcedureDialog *window, GtkWidget *content)
{
    GtkWidget *placeholder =
        gimp_procedure_dialog_get_label(window, "placeholder", "", FALSE, FALSE);
    GtkWidget *box = gimp_procedure_dialog_fill_box(window, "content", "placeholder", NULL);
    gimp_procedure_dialog_fill(window, "content", NULL);
    gtk_widget_hide(placeholder);
    gtk_box_pack_start(GTK_BOX(box), content, TRUE, TRUE, 0);
    gtk_widget_show_all(content);
}

bool dialog_run(GimpProcedure *procedure, GimpProcedureConfig *config, Ants *ants,
                const TautOperation *only)
{
    ants_hide_if_heavy(ants);
    gimp_ui_init("taut");
    const char *title = only ? _(taut_operation_get_title(only)) : "Taut";
    const bool splits = only && taut_operation_get_kind(only) == TAUT_RESULT_PIECES;
    GtkWidget *sources = source_combo_new(config, ants, splits);
    Dialog dialog = {gimp_procedure_dialog_new(procedure, config, title),
                     config,
                     ants,
                     sources,
                     channel_combo_new(config, ants->image),
                     .exporter = exporter_new(ants->image),
                     .preview = preview_new(ants)};
    dialog.summary = summary_new(config, dialog.preview);
    dialog.table = table_new(dialog.preview);
    dialog.panel =
        option_panel_new(&(PanelParts){config, only, sources, dialog.channels, dialog.preview});
    set_content(GIMP_PROCEDURE_DIALOG(dialog.window), make_content(&dialog));
    gtk_window_set_default_size(GTK_WINDOW(dialog.window), 1320, 690);
    dialog.evaluator = evaluator_new(config, ants, on_scene, &dialog);
    Watcher *watcher = watcher_new(GTK_WINDOW(dialog.window), ants, on_image_changed, &dialog);
    g_signal_connect_swapped(dialog.window, "response", G_CALLBACK(on_response), &dialog);

    const bool accepted = gimp_procedure_dialog_run(GIMP_PROCEDURE_DIALOG(dialog.window));

    g_signal_handlers_disconnect_by_data(dialog.window, &dialog);
    gtk_widget_hide(dialog.window);
    gdk_display_flush(gdk_display_get_default());
    watcher_free(watcher);
    evaluator_free(dialog.evaluator);
    table_free(dialog.table);
    summary_free(dialog.summary);
    gtk_widget_destroy(dialog.panel);
    preview_free(dialog.preview);
    gtk_widget_destroy(dialog.window);
    return accepted;
}
