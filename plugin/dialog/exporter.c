/* Asks for a file, a format and the classes, and remembers them for the next image. */
#include "exporter.h"

#include "export.h"
#include "widgets.h"

#include <string.h>

/* Not among the dialog's settings, which Cancel would forget. */
#define MEMORY "taut-export"

typedef struct {
    const char *name, *extension, *label;
} FileType;

static const FileType types[] = {
    {"json", "json", "JSON"},
    {"csv", "csv", "CSV"},
    {"svg", "svg", "SVG"},
    {"geojson", "geojson", "GeoJSON"},
    {"coco", "json", N_("COCO annotations")},
    {"yolo", "txt", N_("YOLO labels")},
    {"fc", "fc", N_("Freeman chains")},
    {"text", "txt", N_("Plain text")},
};

typedef struct {
    GtkWidget *chooser, *formats, *class_rows, *classes, *one_class, *problem;
    Scene *scene; /* held, since the dialog's can change while the chooser is open */
    GimpImage *image;
} Question;

static void free_question(void *data)
{
    Question *question = data;
    scene_unref(question->scene);
    g_free(question);
}

static const FileType *get_type(const Question *question)
{
    const char *name = gtk_combo_box_get_active_id(GTK_COMBO_BOX(question->formats));
    for (size_t i = 1; i < G_N_ELEMENTS(types); i++) {
        if (g_strcmp0(types[i].name, name) == 0)
            return &types[i];
    }
    return &types[0];
}

static bool has_classes(const FileType *type)
{
    return taut_format_has_classes(taut_format_find(type->name, NULL));
}

static void name_after(const Question *question, const char *name)
{
    const char *dot = strrchr(name, '.');
    const size_t length =
        dot && !strchr(dot, G_DIR_SEPARATOR) ? (size_t)(dot - name) : strlen(name);
    g_autofree char *renamed =
        g_strdup_printf("%.*s.%s", (int)length, name, get_type(question)->extension);
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(question->chooser), renamed);
}

static void on_format_changed(const Question *question)
{
    g_autofree char *name = gtk_file_chooser_get_current_name(GTK_FILE_CHOOSER(question->chooser));
    name_after(question, name);
    gtk_widget_set_sensitive(question->class_rows, has_classes(get_type(question)));
    gtk_widget_hide(question->problem);
}

static void remember(const Question *question, const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(GVariant) values = g_variant_ref_sink(g_variant_new(
        "(sss^ay)", get_type(question)->name, gtk_entry_get_text(GTK_ENTRY(question->classes)),
        gtk_entry_get_text(GTK_ENTRY(question->one_class)), folder));
    g_autofree char *text = g_variant_print(values, FALSE);
    GimpParasite *parasite =
        gimp_parasite_new(MEMORY, GIMP_PARASITE_PERSISTENT, (guint32)strlen(text), text);
    gimp_attach_parasite(parasite);
    gimp_parasite_free(parasite);
}

static void recall(const Question *question)
{
    GimpParasite *parasite = gimp_get_parasite(MEMORY);
    if (!parasite)
        return;
    guint32 size = 0;
    const char *text = gimp_parasite_get_data(parasite, &size);
    g_autoptr(GVariant) values =
        text ? g_variant_parse(G_VARIANT_TYPE("(sssay)"), text, text + size, NULL, NULL) : NULL;
    gimp_parasite_free(parasite);
    if (!values)
        return;
    const char *format = NULL;
    const char *classes = NULL;
    const char *one_class = NULL;
    const char *folder = NULL;
    g_variant_get(values, "(&s&s&s^&ay)", &format, &classes, &one_class, &folder);
    gtk_combo_box_set_active_id(GTK_COMBO_BOX(question->formats), format);
    gtk_entry_set_text(GTK_ENTRY(question->classes), classes);
    gtk_entry_set_text(GTK_ENTRY(question->one_class), one_class);
    if (g_file_test(folder, G_FILE_TEST_IS_DIR))
        gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(question->chooser), folder);
}

/* As for the command, an extension that names a format decides, but not against coco or yolo. */
static Export read_export(const Question *question, const char *path)
{
    const FileType *type = get_type(question);
    const TautFormat *chosen = taut_format_find(type->name, NULL);
    if (has_classes(type)) {
        return (Export){chosen, gtk_entry_get_text(GTK_ENTRY(question->classes)),
                        gtk_entry_get_text(GTK_ENTRY(question->one_class))};
    }
    const char *dot = strrchr(path, '.');
    g_autofree char *extension = g_ascii_strdown(dot ? dot + 1 : "", -1);
    const TautFormat *spelled = taut_format_find(extension, NULL);
    return (Export){.format = spelled ? spelled : chosen};
}

