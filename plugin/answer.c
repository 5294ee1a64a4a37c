/* Words the answer, and lays out its window. */
#include "answer.h"

#include "rounding.h"

#include <libgimp/gimpui.h>

static char *explain(const TautResult *result, const TautVerdict *verdict, bool rounding)
{
    g_autofree char *counts = taut_region_describe(taut_result_get_region(result));
    if (!verdict || verdict->convex)
        return g_steal_pointer(&counts);
    return g_strjoin("\n\n", counts,
                     rounding
                         ? _("An antialiased edge can leave pixels just under the threshold. "
                             "Select > Taut > Grow to Convex Hull adds them.")
                         : _("A pixel is missing when its centre lies inside the convex hull but "
                             "it is not selected."),
                     NULL);
}

Target answer_show(const char *title, const Capture *capture, const TautResult *result)
{
    const TautVerdict *verdict = taut_result_get_verdict(result, 0);
    const bool any_missing = verdict && !verdict->convex;
    g_autofree char *sentence = rounding_describe(capture, result);
    g_autofree char *explanation = explain(result, verdict, rounding_explains(capture, result));

    gimp_ui_init("taut");
    GtkWidget *dialog = gimp_dialog_new(title, "taut-answer", NULL, 0, gimp_standard_help_func,
                                        "taut-answer", NULL);
    if (any_missing) {
        gtk_dialog_add_buttons(GTK_DIALOG(dialog), _("_Select Missing Pixels"), TARGET_SELECTION,
                               _("_Paint on a New Layer"), TARGET_LAYER, NULL);
    }
    gtk_dialog_add_button(GTK_DIALOG(dialog), _("_Close"), GTK_RESPONSE_CLOSE);
    gtk_dialog_set_default_response(GTK_DIALOG(dialog), GTK_RESPONSE_CLOSE);
    gtk_window_set_resizable(GTK_WINDOW(dialog), FALSE);
    gimp_window_set_transient(GTK_WINDOW(dialog));

    GtkWidget *headline = gtk_label_new(sentence);
    gimp_label_set_attributes(GTK_LABEL(headline), PANGO_ATTR_WEIGHT, PANGO_WEIGHT_BOLD,
                              PANGO_ATTR_SCALE, PANGO_SCALE_LARGE, -1);
    gtk_label_set_xalign(GTK_LABEL(headline), 0);
    GtkWidget *details = g_object_new(GTK_TYPE_LABEL, "label", explanation, "wrap", TRUE,
                                      "max-width-chars", 50, "xalign", 0.0, NULL);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 12);
    gtk_container_set_border_width(GTK_CONTAINER(box), 18);
    gtk_container_add(GTK_CONTAINER(box), headline);
    gtk_container_add(GTK_CONTAINER(box), details);
    gtk_container_add(GTK_CONTAINER(gtk_dialog_get_content_area(GTK_DIALOG(dialog))), box);
    gtk_widget_show_all(dialog);
    gtk_widget_grab_focus(
        gtk_dialog_get_widget_for_response(GTK_DIALOG(dialog), GTK_RESPONSE_CLOSE));

    const gint response = gimp_dialog_run(GIMP_DIALOG(dialog));
    gtk_widget_destroy(dialog);
    gdk_display_flush(gdk_display_get_default());
    return response == TARGET_SELECTION || response == TARGET_LAYER ? (Target)response
                                                                    : TARGET_NONE;
}
