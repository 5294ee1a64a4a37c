/* A control for each option, shown only where it applies. */
#include "arguments.h"
#include "controls.h"
#include "widgets.h"

/* When a row is shown. */
typedef struct {
    GtkWidget *widget;
    const TautOperation *operation; /* only with this one, unless NULL */
    const TautOption *option;       /* only if the operation has this one, unless NULL */
    uint32_t sources;               /* only with these kinds of source, as bits */
    bool for_several;               /* only if the operation takes several regions */
} Row;

enum {
    ANY_SOURCE = 0xff,
    PIXEL_SOURCES = 1 << SOURCE_SELECTION | 1 << SOURCE_ALPHA,
};

typedef struct {
    GObject *config;
    GtkWidget *box;
    GArray *rows;
} Panel;

static gboolean number_to_name(GBinding *binding G_GNUC_UNUSED, const GValue *from, GValue *to,
                               void *option G_GNUC_UNUSED)
{
    g_value_take_string(to, g_strdup_printf("%d", g_value_get_int(from)));
    return TRUE;
}

static gboolean name_to_number(GBinding *binding G_GNUC_UNUSED, const GValue *from, GValue *to,
                               void *option)
{
    int64_t number = 0;
    const char *name = g_value_get_string(from);
    const bool known = name && taut_option_parse_integer(option, name, &number, NULL);
    g_value_set_int(to, (gint)number);
    return known;
}

static GtkWidget *make_control(GObject *config, const char *property, const TautOption *option)
{
    const GBindingFlags both_ways = G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE;
    if (taut_option_get_type(option) == TAUT_OPTION_FLAG) {
        GtkWidget *button =
            widget_check_button(_(taut_option_get_label(option)), _(taut_option_get_blurb(option)));
        g_object_bind_property(config, property, button, "active", both_ways);
        return button;
    }
    if (taut_option_get_type(option) == TAUT_OPTION_REAL)
        return gimp_prop_spin_button_new(config, property, 0.1, 1, 2);
    const bool numeric = taut_option_get_type(option) == TAUT_OPTION_INTEGER;
    if (!taut_option_get_choice(option, 0))
        return numeric ? gimp_prop_spin_button_new(config, property, 1, 16, 0)
                       : gimp_prop_entry_new(config, property, -1);

    GtkWidget *combo = gtk_combo_box_text_new();
    for (size_t i = 0; taut_option_get_choice(option, i); i++)
        gtk_combo_box_text_append(GTK_COMBO_BOX_TEXT(combo), taut_option_get_choice(option, i),
                                  _(taut_option_get_choice_label(option, i)));
    g_object_bind_property_full(config, property, combo, "active-id", both_ways,
                                numeric ? number_to_name : NULL, numeric ? name_to_number : NULL,
                                (void *)option, NULL);
    return combo;
}

static GtkWidget *under_label(GtkWidget *control, const char *label, const char *tooltip)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
    gtk_container_add(GTK_CONTAINER(box), widget_label(control, label, tooltip));
    gtk_container_add(GTK_CONTAINER(box), control);
    return box;
}

static void add_row(Panel *panel, Row row)
{
    gtk_container_add(GTK_CONTAINER(panel->box), widget_make_optional(row.widget));
    g_array_append_val(panel->rows, row);
}

static void add_option(Panel *panel, const TautOption *option, Row row)
{
    g_autofree char *property = arguments_name(row.operation, option);
    row.widget = make_control(panel->config, property, option);
    if (taut_option_get_type(option) != TAUT_OPTION_FLAG)
        row.widget = under_label(row.widget, _(taut_option_get_label(option)),
                                 _(taut_option_get_blurb(option)));
    if (taut_option_is_advanced(option)) {
        GtkWidget *expander = gtk_expander_new_with_mnemonic(_("Ad_vanced"));
        widget_describe(expander, _("Ad_vanced"), _("Options that do not change the result"));
        gtk_container_add(GTK_CONTAINER(expander), row.widget);
        row.widget = expander;
    }
    add_row(panel, row);
}

