/* The three steps: what to take, what to do with it, and what to give. Each option has a control,
 * which shows only where it applies, and is gray while another leaves it without a meaning. */
#include "controls.h"
#include "settings.h"
#include "widgets.h"

/* When a row is shown. */
typedef struct {
    GtkWidget *widget;
    const TautOperation *operation; /* only with this one, unless NULL */
    const TautOption *option;       /* only where this one applies, unless NULL */
    enum {
        ALWAYS,
        WITH_CHAIN,
        WITH_CHANNEL,
        WITH_LABELS,
        WITHOUT_LABELS,
    } when;
} Row;

enum {
    SOURCE_WIDTH = 310,
    OPERATION_WIDTH = 260,
};

typedef struct {
    GObject *config;
    GArray *rows;
    bool found_labels;
    GtkWidget *threshold, *reading, *dropped;

    /* While it is built. */
    GtkWidget *column;
    GtkSizeGroup *labels;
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
    if (taut_option_get_type(option) == TAUT_OPTION_REAL) {
        const double step = option == &taut_option_effort ? 1 : 0.1;
        GtkWidget *spin = gimp_prop_spin_button_new(config, property, step, 10 * step, 2);
        g_object_set(spin, "width-chars", 5, "max-width-chars", 5, NULL);
        return spin;
    }
    const bool numeric = taut_option_get_type(option) == TAUT_OPTION_INTEGER;
    const bool listed = numeric ? taut_option_takes_only_choices(option)
                                : taut_option_get_choice(option, 0) != NULL;
    if (!listed) {
        GtkWidget *entry = numeric ? gimp_prop_spin_button_new(config, property, 1, 16, 0)
                                   : gimp_prop_entry_new(config, property, -1);
        g_object_set(entry, "width-chars", 4, "max-width-chars", 4, NULL);
        return entry;
    }

    GtkWidget *combo = widget_combo();
    for (size_t i = 0; taut_option_get_choice(option, i); i++)
        gtk_combo_box_text_append(GTK_COMBO_BOX_TEXT(combo), taut_option_get_choice(option, i),
                                  _(taut_option_get_choice_label(option, i)));
    g_object_bind_property_full(config, property, combo, "active-id", both_ways,
                                numeric ? number_to_name : NULL, numeric ? name_to_number : NULL,
                                (void *)option, NULL);
    return combo;
}

static void add_row(Panel *panel, Row row)
{
    gtk_container_add(GTK_CONTAINER(panel->column), widget_make_optional(row.widget));
    g_array_append_val(panel->rows, row);
}

/* Returns its control. */
static GtkWidget *add_option(Panel *panel, Row row)
{
    const TautOption *option = row.option;
    g_autofree char *property = arguments_name(row.operation, option);
    GtkWidget *control = row.widget = make_control(panel->config, property, option);
    if (taut_option_get_type(option) != TAUT_OPTION_FLAG)
        row.widget = widget_row(control, _(taut_option_get_label(option)),
                                _(taut_option_get_blurb(option)), panel->labels);
    if (taut_option_is_advanced(option)) {
        GtkWidget *expander = gtk_expander_new_with_mnemonic(_("Ad_vanced"));
        widget_describe(expander, _("Ad_vanced"), _("Options that are seldom needed"));
        gtk_container_add(GTK_CONTAINER(expander), widget_make_optional(row.widget));
        /* Inside a scroller, a screen reader would otherwise take it for shown. */
        g_object_bind_property(expander, "expanded", row.widget, "visible", G_BINDING_SYNC_CREATE);
        row.widget = expander;
    }
    add_row(panel, row);
    return control;
}

static GtkWidget *label_like_argument(const Panel *panel, const char *property, GtkWidget *control)
{
    GParamSpec *spec = g_object_class_find_property(G_OBJECT_GET_CLASS(panel->config), property);
    return widget_row(control, g_param_spec_get_nick(spec), g_param_spec_get_blurb(spec),
                      panel->labels);
}

/* A step that opens with the one choice that it is about. */
static GtkWidget *make_step(const char *heading, GtkWidget *combo, const TautOption *option)
{
    widget_describe(combo, _(taut_option_get_label(option)), _(taut_option_get_blurb(option)));
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    gtk_container_add(GTK_CONTAINER(box), widget_step(heading, combo));
    gtk_container_add(GTK_CONTAINER(box), combo);
    return box;
}

