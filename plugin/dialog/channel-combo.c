/* The list of the image's channels, bound to the argument "channel-name". */
#include "controls.h"
#include "widgets.h"

static void on_chosen(GtkComboBox *combo, GObject *config)
{
    if (gtk_combo_box_get_active_id(combo))
        g_object_set(config, "channel-name", gtk_combo_box_get_active_id(combo), NULL);
}

/* The setting may name no channel of this image. The one on show then stands, or else the first. */
static void show_setting(GtkComboBox *combo, GParamSpec *spec G_GNUC_UNUSED, GObject *config)
{
    g_autofree char *name = NULL;
    g_object_get(config, "channel-name", &name, NULL);
    if (name && gtk_combo_box_set_active_id(combo, name))
        return;
    if (gtk_combo_box_get_active_id(combo))
        on_chosen(combo, config);
    else if (gtk_tree_model_iter_n_children(gtk_combo_box_get_model(combo), NULL) > 0)
        gtk_combo_box_set_active(combo, 0);
}

void channel_combo_fill(GtkWidget *combo, GimpProcedureConfig *config, GimpImage *image)
{
    const gint row = gtk_combo_box_get_active(GTK_COMBO_BOX(combo));
    const gint n_before =
        gtk_tree_model_iter_n_children(gtk_combo_box_get_model(GTK_COMBO_BOX(combo)), NULL);
    g_autofree char *chosen = g_strdup(gtk_combo_box_get_active_id(GTK_COMBO_BOX(combo)));
    gtk_combo_box_text_remove_all(GTK_COMBO_BOX_TEXT(combo));
    g_autofree GimpChannel **channels = gimp_image_get_channels(image);
    gint count = 0;
    for (; channels && channels[count]; count++) {
        g_autofree char *name = gimp_item_get_name(GIMP_ITEM(channels[count]));
        g_autofree char *valid = g_utf8_make_valid(name, -1);
        gtk_combo_box_text_append(GTK_COMBO_BOX_TEXT(combo), name, valid);
    }
    /* If the name is gone but no channel is, it was renamed. */
    if (chosen && !gtk_combo_box_set_active_id(GTK_COMBO_BOX(combo), chosen) && count == n_before)
        gtk_combo_box_set_active(GTK_COMBO_BOX(combo), row);
    show_setting(GTK_COMBO_BOX(combo), NULL, G_OBJECT(config));
}

GtkWidget *channel_combo_new(GimpProcedureConfig *config, GimpImage *image)
{
    GtkWidget *combo = widget_combo();
    g_signal_connect(combo, "changed", G_CALLBACK(on_chosen), config);
    g_signal_connect_object(config, "notify::channel-name", G_CALLBACK(show_setting), combo,
                            G_CONNECT_SWAPPED);
    channel_combo_fill(combo, config, image);
    return combo;
}
