/* The list of sources, which offers and starts from those that suit the image. */
#include "arguments.h"
#include "controls.h"

/* GIMP keeps it until it quits. */
#define LAST_IMAGE "taut-last-image"

static SourceKind get_source(GObject *config)
{
    g_autofree char *name = NULL;
    g_object_get(config, "source", &name, NULL);
    int64_t kind = SOURCE_SELECTION;
    taut_option_parse_integer(&source_option, name, &kind, NULL);
    return (SourceKind)kind;
}

static bool has_alpha(Ants *ants)
{
    g_autofree GimpLayer **layers = ants_get_selected_layers(ants);
    for (GimpLayer **layer = layers; layer && *layer; layer++) {
        if (gimp_drawable_has_alpha(GIMP_DRAWABLE(*layer)))
            return true;
    }
    return false;
}

/* Whether the last values come from another image. From now on they are this one's. */
static bool note_image(GimpImage *image)
{
    const gint32 id = gimp_image_get_id(image);
    GimpParasite *before = gimp_get_parasite(LAST_IMAGE);
    GimpParasite *now = gimp_parasite_new(LAST_IMAGE, 0, sizeof id, &id);
    const bool other = !before || !gimp_parasite_compare(before, now);
    gimp_attach_parasite(now);
    gimp_parasite_free(now);
    g_clear_pointer(&before, gimp_parasite_free);
    return other;
}

static void choose_start(GObject *config, GimpImage *image, bool splits)
{
    const SourceKind source = get_source(config);
    const bool left_over =
        note_image(image) && (source == SOURCE_ALPHA || source_is_picture(source));
    const bool selected = !gimp_selection_is_empty(image);
    g_autofree GimpPath **paths = gimp_image_get_selected_paths(image);
    const bool lacks_path = source == SOURCE_PATH && !(paths && paths[0]);
    if (!selected && (source == SOURCE_SELECTION || left_over || lacks_path))
        g_object_set(config, "source", "auto", NULL);
    else if (selected && source == SOURCE_AUTO && !splits)
        g_object_set(config, "source", "selection", NULL);
}

/* Saved settings may ask for alpha where it is not offered. */
static void show_setting(GtkComboBox *combo, GParamSpec *spec G_GNUC_UNUSED, GObject *config)
{
    g_autofree char *name = NULL;
    g_object_get(config, "source", &name, NULL);
    if (!name || !gtk_combo_box_set_active_id(combo, name))
        g_object_set(config, "source", "auto", NULL);
}

/* A threshold that suited one source says nothing of the next. */
static void on_chosen(GtkComboBox *combo, GObject *config)
{
    g_autofree char *before = NULL;
    g_object_get(config, "source", &before, NULL);
    const char *chosen = gtk_combo_box_get_active_id(combo);
    if (chosen && g_strcmp0(chosen, before) != 0)
        g_object_set(config, "source", chosen, "auto-threshold", TRUE, NULL);
}

void source_combo_fill(GtkWidget *combo, GimpProcedureConfig *config, Ants *ants)
{
    const bool alpha = has_alpha(ants);
    const gint n_rows =
        gtk_tree_model_iter_n_children(gtk_combo_box_get_model(GTK_COMBO_BOX(combo)), NULL);
    /* Left alone if it is right, since the user may have it open. */
    if (n_rows > 0 && alpha == (taut_option_get_choice(&source_option, (size_t)n_rows) == NULL))
        return;
    gtk_combo_box_text_remove_all(GTK_COMBO_BOX_TEXT(combo));
    const char *name = NULL;
    for (size_t i = 0; (name = taut_option_get_choice(&source_option, i)); i++) {
        if (alpha || !g_str_equal(name, "alpha"))
            gtk_combo_box_text_append(GTK_COMBO_BOX_TEXT(combo), name,
                                      _(taut_option_get_choice_label(&source_option, i)));
    }
    show_setting(GTK_COMBO_BOX(combo), NULL, G_OBJECT(config));
}

GtkWidget *source_combo_new(GimpProcedureConfig *config, Ants *ants, bool splits)
{
    choose_start(G_OBJECT(config), ants->image, splits);
    GtkWidget *combo = gtk_combo_box_text_new();
    g_signal_connect(combo, "changed", G_CALLBACK(on_chosen), config);
    g_signal_connect_object(config, "notify::source", G_CALLBACK(show_setting), combo,
                            G_CONNECT_SWAPPED);
    source_combo_fill(combo, config, ants);
    return combo;
}
