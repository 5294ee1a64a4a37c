/* Shows, sorts, copies and saves the measurements. */
#include "table.h"

#include "taut-host.h"
#include "widgets.h"

#include <libgimp/gimpui.h>

/* GTK's lists are too slow for a million rows. Sorting, copying and saving take them all. */
enum {
    MOST_ROWS_SHOWN = 1000,
};

typedef struct {
    double key;
    uint32_t island;
} Place;

struct Table {
    GtkWidget *widget, *view, *note, *physical;
    GtkListStore *store; /* of island numbers */
    Preview *preview;
    Scene *scene;
    GArray *order; /* of Places */
    const TautColumn *sort_column;
    bool descending;
    double pixel_size; /* in the image's unit */
};

static double scale_of(const Table *table)
{
    return gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(table->physical)) ? table->pixel_size : 1;
}

static size_t island_at(const Table *table, GtkTreeIter *iterator)
{
    guint island = 0;
    gtk_tree_model_get(GTK_TREE_MODEL(table->store), iterator, 0, &island, -1);
    return island;
}

static void fill_cell(GtkTreeViewColumn *header, GtkCellRenderer *cell,
                      GtkTreeModel *model G_GNUC_UNUSED, GtkTreeIter *iterator, void *data)
{
    const Table *table = data;
    const TautColumn *column = g_object_get_data(G_OBJECT(header), "column");
    const double value = taut_result_get_cell(table->scene->result, island_at(table, iterator),
                                              column, scale_of(table));
    const bool whole = taut_column_get_type(column) == TAUT_COLUMN_COUNT && !(floor(value) < value);
    g_autofree char *text = taut_column_get_type(column) == TAUT_COLUMN_BOOLEAN
                                ? g_strdup(value > 0 ? _("yes") : _("no"))
                                : g_strdup_printf("%.*f", whole ? 0 : 3, value);
    g_object_set(cell, "text", text, NULL);
}

static gint compare_places(const void *a, const void *b)
{
    const double first = ((const Place *)a)->key;
    const double second = ((const Place *)b)->key;
    return (first > second) - (first < second);
}

static void fill_store(Table *table)
{
    const TautResult *result = table->scene->result;
    const guint count = (guint)taut_region_count_islands(taut_result_get_region(result));
    g_array_set_size(table->order, count);
    for (guint row = 0; row < count; row++) {
        const double value = taut_result_get_cell(result, row + 1, table->sort_column, 1);
        g_array_index(table->order, Place, row) =
            (Place){table->descending ? -value : value, row + 1};
    }
    if (table->sort_column != taut_column_at(0) || table->descending)
        g_array_sort(table->order, compare_places);

    gtk_list_store_clear(table->store);
    for (guint i = 0; i < MIN(count, MOST_ROWS_SHOWN); i++)
        gtk_list_store_insert_with_values(table->store, NULL, -1, 0,
                                          g_array_index(table->order, Place, i).island, -1);
    g_autofree char *note = g_strdup_printf(_("The first %d rows of %u"), MOST_ROWS_SHOWN, count);
    gtk_label_set_text(GTK_LABEL(table->note), count > MOST_ROWS_SHOWN ? note : "");
}

static void on_header_clicked(GtkTreeViewColumn *header, Table *table)
{
    const TautColumn *column = g_object_get_data(G_OBJECT(header), "column");
    table->descending = column == table->sort_column && !table->descending;
    table->sort_column = column;
    g_autoptr(GList) headers = gtk_tree_view_get_columns(GTK_TREE_VIEW(table->view));
    for (const GList *other = headers; other; other = other->next)
        gtk_tree_view_column_set_sort_indicator(other->data, other->data == header);
    gtk_tree_view_column_set_sort_order(header, table->descending ? GTK_SORT_DESCENDING
                                                                  : GTK_SORT_ASCENDING);
    gtk_tree_selection_unselect_all(gtk_tree_view_get_selection(GTK_TREE_VIEW(table->view)));
    fill_store(table);
}

