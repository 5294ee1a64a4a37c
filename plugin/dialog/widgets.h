/* Every control is made through these, so that none lacks a mnemonic, a tooltip or an accessible
 * name. Labels are translated already, and have a mnemonic. */
#pragma once

#include <gtk/gtk.h>

void widget_describe(GtkWidget *control, const char *label, const char *tooltip);

/* Describes a control that has no label of its own, and returns one for it. */
GtkWidget *widget_label(GtkWidget *control, const char *label, const char *tooltip);

/* The control beside its label, which is as wide as the others of the group. */
GtkWidget *widget_row(GtkWidget *control, const char *label, const char *tooltip,
                      GtkSizeGroup *labels);

/* Ends a row with a second control, which shares the row's label and may be hidden. */
void widget_add_companion(GtkWidget *row, GtkWidget *control, const char *name,
                          const char *tooltip);

/* The heading of one of the three steps. It leads to a control that keeps its own name. */
GtkWidget *widget_step(const char *heading, GtkWidget *control);

/* A list of texts that does not widen the dialog. */
GtkWidget *widget_combo(void);

/* `on_clicked` is called with `data` first. */
GtkWidget *widget_add_button(GtkWidget *box, const char *label, const char *tooltip,
                             GCallback on_clicked, void *data);
GtkWidget *widget_check_button(const char *label, const char *tooltip);

/* Text that wraps instead of widening the dialog. */
GtkWidget *widget_paragraph(const char *text);
GtkWidget *widget_embolden(GtkWidget *label);

/* Shows it with its children, and then keeps gtk_widget_show_all() from deciding for it. */
GtkWidget *widget_make_optional(GtkWidget *widget);

void widget_copy_text(GtkWidget *widget, const char *text);
