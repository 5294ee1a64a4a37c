/* The choice of a background, with a button for its colour. */
#include "controls.h"
#include "widgets.h"

typedef struct {
    GObject *config;
    GtkWidget *combo, *button;
    bool busy; /* with a change that began here or in the config */
} Control;

static void write_setting(Control *control)
{
    const char *chosen = gtk_combo_box_get_active_id(GTK_COMBO_BOX(control->combo));
    const bool coloured = g_strcmp0(chosen, "colour") == 0;
    gtk_widget_set_visible(control->button, coloured);
    if (control->busy || !chosen)
        return;
    GeglColor *colour = gimp_color_button_get_color(GIMP_COLOR_BUTTON(control->button));
    uint8_t rgb[3];
    gegl_color_get_pixel(colour, babl_format("R'G'B' u8"), rgb);
    g_object_unref(colour);
    g_autofree char *text = g_strdup_printf("#%02x%02x%02x", rgb[0], rgb[1], rgb[2]);
    control->busy = true;
    g_object_set(control->config, "background", coloured ? text : chosen, NULL);
    control->busy = false;
}

static void show_setting(GObject *combo)
{
    Control *control = g_object_get_data(combo, "control");
    if (control->busy)
        return;
    g_autofree char *text = NULL;
    g_object_get(control->config, "background", &text, NULL);
    control->busy = true;
    if (text && *text == '#') {
        GeglColor *colour = gegl_color_new(text);
        gimp_color_button_set_color(GIMP_COLOR_BUTTON(control->button), colour);
        g_object_unref(colour);
    }
    gtk_combo_box_set_active_id(GTK_COMBO_BOX(combo), text && *text == '#' ? "colour" : text);
    control->busy = false;
}

GtkWidget *background_control_new(GimpProcedureConfig *config, GtkSizeGroup *labels)
{
    GeglColor *white = gegl_color_new("white");
    Control *control = g_new(Control, 1);
    *control = (Control){
        G_OBJECT(config), widget_combo(),
        gimp_color_button_new(_("Background colour"), 24, 16, white, GIMP_COLOR_AREA_FLAT), false};
    g_object_unref(white);
    g_object_set_data_full(G_OBJECT(control->combo), "control", control, g_free);
    GtkComboBoxText *combo = GTK_COMBO_BOX_TEXT(control->combo);
    gtk_combo_box_text_append(combo, "auto", _("That of the border"));
    gtk_combo_box_text_append(combo, "none", _("Black, or 0"));
    gtk_combo_box_text_append(combo, "colour", _("This colour"));
    g_signal_connect_swapped(combo, "changed", G_CALLBACK(write_setting), control);
    g_signal_connect_swapped(control->button, "color-changed", G_CALLBACK(write_setting), control);
    g_signal_connect_object(config, "notify::background", G_CALLBACK(show_setting), combo,
                            G_CONNECT_SWAPPED);

    GtkWidget *row = widget_row(control->combo, _(taut_option_get_label(&taut_option_background)),
                                _("What is not part of any object, besides transparency"), labels);
    widget_add_companion(row, control->button, _("Background colour"), _("Choose the colour"));
    show_setting(G_OBJECT(combo));
    return row;
}