static TautBox box_of(const TautResult *result, size_t island)
{
    return (TautBox){(int32_t)taut_result_get_measurement(result, island, "x"),
                     (int32_t)taut_result_get_measurement(result, island, "y"),
                     (int32_t)taut_result_get_measurement(result, island, "width"),
                     (int32_t)taut_result_get_measurement(result, island, "height")};
}

static void on_row_selected(GtkTreeSelection *selection, const Table *table)
{
    GtkTreeIter iterator;
    const size_t island = gtk_tree_selection_get_selected(selection, NULL, &iterator)
                              ? island_at(table, &iterator)
                              : 0;
    preview_highlight(table->preview, island,
                      island ? box_of(table->scene->result, island) : (TautBox){0});
}

/* In the order and the unit on show. To be freed with free(); NULL if memory runs out. */
static char *to_text(const Table *table, char separator)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (!stream)
        return NULL;
    taut_write_column_names(stream, separator);
    for (guint i = 0; i < table->order->len; i++) {
        const uint32_t island = g_array_index(table->order, Place, i).island;
        taut_write_row(stream, table->scene->result, island, scale_of(table), separator);
    }
    const bool whole = !ferror(stream);
    if (fclose(stream) != 0 || !whole)
        g_clear_pointer(&text, free);
    return text;
}

/* With tabs, which is what spreadsheets expect of the clipboard. */
static void copy_table(const Table *table)
{
    char *text = to_text(table, '\t');
    if (text)
        widget_copy_text(table->widget, text);
    free(text);
}

static void on_file_chosen(GtkWidget *chooser, gint response, const char *text)
{
    g_autofree char *path = gtk_file_chooser_get_filename(GTK_FILE_CHOOSER(chooser));
    g_autoptr(GError) error = NULL;
    if (response == GTK_RESPONSE_ACCEPT && path &&
        (!text || !g_file_set_contents(path, text, -1, &error)))
        g_message(_("Could not save the measurements: %s"),
                  error ? error->message : g_strerror(ENOMEM));
    gtk_widget_destroy(chooser);
}

static void save_table(const Table *table)
{
    GtkWidget *chooser = gtk_file_chooser_dialog_new(
        _("Save Measurements"), GTK_WINDOW(gtk_widget_get_toplevel(table->widget)),
        GTK_FILE_CHOOSER_ACTION_SAVE, _("_Cancel"), GTK_RESPONSE_CANCEL, _("_Save"),
        GTK_RESPONSE_ACCEPT, NULL);
    g_object_set(chooser, "modal", TRUE, "do-overwrite-confirmation", TRUE, NULL);
    gtk_dialog_set_default_response(GTK_DIALOG(chooser), GTK_RESPONSE_ACCEPT);
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(chooser), _("islands.csv"));

    /* Taken now: the scene can change while the chooser is open. */
    char *text = to_text(table, ',');
    g_object_set_data_full(G_OBJECT(chooser), "text", text, free);
    g_signal_connect(chooser, "response", G_CALLBACK(on_file_chosen), text);
    gtk_widget_show(chooser);
}

static void make_view(Table *table)
{
    table->store = gtk_list_store_new(1, G_TYPE_UINT);
    table->view = gtk_tree_view_new_with_model(GTK_TREE_MODEL(table->store));
    gtk_tree_view_set_enable_search(GTK_TREE_VIEW(table->view), FALSE);
    const TautColumn *column = NULL;
    for (size_t i = 0; (column = taut_column_at(i)); i++) {
        GtkCellRenderer *cell = g_object_new(GTK_TYPE_CELL_RENDERER_TEXT, "xalign", 1.0, NULL);
        GtkTreeViewColumn *header =
            gtk_tree_view_column_new_with_attributes(_(taut_column_get_label(column)), cell, NULL);
        g_object_set_data(G_OBJECT(header), "column", (void *)column);
        gtk_tree_view_column_set_cell_data_func(header, cell, fill_cell, table, NULL);
        gtk_tree_view_column_set_clickable(header, TRUE);
        gtk_tree_view_column_set_alignment(header, 1);
        g_signal_connect(header, "clicked", G_CALLBACK(on_header_clicked), table);
        gtk_tree_view_append_column(GTK_TREE_VIEW(table->view), header);
        gtk_widget_set_tooltip_text(gtk_tree_view_column_get_button(header),
                                    _(taut_column_get_blurb(column)));
    }
    g_signal_connect(gtk_tree_view_get_selection(GTK_TREE_VIEW(table->view)), "changed",
                     G_CALLBACK(on_row_selected), table);
}