static GtkWidget *label_like_argument(const Panel *panel, const char *property, GtkWidget *control)
{
    GParamSpec *spec = g_object_class_find_property(G_OBJECT_GET_CLASS(panel->config), property);
    return under_label(control, g_param_spec_get_nick(spec), g_param_spec_get_blurb(spec));
}

static void add_source_rows(Panel *panel, GtkWidget *channels)
{
    add_option(panel, &source_option, (Row){.sources = ANY_SOURCE});
    GtkWidget *chain = gimp_prop_entry_new(panel->config, "chain", -1);
    gtk_entry_set_placeholder_text(GTK_ENTRY(chain), "10 20 003221");
    add_row(panel, (Row){label_like_argument(panel, "chain", chain), .sources = 1 << SOURCE_CHAIN});
    add_option(panel, &taut_option_open,
               (Row){.option = &taut_option_open, .sources = 1 << SOURCE_CHAIN});
    add_row(panel, (Row){label_like_argument(panel, "channel-name", channels),
                         .sources = 1 << SOURCE_SELECTION, .for_several = true});
    add_option(panel, &taut_option_threshold, (Row){.sources = PIXEL_SOURCES});
    add_option(panel, &taut_option_connectivity,
               (Row){.sources = PIXEL_SOURCES | 1 << SOURCE_PATH});
    add_option(panel, &taut_option_min_area,
               (Row){.option = &taut_option_min_area, .sources = ANY_SOURCE});
    add_option(panel, &taut_option_each, (Row){.option = &taut_option_each, .sources = ANY_SOURCE});
}

static void add_own_rows(Panel *panel, const TautOperation *operation, bool advanced)
{
    const TautOption *option = NULL;
    for (size_t i = 0; (option = taut_operation_get_option(operation, i)); i++) {
        if (!arguments_is_shared(option) && taut_option_is_advanced(option) == advanced)
            add_option(panel, option, (Row){.operation = operation, .sources = ANY_SOURCE});
    }
}

static void show_rows(GtkWidget *box)
{
    const Panel *panel = g_object_get_data(G_OBJECT(box), "panel");
    g_auto(Settings) settings = {0};
    if (!arguments_read(GIMP_PROCEDURE_CONFIG(panel->config), NULL, &settings, NULL))
        return;
    const TautOperation *operation = taut_job_get_operation(settings.job);
    /* A path that is taken as a line has no islands. */
    const bool as_line = taut_operation_get_takes(operation) == TAUT_TAKES_ANY_PATH &&
                         settings.source.kind == SOURCE_PATH;
    for (guint i = 0; i < panel->rows->len; i++) {
        const Row *row = &g_array_index(panel->rows, Row, i);
        gtk_widget_set_visible(
            row->widget,
            (!row->operation || row->operation == operation) &&
                (!row->option || taut_operation_has_option(operation, row->option)) &&
                (!row->for_several || taut_operation_get_takes(operation) == TAUT_TAKES_REGIONS) &&
                row->sources >> settings.source.kind & 1 &&
                (!as_line || (!row->option && row->sources == ANY_SOURCE)));
    }
}

static void free_panel(void *panel)
{
    g_array_unref(((Panel *)panel)->rows);
    g_free(panel);
}

GtkWidget *option_panel_new(GimpProcedureConfig *config, GtkWidget *channels)
{
    Panel *panel = g_new(Panel, 1);
    *panel = (Panel){G_OBJECT(config), gtk_box_new(GTK_ORIENTATION_VERTICAL, 10),
                     g_array_new(FALSE, FALSE, sizeof(Row))};
    g_object_set_data_full(G_OBJECT(panel->box), "panel", panel, free_panel);
    gtk_widget_set_size_request(panel->box, 220, -1);

    add_source_rows(panel, channels);
    const TautOperation *operation = NULL;
    for (size_t i = 0; (operation = taut_operation_at(i)); i++) {
        add_own_rows(panel, operation, false);
        add_option(panel, &output_option, (Row){.operation = operation, .sources = ANY_SOURCE});
        add_own_rows(panel, operation, true);
    }
    g_signal_connect_object(config, "notify", G_CALLBACK(show_rows), panel->box, G_CONNECT_SWAPPED);
    show_rows(panel->box);
    return panel->box;
}
