/* The headline, the facts and the buttons under the preview. */
#include "summary.h"

#include "widgets.h"

#include <libgimp/gimpui.h>

struct Summary {
    GtkWidget *widget, *spinner, *warning, *headline, *facts, *lesson;
    GtkWidget *alpha, *copy, *teach;
    GObject *config;
    Preview *preview;
    Scene *scene;
    guint busy_timer;
};

/* Most answers come sooner, and the old one may stay until then. */
static const guint busy_milliseconds = 250;

static void use_alpha(const Summary *summary)
{
    g_object_set(summary->config, "source", "alpha", NULL);
}

/* In the form that the typed chain takes. */
static void copy_words(const Summary *summary)
{
    const TautRegion *region = scene_get_contours(summary->scene);
    g_autoptr(GString) text = g_string_new(NULL);
    for (size_t i = 0; region && i < taut_region_count_contours(region); i++) {
        const TautContour contour = taut_region_get_contour(region, i);
        g_string_append_printf(text, "%s%d %d %s", i ? "\n" : "", contour.x, contour.y,
                               contour.word);
    }
    widget_copy_text(summary->widget, text->str);
}

static void update_teaching(const Summary *summary)
{
    const bool teaching = gtk_widget_get_visible(summary->teach) &&
                          gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(summary->teach));
    gtk_widget_set_visible(summary->lesson, teaching);
    preview_set_teaching(summary->preview, teaching);
}

static GtkWidget *make_headline(Summary *summary)
{
    summary->warning = widget_make_optional(
        gtk_image_new_from_icon_name(GIMP_ICON_DIALOG_WARNING, GTK_ICON_SIZE_LARGE_TOOLBAR));
    gtk_widget_hide(summary->warning);
    summary->headline = widget_embolden(widget_paragraph(_("Working...")));
    summary->spinner = gtk_spinner_new();
    widget_describe(summary->spinner, _("Working"), NULL);
    GtkWidget *line = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_container_add(GTK_CONTAINER(line), summary->warning);
    gtk_box_pack_start(GTK_BOX(line), summary->headline, TRUE, TRUE, 0);
    gtk_container_add(GTK_CONTAINER(line), summary->spinner);
    return line;
}

static GtkWidget *make_buttons(Summary *summary)
{
    GtkWidget *line = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12);
    summary->alpha = widget_add_button(line, _("Use La_yer Alpha"),
                                       _("Take the shape of the selected layers instead"),
                                       G_CALLBACK(use_alpha), summary);
    summary->copy = widget_add_button(line, _("Copy Wor_d"),
                                      _("Copy the start and the Freeman word of each contour"),
                                      G_CALLBACK(copy_words), summary);
    summary->teach =
        widget_check_button(_("Show L_yndon factors"),
                            _("Colour the words that the convexity test cuts the outline into"));
    g_signal_connect_swapped(summary->teach, "toggled", G_CALLBACK(update_teaching), summary);
    gtk_container_add(GTK_CONTAINER(line), summary->teach);
    gtk_widget_hide(widget_make_optional(summary->alpha));
    widget_make_optional(summary->copy);
    widget_make_optional(summary->teach);
    return line;
}

Summary *summary_new(GimpProcedureConfig *config, Preview *preview)
{
    Summary *summary = g_new0(Summary, 1);
    summary->config = G_OBJECT(config);
    summary->preview = preview;
    summary->facts = widget_paragraph(" ");
    summary->lesson = widget_make_optional(widget_paragraph(""));
    gtk_widget_hide(summary->lesson);
    summary->widget = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    gtk_container_add(GTK_CONTAINER(summary->widget), make_headline(summary));
    gtk_container_add(GTK_CONTAINER(summary->widget), summary->facts);
    gtk_container_add(GTK_CONTAINER(summary->widget), summary->lesson);
    gtk_container_add(GTK_CONTAINER(summary->widget), make_buttons(summary));
    return summary;
}

void summary_free(Summary *summary)
{
    g_clear_handle_id(&summary->busy_timer, g_source_remove);
    scene_unref(summary->scene);
    g_free(summary);
}

GtkWidget *summary_get_widget(const Summary *summary)
{
    return summary->widget;
}

static gboolean say_busy(void *data)
{
    Summary *summary = data;
    summary->busy_timer = 0;
    gtk_widget_hide(summary->warning);
    gtk_label_set_text(GTK_LABEL(summary->headline), _("Working..."));
    gtk_label_set_text(GTK_LABEL(summary->facts), "");
    return G_SOURCE_REMOVE;
}

void summary_set_busy(Summary *summary, bool at_once)
{
    gtk_spinner_start(GTK_SPINNER(summary->spinner));
    if (!summary->busy_timer)
        summary->busy_timer = g_timeout_add(at_once ? 0 : busy_milliseconds, say_busy, summary);
}

void summary_show(Summary *summary, Scene *scene, bool offer_alpha)
{
    scene_unref(summary->scene);
    summary->scene = scene_ref(scene);
    g_clear_handle_id(&summary->busy_timer, g_source_remove);
    gtk_spinner_stop(GTK_SPINNER(summary->spinner));
    g_autofree char *headline =
        g_utf8_make_valid(scene->problem ? scene->problem : scene->headline, -1);
    gtk_label_set_text(GTK_LABEL(summary->headline), headline);
    gtk_label_set_text(GTK_LABEL(summary->facts), scene->result ? scene->facts : "");
    gtk_label_set_text(GTK_LABEL(summary->lesson), scene->result ? scene->lesson : "");
    gtk_widget_set_visible(summary->warning, scene->problem != NULL);
    gtk_widget_set_visible(summary->alpha, offer_alpha);
    const bool has_words = scene->result && !scene_is_of_kind(scene, TAUT_RESULT_TABLE);
    gtk_widget_set_visible(summary->copy,
                           has_words && taut_region_count_contours(scene_get_contours(scene)) > 0);
    gtk_widget_set_visible(
        summary->teach, has_words && !taut_result_get_input(scene->result, 1) &&
                            taut_region_count_contours(taut_result_get_region(scene->result)) > 0);
    update_teaching(summary);
}
