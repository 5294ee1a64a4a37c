/* Makes the plain widgets that the dialog's parts share. */
#include "widgets.h"

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

void widget_describe(GtkWidget *control, const char *label, const char *tooltip)
{
    g_autofree char *name = gimp_strip_uline(label);
    atk_object_set_name(gtk_widget_get_accessible(control), name);
    gtk_widget_set_tooltip_text(control, tooltip);
}

GtkWidget *widget_label(GtkWidget *control, const char *label, const char *tooltip)
{
    widget_describe(control, label, tooltip);
    return g_object_new(GTK_TYPE_LABEL, "label", label, "use-underline", TRUE, "mnemonic-widget",
                        control, "xalign", 0.0, NULL);
}

GtkWidget *widget_row(GtkWidget *control, const char *label, const char *tooltip,
                      GtkSizeGroup *labels)
{
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    GtkWidget *text = widget_label(control, label, tooltip);
    gtk_size_group_add_widget(labels, text);
    gtk_container_add(GTK_CONTAINER(row), text);
    gtk_box_pack_start(GTK_BOX(row), control, TRUE, TRUE, 0);
    return row;
}

void widget_add_companion(GtkWidget *row, GtkWidget *control, const char *name, const char *tooltip)
{
    g_autoptr(GList) children = gtk_container_get_children(GTK_CONTAINER(row));
    widget_describe(control, name, tooltip);
    atk_object_add_relationship(gtk_widget_get_accessible(control), ATK_RELATION_LABELLED_BY,
                                gtk_widget_get_accessible(children->data));
    gtk_container_add(GTK_CONTAINER(row), widget_make_optional(control));
}

GtkWidget *widget_step(const char *heading, GtkWidget *control)
{
    return widget_embolden(g_object_new(GTK_TYPE_LABEL, "label", heading, "use-underline", TRUE,
                                        "mnemonic-widget", control, "xalign", 0.0, NULL));
}

GtkWidget *widget_combo(void)
{
    GtkWidget *combo = gtk_combo_box_text_new();
    g_autoptr(GList) cells = gtk_cell_layout_get_cells(GTK_CELL_LAYOUT(combo));
    g_object_set(cells->data, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    gtk_combo_box_set_popup_fixed_width(GTK_COMBO_BOX(combo), FALSE);
    return combo;
}

GtkWidget *widget_add_button(GtkWidget *box, const char *label, const char *tooltip,
                             GCallback on_clicked, void *data)
{
    GtkWidget *button = gtk_button_new_with_mnemonic(label);
    widget_describe(button, label, tooltip);
    gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
    g_signal_connect_swapped(button, "clicked", on_clicked, data);
    gtk_container_add(GTK_CONTAINER(box), button);
    return button;
}

GtkWidget *widget_check_button(const char *label, const char *tooltip)
{
    GtkWidget *button = gtk_check_button_new_with_mnemonic(label);
    widget_describe(button, label, tooltip);
    return button;
}

GtkWidget *widget_paragraph(const char *text)
{
    return g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "wrap-mode",
                        PANGO_WRAP_WORD_CHAR, "max-width-chars", 1, "xalign", 0.0, NULL);
}

GtkWidget *widget_embolden(GtkWidget *label)
{
    gimp_label_set_attributes(GTK_LABEL(label), PANGO_ATTR_WEIGHT, PANGO_WEIGHT_BOLD, -1);
    return label;
}

GtkWidget *widget_make_optional(GtkWidget *widget)
{
    gtk_widget_show_all(widget);
    gtk_widget_set_no_show_all(widget, TRUE);
    return widget;
}

/* The plug-in ends with its dialog, so a clipboard manager is asked to keep the text. */
void widget_copy_text(GtkWidget *widget, const char *text)
{
    GtkClipboard *clipboard = gtk_widget_get_clipboard(widget, GDK_SELECTION_CLIPBOARD);
    gtk_clipboard_set_text(clipboard, text, -1);
    gtk_clipboard_set_can_store(clipboard, NULL, 0);
    gtk_clipboard_store(clipboard);
}