static void add_reading_rows(Panel *panel, const PanelParts *parts)
{
    add_row(panel, (Row){.widget = make_step(_("_1. What"), parts->sources, &source_option)});
    GtkWidget *chain = gimp_prop_entry_new(panel->config, "chain", -1);
    gtk_entry_set_placeholder_text(GTK_ENTRY(chain), "10 20 003221");
    add_row(panel, (Row){label_like_argument(panel, "chain", chain), .when = WITH_CHAIN});
    add_option(panel, (Row){.option = &taut_option_open});
    add_row(panel, (Row){label_like_argument(panel, "channel-name", parts->channels),
                         .when = WITH_CHANNEL});
    add_row(panel, (Row){background_control_new(parts->config, panel->labels),
                         .option = &taut_option_background});
    GtkWidget *ignore = add_option(panel, (Row){.option = &taut_option_ignore});
    gtk_entry_set_placeholder_text(GTK_ENTRY(ignore), "255,#ff00ff");
    add_option(panel, (Row){.option = &auto_threshold_option});
    panel->threshold =
        gtk_widget_get_parent(add_option(panel, (Row){.option = &taut_option_threshold}));
    add_option(panel, (Row){.option = &taut_option_invert});
    add_option(panel, (Row){.option = &taut_option_connectivity});
}

/* The least value of some spin buttons means "not at all", and so is put in words. */
static double get_least(GtkSpinButton *spin)
{
    return gtk_adjustment_get_lower(gtk_spin_button_get_adjustment(spin));
}

static gboolean write_no(GtkSpinButton *spin)
{
    if (gtk_spin_button_get_value(spin) > get_least(spin))
        return FALSE;
    gtk_entry_set_text(GTK_ENTRY(spin), _("No"));
    return TRUE;
}

static gint read_no(GtkSpinButton *spin, double *value)
{
    *value = get_least(spin);
    return !g_ascii_isdigit(*gtk_entry_get_text(GTK_ENTRY(spin)));
}

static void say_no_for_least(GtkWidget *spin)
{
    gtk_spin_button_set_numeric(GTK_SPIN_BUTTON(spin), FALSE);
    g_signal_connect(spin, "output", G_CALLBACK(write_no), NULL);
    g_signal_connect(spin, "input", G_CALLBACK(read_no), NULL);
    write_no(GTK_SPIN_BUTTON(spin));
}

/* Last, so that no control moves when it grows. What is dropped gets a sign, since the setting
 * behind it may be left over from another image. */
static void add_report(Panel *panel)
{
    panel->reading = widget_make_optional(widget_paragraph(""));
    gtk_widget_set_margin_top(panel->reading, 8);
    gtk_container_add(GTK_CONTAINER(panel->column), panel->reading);
    GtkWidget *line = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    panel->dropped = widget_embolden(widget_paragraph(""));
    gtk_container_add(GTK_CONTAINER(line),
                      gtk_image_new_from_icon_name(GIMP_ICON_DIALOG_WARNING, GTK_ICON_SIZE_MENU));
    gtk_box_pack_start(GTK_BOX(line), panel->dropped, TRUE, TRUE, 0);
    gtk_container_add(GTK_CONTAINER(panel->column), widget_make_optional(line));
    gtk_widget_hide(line);
}

static void add_object_rows(Panel *panel, const PanelParts *parts)
{
    add_row(panel, (Row){.widget = g_object_new(GTK_TYPE_SEPARATOR, "margin-top", 6,
                                                "margin-bottom", 6, NULL)});
    add_row(panel, (Row){holes_control_new(parts->config, panel->labels),
                         .option = &taut_option_fill_holes});
    add_option(panel, (Row){.option = &taut_option_separate, .when = WITH_LABELS});
    say_no_for_least(add_option(panel, (Row){.option = &taut_option_gap}));
    add_option(panel, (Row){.option = &taut_option_min_area});
    add_option(panel, (Row){.option = &taut_option_drop_border});
    add_option(panel, (Row){.option = &taut_option_order});
}

static void add_own_rows(Panel *panel, const TautOperation *operation, bool advanced)
{
    const TautOption *option = NULL;
    for (size_t i = 0; (option = taut_operation_get_option(operation, i)); i++) {
        if (arguments_is_shared(option) || taut_option_is_advanced(option) != advanced)
            continue;
        GtkWidget *control = add_option(panel, (Row){.operation = operation, .option = option});
        if (option == &taut_option_pieces)
            say_no_for_least(control);
    }
}

static void add_operation_rows(Panel *panel, const PanelParts *parts)
{
    if (parts->only) {
        add_row(panel, (Row){.widget = widget_step(_("_2. Do what"), NULL)});
        add_row(panel, (Row){.widget = widget_paragraph(_(taut_operation_get_blurb(parts->only)))});
    } else {
        add_row(panel, (Row){.widget = operation_list_new(parts->config)});
    }
    add_option(panel, (Row){.option = &taut_option_each, .when = WITHOUT_LABELS});
    const TautOperation *operation = NULL;
    for (size_t i = 0; (operation = taut_operation_at(i)); i++) {
        add_own_rows(panel, operation, false);
        add_own_rows(panel, operation, true);
        const TautOption *output = output_option_for(operation);
        g_autofree char *property = arguments_name(operation, output);
        GtkWidget *step =
            make_step(_("_3. Give what"), make_control(panel->config, property, output), output);
        gtk_widget_set_margin_top(step, 8);
        add_row(panel, (Row){step, .operation = operation});
    }
    add_row(panel,
            (Row){scale_panel_new(parts->config, parts->preview), .option = &taut_option_scale});
}

