/* The list from which the operation is chosen, in groups by purpose. */
#include "controls.h"
#include "taut-host.h"
#include "widgets.h"

/* GIMP's themes paint the background of every box and label, over the row's highlight. */
static const char style[] =
    "#taut-operations label { background: transparent; }"
    "#taut-operations row { border-left: 4px solid transparent; padding: 2px 10px; }"
    "#taut-operations row:selected { border-left-color: " TAUT_COLOUR_PREVIEW "; }";

typedef enum {
    PURPOSE_EXAMINE,
    PURPOSE_TRACE,
    PURPOSE_WRAP,
    PURPOSE_CUT,
    N_PURPOSES,
} Purpose;

static const char *const purposes[N_PURPOSES] = {N_("Examine"), N_("Trace"), N_("Wrap"),
                                                 N_("Cut and combine")};

static Purpose purpose_of(const TautOperation *operation)
{
    const TautResultKind kind = taut_operation_get_kind(operation);
    const TautTakes takes = taut_operation_get_takes(operation);
    if (kind == TAUT_RESULT_VERDICT || kind == TAUT_RESULT_TABLE)
        return PURPOSE_EXAMINE;
    if (kind == TAUT_RESULT_PIECES || takes == TAUT_TAKES_REGIONS)
        return PURPOSE_CUT;
    return takes == TAUT_TAKES_ANY_PATH || kind == TAUT_RESULT_HULLS ||
                   kind == TAUT_RESULT_EXACT_POLYGONS || kind == TAUT_RESULT_ENCLOSURES
               ? PURPOSE_WRAP
               : PURPOSE_TRACE;
}

static const TautOperation *operation_of(GtkListBoxRow *row)
{
    return g_object_get_data(G_OBJECT(row), "operation");
}

static void head_group(GtkListBoxRow *row, GtkListBoxRow *before, void *data G_GNUC_UNUSED)
{
    const Purpose purpose = purpose_of(operation_of(row));
    if (gtk_list_box_row_get_header(row) || (before && purpose_of(operation_of(before)) == purpose))
        return;
    GtkWidget *heading = g_object_new(GTK_TYPE_LABEL, "label", _(purposes[purpose]), "xalign", 0.0,
                                      "margin-start", 4, "margin-top", 3, NULL);
    gimp_label_set_attributes(GTK_LABEL(heading), PANGO_ATTR_SCALE, PANGO_SCALE_SMALL,
                              PANGO_ATTR_WEIGHT, PANGO_WEIGHT_BOLD, -1);
    gtk_list_box_row_set_header(row, heading);
}

static void apply_style(GtkWidget *list)
{
    g_autoptr(GtkCssProvider) provider = gtk_css_provider_new();
    gtk_css_provider_load_from_data(provider, style, -1, NULL);
    gtk_style_context_add_provider_for_screen(gtk_widget_get_screen(list),
                                              GTK_STYLE_PROVIDER(provider),
                                              GTK_STYLE_PROVIDER_PRIORITY_USER);
    gtk_widget_set_name(list, "taut-operations");
}

static GtkWidget *make_row(const TautOperation *operation)
{
    GtkWidget *row = gtk_list_box_row_new();
    gtk_container_add(GTK_CONTAINER(row),
                      g_object_new(GTK_TYPE_LABEL, "label", _(taut_operation_get_title(operation)),
                                   "xalign", 0.0, NULL));
    g_object_set_data(G_OBJECT(row), "operation", (void *)operation);
    widget_describe(row, _(taut_operation_get_title(operation)),
                    _(taut_operation_get_blurb(operation)));
    return row;
}

static void show_choice(GtkListBox *list, GParamSpec *spec G_GNUC_UNUSED, GObject *config)
{
    g_autofree char *chosen = NULL;
    g_object_get(config, "operation", &chosen, NULL);
    for (size_t i = 0; taut_operation_at(i); i++) {
        GtkListBoxRow *row = gtk_list_box_get_row_at_index(list, (gint)i);
        if (g_strcmp0(taut_operation_get_name(operation_of(row)), chosen) == 0 &&
            !gtk_list_box_row_is_selected(row))
            gtk_list_box_select_row(list, row);
    }
}

static void on_row_selected(GtkListBox *list, GtkListBoxRow *row, GObject *config)
{
    if (!row || gtk_widget_in_destruction(GTK_WIDGET(list)))
        return;
    const TautOperation *operation = operation_of(row);
    g_object_set(config, "operation", taut_operation_get_name(operation), NULL);
    gtk_label_set_mnemonic_widget(g_object_get_data(G_OBJECT(list), "label"), GTK_WIDGET(row));
}

/* Left alone, the first row would take the focus, and with it the selection. */
static void focus_choice(GtkListBox *list)
{
    GtkListBoxRow *row = gtk_list_box_get_selected_row(list);
    if (row)
        gtk_widget_grab_focus(GTK_WIDGET(row));
}

/* Tab would stop at every row, and so choose it. This makes the list one stop. */
static gboolean on_focus(GtkListBox *list, GtkDirectionType direction)
{
    const bool inside = gtk_container_get_focus_child(GTK_CONTAINER(list)) != NULL;
    if (inside && (direction == GTK_DIR_UP || direction == GTK_DIR_DOWN))
        return FALSE;
    g_signal_stop_emission_by_name(list, "focus");
    if (!inside)
        focus_choice(list);
    return !inside;
}

GtkWidget *operation_list_new(GimpProcedureConfig *config)
{
    GtkWidget *list = gtk_list_box_new();
    apply_style(list);
    gtk_list_box_set_selection_mode(GTK_LIST_BOX(list), GTK_SELECTION_BROWSE);
    const TautOperation *operation = NULL;
    for (Purpose purpose = 0; purpose < N_PURPOSES; purpose++) {
        for (size_t i = 0; (operation = taut_operation_at(i)); i++) {
            if (purpose_of(operation) == purpose)
                gtk_container_add(GTK_CONTAINER(list), make_row(operation));
        }
    }
    gtk_list_box_set_header_func(GTK_LIST_BOX(list), head_group, NULL, NULL);
    widget_describe(list, _("Operation"), _("What to do"));
    GtkWidget *label = widget_step(_("_2. Do what"), list);
    g_object_set_data(G_OBJECT(list), "label", label);

    g_signal_connect(list, "row-selected", G_CALLBACK(on_row_selected), config);
    g_signal_connect(list, "focus", G_CALLBACK(on_focus), NULL);
    g_signal_connect(list, "map", G_CALLBACK(focus_choice), NULL);
    g_signal_connect_object(config, "notify::operation", G_CALLBACK(show_choice), list,
                            G_CONNECT_SWAPPED);
    show_choice(GTK_LIST_BOX(list), NULL, G_OBJECT(config));

    GtkWidget *frame = gtk_frame_new(NULL);
    gtk_container_add(GTK_CONTAINER(frame), list);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    gtk_container_add(GTK_CONTAINER(box), label);
    gtk_container_add(GTK_CONTAINER(box), frame);
    return box;
}
