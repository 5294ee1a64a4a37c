/* Puts the dialog together, and keeps it up with the image. */
#include "dialog.h"

#include "controls.h"
#include "evaluator.h"
#include "summary.h"
#include "table.h"

typedef struct {
    GtkWidget *window;
    GimpProcedureConfig *config;
    GimpImage *image;
    Preview *preview;
    Summary *summary;
    Table *table;
    Evaluator *evaluator;
    char *image_state;
} Dialog;

static void on_scene(Scene *scene, void *data)
{
    const Dialog *dialog = data;
    if (!scene) {
        summary_set_busy(dialog->summary);
        return;
    }
    g_autofree char *source = NULL;
    g_object_get(dialog->config, "source", &source, NULL);
    table_show(dialog->table, scene);
    preview_show(dialog->preview, scene);
    summary_show(dialog->summary, scene,
                 !scene->result && g_strcmp0(source, "selection") == 0 &&
                     gimp_selection_is_empty(dialog->image));
    gtk_dialog_set_response_sensitive(GTK_DIALOG(dialog->window), GTK_RESPONSE_OK, !scene->problem);
}

static void append_ids(GString *text, void *items)
{
    for (GimpItem **item = items; item && *item; item++)
        g_string_append_printf(text, " %d", gimp_item_get_id(*item));
    g_free(items);
}

/* GIMP does not tell a plug-in of changes, and this much is cheap to ask. */
static char *describe_image_state(GimpImage *image)
{
    gboolean any = FALSE;
    gint bounds[4] = {0};
    gimp_selection_bounds(image, &any, &bounds[0], &bounds[1], &bounds[2], &bounds[3]);
    GString *state = g_string_new(NULL);
    g_string_printf(state, "%d %d %d %d %d", any, bounds[0], bounds[1], bounds[2], bounds[3]);
    append_ids(state, (void *)gimp_image_get_selected_layers(image));
    append_ids(state, (void *)gimp_image_get_selected_paths(image));
    return g_string_free(state, FALSE);
}

/* The user may have gone to make the selection that the dialog asked for. */
static void on_activated(Dialog *dialog)
{
    if (!gtk_window_is_active(GTK_WINDOW(dialog->window)) || !gimp_image_is_valid(dialog->image))
        return;
    g_autofree char *before = dialog->image_state;
    dialog->image_state = describe_image_state(dialog->image);
    if (!g_str_equal(before, dialog->image_state))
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
    GtkWidget *middle = gtk_box_new(GTK_ORIENTATION_VERTICAL, 8);
    gtk_container_add(GTK_CONTAINER(middle), preview_get_widget(dialog->preview));
    gtk_container_add(GTK_CONTAINER(middle), summary_get_widget(dialog->summary));
    gtk_container_add(GTK_CONTAINER(middle), table_get_widget(dialog->table));

    GtkWidget *columns = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12);
    gtk_container_add(GTK_CONTAINER(columns), operation_list_new(dialog->config));
    gtk_container_add(GTK_CONTAINER(columns), middle);
    gtk_container_add(GTK_CONTAINER(columns), option_panel_new(dialog->config, dialog->image));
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

bool dialog_run(GimpProcedure *procedure, GimpProcedureConfig *config, GimpImage *image)
{
    gimp_ui_init("taut");
    Dialog dialog = {gimp_procedure_dialog_new(procedure, config, "Taut"), config, image,
                     .preview = preview_new(image)};
    dialog.summary = summary_new(config, dialog.preview);
    dialog.table = table_new(image, dialog.preview);
    dialog.image_state = describe_image_state(image);
    set_content(GIMP_PROCEDURE_DIALOG(dialog.window), make_content(&dialog));
    gtk_window_set_default_size(GTK_WINDOW(dialog.window), 1200, 690);
    dialog.evaluator = evaluator_new(config, image, on_scene, &dialog);
    g_signal_connect_swapped(dialog.window, "notify::is-active", G_CALLBACK(on_activated), &dialog);
    g_signal_connect_swapped(dialog.window, "response", G_CALLBACK(on_response), &dialog);

    const bool accepted = gimp_procedure_dialog_run(GIMP_PROCEDURE_DIALOG(dialog.window));

    g_signal_handlers_disconnect_by_data(dialog.window, &dialog);
    gtk_widget_hide(dialog.window);
    gdk_display_flush(gdk_display_get_default());
    evaluator_free(dialog.evaluator);
    table_free(dialog.table);
    summary_free(dialog.summary);
    preview_free(dialog.preview);
    gtk_widget_destroy(dialog.window);
    g_free(dialog.image_state);
    return accepted;
}