/* After a failure the chooser stays, so that the name or the classes can be mended. */
static void on_response(const Question *question, gint response)
{
    g_autofree char *path = gtk_file_chooser_get_filename(GTK_FILE_CHOOSER(question->chooser));
    g_autoptr(GError) error = NULL;
    if (response == GTK_RESPONSE_ACCEPT && !path)
        return;
    if (response == GTK_RESPONSE_ACCEPT &&
        (gimp_image_is_valid(question->image) ||
         taut_fail(&error, TAUT_ERROR_INPUT, _("The image has been closed."))) &&
        export_write(read_export(question, path), question->scene->result, question->image, path,
                     &error))
        remember(question, path);
    if (!error) {
        gtk_widget_destroy(question->chooser);
        return;
    }
    g_autofree char *text = g_strdup_printf(_("Nothing was saved: %s"), error->message);
    widget_show_text(question->problem, text);
}

static GtkWidget *add_entry(const Question *question, const TautOption *option, const char *hint,
                            GtkSizeGroup *labels)
{
    GtkWidget *entry =
        g_object_new(GTK_TYPE_ENTRY, "placeholder-text", hint, "activates-default", TRUE, NULL);
    gtk_container_add(GTK_CONTAINER(question->class_rows),
                      widget_row(entry, _(taut_option_get_label(option)),
                                 _(taut_option_get_blurb(option)), labels));
    return entry;
}

static GtkWidget *make_choices(Question *question)
{
    question->formats = gtk_combo_box_text_new();
    const TautResultKind kind = taut_result_get_kind(question->scene->result);
    for (size_t i = 0; i < G_N_ELEMENTS(types); i++) {
        if (taut_format_check_kind(taut_format_find(types[i].name, NULL), kind, NULL))
            gtk_combo_box_text_append(GTK_COMBO_BOX_TEXT(question->formats), types[i].name,
                                      _(types[i].label));
    }
    gtk_combo_box_set_active(GTK_COMBO_BOX(question->formats), 0);
    g_autoptr(GtkSizeGroup) labels = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
    question->class_rows = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    question->classes =
        add_entry(question, &taut_option_classes, _("cat,dog or 7=cat,#ff0000=dog"), labels);
    question->one_class = add_entry(question, &taut_option_class,
                                    _("A name, if labels are instances and not classes"), labels);
    question->problem = widget_make_optional(widget_embolden(widget_paragraph("")));

    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    gtk_container_add(GTK_CONTAINER(box),
                      widget_row(question->formats, _("_Format"), _("What to write"), labels));
    gtk_container_add(GTK_CONTAINER(box), question->class_rows);
    gtk_container_add(GTK_CONTAINER(box), question->problem);
    gtk_widget_set_size_request(box, 600, -1);
    gtk_widget_show_all(box);
    return box;
}

static void ask(GtkWidget *button, GimpImage *image)
{
    Scene *scene = g_object_get_data(G_OBJECT(button), "scene");
    if (!scene || !gimp_image_is_valid(image))
        return;
    Question *question = g_new0(Question, 1);
    question->scene = scene_ref(scene);
    question->image = image;
    GtkWidget *chooser = question->chooser = gtk_file_chooser_dialog_new(
        _("Export the Result"), GTK_WINDOW(gtk_widget_get_toplevel(button)),
        GTK_FILE_CHOOSER_ACTION_SAVE, _("_Cancel"), GTK_RESPONSE_CANCEL, _("_Save"),
        GTK_RESPONSE_ACCEPT, NULL);
    g_object_set_data_full(G_OBJECT(chooser), "question", question, free_question);
    g_object_set(chooser, "modal", TRUE, "destroy-with-parent", TRUE, "do-overwrite-confirmation",
                 TRUE, "extra-widget", make_choices(question), NULL);
    gtk_dialog_set_default_response(GTK_DIALOG(chooser), GTK_RESPONSE_ACCEPT);
    recall(question);
    g_autofree char *name = export_name_image(image);
    g_autofree char *shown = g_filename_display_name(name);
    name_after(question, shown);
    on_format_changed(question);
    g_signal_connect_swapped(question->formats, "changed", G_CALLBACK(on_format_changed), question);
    g_signal_connect_swapped(chooser, "response", G_CALLBACK(on_response), question);
    gtk_widget_show(chooser);
}

GtkWidget *exporter_new(GimpImage *image)
{
    const char *label = _("_4. Export...");
    GtkWidget *button = gtk_button_new_with_mnemonic(label);
    widget_describe(button, label,
                    _("Save the result to a file: COCO, YOLO, GeoJSON, SVG, JSON, CSV or text"));
    g_object_set(button, "valign", GTK_ALIGN_START, "sensitive", FALSE, NULL);
    g_signal_connect(button, "clicked", G_CALLBACK(ask), image);
    return button;
}

static void drop_scene(void *scene)
{
    scene_unref(scene);
}

void exporter_show(GtkWidget *button, Scene *scene)
{
    const bool is_final = scene && scene->result && !scene->problem && !scene->is_draft;
    g_object_set_data_full(G_OBJECT(button), "scene", is_final ? scene_ref(scene) : NULL,
                           is_final ? drop_scene : NULL);
    gtk_widget_set_sensitive(button, is_final);
}
