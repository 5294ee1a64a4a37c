/* The headline, the facts and the buttons under the preview. */
#include "summary.h"

#include "widgets.h"

#include <libgimp/gimpui.h>

struct Summary {
    GtkWidget *widget, *spinner, *warning, *headline, *facts, *caveat, *lesson;
    GtkWidget *automatic, *copy, *teach;
    GObject *config;
    Preview *preview;
    Scene *scene;
    guint busy_timer;
};

/* Most answers come sooner, and the old one may stay until then. */
static const guint busy_milliseconds = 250;

static void use_automatic(const Summary *summary)
{
    g_object_set(summary->config, "source", "auto", NULL);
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
    summary->automatic = widget_add_button(line, _("Use the _Automatic Source"),
                                           _("Find the shapes in the selected layer instead"),
                                           G_CALLBACK(use_automatic), summary);
    summary->copy = widget_add_button(line, _("Copy _Word"),
                                      _("Copy the start and the Freeman word of each contour"),
                                      G_CALLBACK(copy_words), summary);
    summary->teach =
        widget_check_button(_("Show L_yndon factors"),
                            _("Colour the words that the convexity test cuts the outline into"));
    g_signal_connect_swapped(summary->teach, "toggled", G_CALLBACK(update_teaching), summary);
    gtk_container_add(GTK_CONTAINER(line), summary->teach);
    gtk_widget_hide(widget_make_optional(summary->automatic));
    widget_make_optional(summary->copy);
    widget_make_optional(summary->teach);
    return line;
}

static GtkWidget *add_line(GtkWidget *box)
{
    GtkWidget *line = widget_paragraph("");
    gtk_container_add(GTK_CONTAINER(box), widget_make_optional(line));
    gtk_widget_hide(line);
    return line;
}

Summary *summary_new(GimpProcedureConfig *config, Preview *preview)
{
    Summary *summary = g_new0(Summary, 1);
    summary->config = G_OBJECT(config);
    summary->preview = preview;
    summary->widget = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    gtk_container_add(GTK_CONTAINER(summary->widget), make_headline(summary));
    summary->facts = add_line(summary->widget);
    summary->caveat = add_line(summary->widget);
    summary->lesson = add_line(summary->widget);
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
    gtk_widget_hide(summary->caveat);
    return G_SOURCE_REMOVE;
}

void summary_set_busy(Summary *summary, bool at_once)
{
    gtk_spinner_start(GTK_SPINNER(summary->spinner));
    if (!summary->busy_timer)
        summary->busy_timer = g_timeout_add(at_once ? 0 : busy_milliseconds, say_busy, summary);
}

void summary_show(Summary *summary, Scene *scene, bool offer_automatic)
{
    scene_unref(summary->scene);
    summary->scene = scene_ref(scene);
    g_clear_handle_id(&summary->busy_timer, g_source_remove);
    g_object_set(summary->spinner, "active", scene->is_draft, NULL);
    g_autofree char *headline =
        g_utf8_make_valid(scene->problem ? scene->problem : scene->headline, -1);
    gtk_label_set_text(GTK_LABEL(summary->headline), headline);
    widget_show_text(summary->facts, scene->facts);
    widget_show_text(summary->caveat, scene->caveat);
    gtk_label_set_text(GTK_LABEL(summary->lesson), scene->lesson ? scene->lesson : "");
    gtk_widget_set_visible(summary->warning, scene->problem || scene->caveat);
    gtk_widget_set_visible(summary->automatic, offer_automatic);
    /* Words explain the convexity test, and are what an outline of one input consists of. */
    const bool tests = scene_is_of_kind(scene, TAUT_RESULT_VERDICT);
    const bool traces = scene_is_of_kind(scene, TAUT_RESULT_CONTOURS) &&
                        !taut_result_get_input(scene->result, 1) && !scene->has_labels;
    const bool has_words =
        (tests || traces) && taut_region_count_contours(scene_get_contours(scene)) > 0;
    gtk_widget_set_visible(summary->copy, has_words);
    gtk_widget_set_visible(summary->teach, has_words && tests);
    update_teaching(summary);
}
