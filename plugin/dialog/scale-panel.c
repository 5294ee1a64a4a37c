/* The unit of the measurements, and where the size of a pixel comes from. It all goes into the
 * argument "scale": nothing for pixels, a unit for the image's resolution, or a size and a unit. */
#include "controls.h"
#include "widgets.h"

typedef enum {
    FROM_RESOLUTION,
    FROM_PIXEL_SIZE,
    FROM_LINE,
} Origin;

typedef struct {
    GObject *config;
    Preview *preview;
    GtkWidget *box, *unit, *origin, *size, *length, *hint;
    double line; /* its length in pixels, or 0 */
    bool busy;   /* with a change that began here or in the config */
} ScalePanel;

/* With a point or a comma. 0 unless it is a positive number. */
static double read_number(GtkWidget *entry)
{
    g_autofree char *text = g_strdelimit(g_strdup(gtk_entry_get_text(GTK_ENTRY(entry))), ",", '.');
    char *end = NULL;
    const double number = g_ascii_strtod(g_strstrip(text), &end);
    return !*end && isfinite(number) && number > 0 ? number : 0;
}

static void show_number(GtkWidget *entry, double number)
{
    g_autofree char *text = g_strdup_printf("%.9g", number);
    gtk_entry_set_text(GTK_ENTRY(entry), text);
}

static const char *get_unit(const ScalePanel *panel)
{
    const char *unit = gtk_combo_box_get_active_id(GTK_COMBO_BOX(panel->unit));
    return unit ? unit : "";
}

static Origin get_origin(const ScalePanel *panel)
{
    return (Origin)gtk_combo_box_get_active(GTK_COMBO_BOX(panel->origin));
}

static void show_rows(const ScalePanel *panel)
{
    const bool physical = *get_unit(panel);
    const bool by_line = physical && get_origin(panel) == FROM_LINE;
    gtk_widget_set_visible(gtk_widget_get_parent(panel->origin), physical);
    gtk_widget_set_visible(gtk_widget_get_parent(panel->size),
                           physical && get_origin(panel) == FROM_PIXEL_SIZE);
    gtk_widget_set_visible(gtk_widget_get_parent(panel->length), by_line);
    gtk_widget_set_visible(panel->hint, by_line);
    g_autofree char *drawn = g_strdup_printf(_("The line is %.1f pixels long."), panel->line);
    gtk_label_set_text(GTK_LABEL(panel->hint),
                       panel->line > 0 ? drawn : _("Drag along it in the preview."));
    preview_set_ruler(panel->preview, by_line && gtk_widget_get_mapped(panel->box));
}

/* While the size is not known, the table stays in pixels. */
static void write_setting(ScalePanel *panel)
{
    show_rows(panel);
    if (panel->busy)
        return;
    panel->busy = true;
    const Origin origin = get_origin(panel);
    const bool by_line = origin == FROM_LINE && panel->line > 0 && read_number(panel->length) > 0;
    if (by_line)
        show_number(panel->size, read_number(panel->length) / panel->line);
    const double size = by_line || origin == FROM_PIXEL_SIZE ? read_number(panel->size) : 0;
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_autofree char *sized =
        g_strconcat(g_ascii_formatd(digits, sizeof digits, "%.9g", size), get_unit(panel), NULL);
    g_object_set(panel->config, "scale",
                 origin == FROM_RESOLUTION      ? get_unit(panel)
                 : size > 0 && *get_unit(panel) ? sized
                                                : "",
                 NULL);
    panel->busy = false;
}

static void show_setting(GObject *box)
{
    ScalePanel *panel = g_object_get_data(box, "panel");
    if (panel->busy)
        return;
    g_autofree char *text = NULL;
    g_object_get(panel->config, "scale", &text, NULL);
    char *unit = NULL;
    const double size = g_ascii_strtod(text ? text : "", &unit);
    panel->busy = true;
    if (size > 0)
        show_number(panel->size, size);
    if (!gtk_combo_box_set_active_id(GTK_COMBO_BOX(panel->unit), unit)) {
        gtk_combo_box_text_append(GTK_COMBO_BOX_TEXT(panel->unit), unit, unit);
        gtk_combo_box_set_active_id(GTK_COMBO_BOX(panel->unit), unit);
    }
    gtk_combo_box_set_active(GTK_COMBO_BOX(panel->origin),
                             size > 0 ? FROM_PIXEL_SIZE : FROM_RESOLUTION);
    panel->busy = false;
    show_rows(panel);
}

static void on_line(double pixels, void *data)
{
    ScalePanel *panel = data;
    panel->line = pixels;
    write_setting(panel);
}

static GtkWidget *add_control(ScalePanel *panel, GtkWidget *control, const char *label,
                              const char *tooltip, GtkSizeGroup *labels)
{
    gtk_container_add(GTK_CONTAINER(panel->box),
                      widget_make_optional(widget_row(control, label, tooltip, labels)));
    g_signal_connect_swapped(control, "changed", G_CALLBACK(write_setting), panel);
    return control;
}

static GtkWidget *make_entry(void)
{
    return g_object_new(GTK_TYPE_ENTRY, "width-chars", 8, "input-purpose", GTK_INPUT_PURPOSE_NUMBER,
                        NULL);
}

GtkWidget *scale_panel_new(GimpProcedureConfig *config, Preview *preview)
{
    ScalePanel *panel = g_new(ScalePanel, 1);
    *panel =
        (ScalePanel){G_OBJECT(config), preview, .box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4)};
    g_object_set_data_full(G_OBJECT(panel->box), "panel", panel, g_free);
    g_autoptr(GtkSizeGroup) labels = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
    panel->unit = add_control(panel, widget_combo(), _("_Unit"),
                              _("The unit of lengths and areas in the table"), labels);
    panel->origin = add_control(panel, widget_combo(), _("Ta_ken from"),
                                _("How the size of a pixel is known"), labels);
    panel->size = add_control(panel, make_entry(), _("A pixel e_quals"),
                              _("The side of a pixel, in the unit"), labels);
    panel->length = add_control(panel, make_entry(), _("The line e_quals"),
                                _("The true length of the line, in the unit"), labels);
    panel->hint = widget_make_optional(widget_paragraph(""));
    gtk_container_add(GTK_CONTAINER(panel->box), panel->hint);

    gtk_combo_box_text_append(GTK_COMBO_BOX_TEXT(panel->unit), "", _("Pixels"));
    for (size_t i = 0; unit_at(i); i++)
        gtk_combo_box_text_append(GTK_COMBO_BOX_TEXT(panel->unit), unit_at(i)->name,
                                  _(unit_at(i)->label));
    const char *const origins[] = {[FROM_RESOLUTION] = _("The resolution"),
                                   [FROM_PIXEL_SIZE] = _("A pixel's size"),
                                   [FROM_LINE] = _("A known line")};
    for (size_t i = 0; i < G_N_ELEMENTS(origins); i++)
        gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(panel->origin), origins[i]);

    preview_listen_to_ruler(preview, on_line, panel);
    g_signal_connect_swapped(panel->box, "map", G_CALLBACK(show_rows), panel);
    g_signal_connect_swapped(panel->box, "unmap", G_CALLBACK(show_rows), panel);
    g_signal_connect_object(config, "notify::scale", G_CALLBACK(show_setting), panel->box,
                            G_CONNECT_SWAPPED);
    show_setting(G_OBJECT(panel->box));
    return panel->box;
}