static bool row_applies(const Panel *panel, const Row *row, const TautOperation *operation,
                        SourceKind source)
{
    const bool labels = source == SOURCE_LABELS || (source == SOURCE_AUTO && panel->found_labels);
    const bool conditions[] = {
        [ALWAYS] = true,
        [WITH_CHAIN] = source == SOURCE_CHAIN,
        [WITH_CHANNEL] =
            source == SOURCE_SELECTION && taut_operation_get_takes(operation) == TAUT_TAKES_REGIONS,
        [WITH_LABELS] = labels,
        [WITHOUT_LABELS] = !labels,
    };
    return conditions[row->when] && (!row->operation || row->operation == operation) &&
           (!row->option || settings_show(row->option, operation, source));
}

/* By the operation and the source alone: a slip in another setting must not freeze the panel. */
static void show_rows(GtkWidget *box)
{
    const Panel *panel = g_object_get_data(G_OBJECT(box), "panel");
    g_autofree char *operation_name = NULL;
    g_autofree char *source_name = NULL;
    gboolean automatic = FALSE;
    g_object_get(panel->config, "operation", &operation_name, "source", &source_name,
                 "auto-threshold", &automatic, NULL);
    const TautOperation *operation =
        taut_operation_find(operation_name ? operation_name : "", NULL);
    int64_t source = 0;
    if (!operation || !taut_option_parse_integer(&source_option, source_name, &source, NULL))
        return;
    automatic = automatic && settings_show(&auto_threshold_option, operation, (SourceKind)source);
    for (guint i = 0; i < panel->rows->len; i++) {
        const Row *row = &g_array_index(panel->rows, Row, i);
        gtk_widget_set_visible(row->widget,
                               row_applies(panel, row, operation, (SourceKind)source) &&
                                   !(automatic && row->widget == panel->threshold));
        gtk_widget_set_sensitive(row->widget,
                                 !row->option || settings_use(GIMP_PROCEDURE_CONFIG(panel->config),
                                                              operation, row->option));
    }
}

static void free_panel(void *panel)
{
    g_array_unref(((Panel *)panel)->rows);
    g_free(panel);
}

static void begin_column(Panel *panel, GtkWidget *box, gint width, GtkSizeGroup *labels)
{
    panel->column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    panel->labels = labels;
    gtk_widget_set_size_request(panel->column, width, -1);
    /* This keeps it from taking more width than it needs, or more height than the screen has. */
    GtkWidget *scroller =
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER, NULL);
    gtk_container_add(GTK_CONTAINER(scroller), panel->column);
    gtk_viewport_set_shadow_type(GTK_VIEWPORT(gtk_widget_get_parent(panel->column)),
                                 GTK_SHADOW_NONE);
    gtk_container_add(GTK_CONTAINER(box), scroller);
}

GtkWidget *option_panel_new(const PanelParts *parts)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 16);
    Panel *panel = g_new(Panel, 1);
    *panel = (Panel){G_OBJECT(parts->config), .rows = g_array_new(FALSE, FALSE, sizeof(Row))};
    g_object_set_data_full(G_OBJECT(box), "panel", panel, free_panel);
    g_autoptr(GtkSizeGroup) left = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
    g_autoptr(GtkSizeGroup) right = gtk_size_group_new(GTK_SIZE_GROUP_NONE);

    begin_column(panel, box, SOURCE_WIDTH, left);
    add_reading_rows(panel, parts);
    add_object_rows(panel, parts);
    add_report(panel);
    begin_column(panel, box, OPERATION_WIDTH, right);
    add_operation_rows(panel, parts);
    g_signal_connect_object(parts->config, "notify", G_CALLBACK(show_rows), box, G_CONNECT_SWAPPED);
    show_rows(box);
    return box;
}

void option_panel_show(GtkWidget *box, const Scene *scene)
{
    Panel *panel = g_object_get_data(G_OBJECT(box), "panel");
    panel->found_labels = scene->has_labels;
    widget_show_text(panel->reading, scene->reading);
    widget_show_text(panel->dropped, scene->dropped);
    gtk_widget_set_visible(gtk_widget_get_parent(panel->dropped), scene->dropped != NULL);
    show_rows(box);
}
