/* Which holes to fill: none, all, or those under a size. */
#include "controls.h"
#include "widgets.h"

typedef struct {
    GObject *config;
    GtkWidget *combo, *size;
    bool busy; /* with a change that began here or in the config */
} Control;

static const double usual_size = 20;

static void write_setting(Control *control)
{
    const char *chosen = gtk_combo_box_get_active_id(GTK_COMBO_BOX(control->combo));
    const bool sized = g_strcmp0(chosen, "small") == 0;
    gtk_widget_set_visible(control->size, sized);
    if (control->busy || !chosen)
        return;
    g_autofree char *size =
        g_strdup_printf("%d", gtk_spin_button_get_value_as_int(GTK_SPIN_BUTTON(control->size)));
    control->busy = true;
    g_object_set(control->config, "fill-holes", sized ? size : chosen, NULL);
    control->busy = false;
}

static void show_setting(GObject *combo)
{
    Control *control = g_object_get_data(combo, "control");
    if (control->busy)
        return;
    g_autofree char *text = NULL;
    g_object_get(control->config, "fill-holes", &text, NULL);
    const double size = text ? g_ascii_strtod(text, NULL) : 0;
    control->busy = true;
    if (size > 0)
        gtk_spin_button_set_value(GTK_SPIN_BUTTON(control->size), size);
    gtk_combo_box_set_active_id(GTK_COMBO_BOX(combo), size > 0 ? "small" : text);
    control->busy = false;
}

GtkWidget *holes_control_new(GimpProcedureConfig *config, GtkSizeGroup *labels)
{
    const TautOption *option = &taut_option_fill_holes;
    Control *control = g_new(Control, 1);
    *control =
        (Control){G_OBJECT(config), widget_combo(),
                  gtk_spin_button_new_with_range(1, taut_option_get_maximum(option), 1), false};
    g_object_set_data_full(G_OBJECT(control->combo), "control", control, g_free);
    g_object_set(control->size, "value", usual_size, "width-chars", 4, "max-width-chars", 4, NULL);
    GtkComboBoxText *combo = GTK_COMBO_BOX_TEXT(control->combo);
    gtk_combo_box_text_append(combo, "0", _("None"));
    gtk_combo_box_text_append(combo, "all", _("All"));
    gtk_combo_box_text_append(combo, "small", _("Under"));
    g_signal_connect_swapped(combo, "changed", G_CALLBACK(write_setting), control);
    g_signal_connect_swapped(control->size, "value-changed", G_CALLBACK(write_setting), control);
    g_signal_connect_object(config, "notify::fill-holes", G_CALLBACK(show_setting), combo,
                            G_CONNECT_SWAPPED);

    GtkWidget *row = widget_row(control->combo, _(taut_option_get_label(option)),
                                _("Fill holes, with whatever lies in them"), labels);
    widget_add_companion(row, control->size, _("Size of holes"), _(taut_option_get_blurb(option)));
    show_setting(G_OBJECT(combo));
    return row;
}