static void make_unit_switch(Table *table, GimpImage *image)
{
    double across = 1, down = 1;
    gimp_image_get_resolution(image, &across, &down);
    GimpUnit *unit = gimp_image_get_unit(image);
    unit = unit && gimp_unit_get_factor(unit) > 0 ? unit : gimp_unit_inch();
    table->pixel_size = gimp_unit_get_factor(unit) / across;
    const bool square = fabs(across - down) < 1e-6 * across;

    g_autofree char *label = g_strdup_printf(_("In %s, not pi_xels"), gimp_unit_get_name(unit));
    table->physical = widget_check_button(
        label, square ? _("Measure by the image's print resolution and unit")
                      : _("The image's pixels are not square, so lengths have no one scale"));
    gtk_widget_set_sensitive(table->physical, square);
    g_signal_connect_swapped(table->physical, "toggled", G_CALLBACK(gtk_tree_view_columns_autosize),
                             table->view);
}

Table *table_new(GimpImage *image, Preview *preview)
{
    Table *table = g_new0(Table, 1);
    table->preview = preview;
    table->order = g_array_new(FALSE, FALSE, sizeof(Place));
    table->sort_column = taut_column_at(0);
    make_view(table);
    make_unit_switch(table, image);
    table->note =
        g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "xalign", 0.0, NULL);

    GtkWidget *bar = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    GtkWidget *label = widget_label(table->view, _("Ta_ble"),
                                    _("Click a heading to sort, or a row to find its island"));
    gtk_container_add(GTK_CONTAINER(bar), widget_embolden(label));
    gtk_box_pack_start(GTK_BOX(bar), table->note, TRUE, TRUE, 0);
    gtk_container_add(GTK_CONTAINER(bar), table->physical);
    widget_add_button(bar, _("Cop_y"), _("Copy every row, for a spreadsheet"),
                      G_CALLBACK(copy_table), table);
    widget_add_button(bar, _("Save as CS_V..."), _("Save every row to a file"),
                      G_CALLBACK(save_table), table);

    GtkWidget *scroller = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "shadow-type", GTK_SHADOW_IN,
                                       "height-request", 170, "overlay-scrolling", FALSE, NULL);
    gtk_container_add(GTK_CONTAINER(scroller), table->view);
    table->widget = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    gtk_container_add(GTK_CONTAINER(table->widget), bar);
    gtk_container_add(GTK_CONTAINER(table->widget), scroller);
    gtk_widget_hide(widget_make_optional(table->widget));
    return table;
}

static void empty_table(Table *table)
{
    gtk_tree_selection_unselect_all(gtk_tree_view_get_selection(GTK_TREE_VIEW(table->view)));
    gtk_list_store_clear(table->store);
    g_clear_pointer(&table->scene, scene_unref);
}

void table_free(Table *table)
{
    empty_table(table);
    g_signal_handlers_disconnect_by_data(gtk_tree_view_get_selection(GTK_TREE_VIEW(table->view)),
                                         table);
    g_object_unref(table->store);
    g_array_unref(table->order);
    g_free(table);
}

GtkWidget *table_get_widget(const Table *table)
{
    return table->widget;
}

void table_show(Table *table, Scene *scene)
{
    empty_table(table);
    gtk_widget_set_visible(table->widget, scene_is_of_kind(scene, TAUT_RESULT_TABLE));
    if (gtk_widget_get_visible(table->widget)) {
        table->scene = scene_ref(scene);
        fill_store(table);
    }
}
