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
    GtkWidget *widget, *view, *summary;
    GtkListStore *store; /* of island numbers */
    Preview *preview;
    Scene *scene;
    GArray *order; /* of Places */
    const TautColumn *sort_column;
    bool descending;
};

static size_t island_at(const Table *table, GtkTreeIter *iterator)
{
    guint island = 0;
    gtk_tree_model_get(GTK_TREE_MODEL(table->store), iterator, 0, &island, -1);
    return island;
}

/* A small unit must not show as 0.000. */
static char *spell_number(double value, bool may_be_whole)
{
    if (isnan(value))
        return g_strdup("");
    if (may_be_whole && !(floor(value) < value))
        return g_strdup_printf("%.0f", value);
    return fabs(value) > 0 && fabs(value) < 0.1 ? g_strdup_printf("%.3g", value)
                                                : g_strdup_printf("%.3f", value);
}

static char *spell_cell(const TautResult *result, size_t island, const TautColumn *column)
{
    if (column == taut_column_find("label"))
        return taut_result_spell_label(result, island);
    const double value = taut_result_get_cell(result, island, column);
    if (taut_column_get_type(column) == TAUT_COLUMN_BOOLEAN)
        return g_strdup(value > 0 ? _("yes") : _("no"));
    const bool scaled = taut_result_get_unit(result) && taut_column_get_dimension(column) > 0;
    return spell_number(value, taut_column_get_type(column) == TAUT_COLUMN_COUNT && !scaled);
}

static char *title_column(const TautResult *result, const TautColumn *column)
{
    const char *label = _(taut_column_get_label(column));
    const char *unit = taut_result_get_unit(result);
    const int32_t dimension = taut_column_get_dimension(column);
    if (!unit || dimension == 0)
        return g_strdup(label);
    return g_strdup_printf("%s (%s%s)", label, g_str_equal(unit, "um") ? "\u00b5m" : unit,
                           dimension == 2 ? "\u00b2" : "");
}

static void fill_cell(GtkTreeViewColumn *header, GtkCellRenderer *cell,
                      GtkTreeModel *model G_GNUC_UNUSED, GtkTreeIter *iterator, void *data)
{
    const Table *table = data;
    const TautColumn *column = g_object_get_data(G_OBJECT(header), "column");
    g_autofree char *text = spell_cell(table->scene->result, island_at(table, iterator), column);
    g_object_set(cell, "text", text, NULL);
}

/* Of the column that the table is sorted by, if it has one, and else of the areas. */
static void summarise(const Table *table)
{
    const TautResult *result = table->scene->result;
    const bool apt = !isnan(taut_result_summarise(result, table->sort_column).mean);
    const TautColumn *column = apt ? table->sort_column : taut_column_find("area");
    const TautSummary summary = taut_result_summarise(result, column);
    g_autofree char *title = title_column(result, column);
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, _("%s: count %zu"), title, summary.count);
    const char *const names[] = {_("total"), _("mean"), _("deviation")};
    const double values[] = {summary.total, summary.mean, summary.deviation};
    for (size_t i = 0; i < G_N_ELEMENTS(values); i++) {
        g_autofree char *number = fabs(values[i]) < 100 ? spell_number(values[i], true)
                                                        : g_strdup_printf("%.1f", values[i]);
        if (!isnan(values[i]))
            g_string_append_printf(text, ", %s %s", names[i], number);
    }
    if (table->order->len > MOST_ROWS_SHOWN)
        g_string_append_printf(g_string_append_c(text, '\n'), _("The first %d rows of %u"),
                               MOST_ROWS_SHOWN, table->order->len);
    if (taut_result_lacks_lengths(result))
        g_string_append_printf(
            text, "\n%s", _("The image's pixels are not square, so lengths have no one scale"));
    gtk_label_set_text(GTK_LABEL(table->summary), text->str);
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
        const double value = taut_result_get_cell(result, row + 1, table->sort_column);
        g_array_index(table->order, Place, row) =
            (Place){table->descending ? -value : value, row + 1};
    }
    if (table->sort_column != taut_column_at(0) || table->descending)
        g_array_sort(table->order, compare_places);

    gtk_list_store_clear(table->store);
    for (guint i = 0; i < MIN(count, MOST_ROWS_SHOWN); i++)
        gtk_list_store_insert_with_values(table->store, NULL, -1, 0,
                                          g_array_index(table->order, Place, i).island, -1);
    summarise(table);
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

static void on_row_selected(GtkTreeSelection *selection, const Table *table)
{
    GtkTreeIter iterator;
    const size_t island = gtk_tree_selection_get_selected(selection, NULL, &iterator)
                              ? island_at(table, &iterator)
                              : 0;
    preview_highlight(table->preview, island,
                      island ? taut_result_get_row_box(table->scene->result, island)
                             : (TautBox){0});
}

/* In the order and the unit on show. To be freed with free(); NULL if memory runs out. */
static char *to_text(const Table *table, char separator)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (!stream)
        return NULL;
    taut_write_column_names(stream, table->scene->result, separator);
    for (guint i = 0; i < table->order->len; i++) {
        const uint32_t island = g_array_index(table->order, Place, i).island;
        taut_write_row(stream, table->scene->result, island, separator);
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
        GtkCellRenderer *cell =
            g_object_new(GTK_TYPE_CELL_RENDERER_TEXT, "xalign", 1.0, "ypad", 0, NULL);
        GtkTreeViewColumn *header =
            gtk_tree_view_column_new_with_attributes(_(taut_column_get_label(column)), cell, NULL);
        g_object_set_data(G_OBJECT(header), "column", (void *)column);
        gtk_tree_view_column_set_cell_data_func(header, cell, fill_cell, table, NULL);
        gtk_tree_view_column_set_clickable(header, TRUE);
        gtk_tree_view_column_set_alignment(header, 1);
        g_signal_connect(header, "clicked", G_CALLBACK(on_header_clicked), table);
        /* A label names its row, so it stands beside the number. */
        gtk_tree_view_insert_column(GTK_TREE_VIEW(table->view), header,
                                    column == taut_column_find("label") ? 1 : -1);
        gtk_widget_set_tooltip_text(gtk_tree_view_column_get_button(header),
                                    _(taut_column_get_blurb(column)));
    }
    g_signal_connect(gtk_tree_view_get_selection(GTK_TREE_VIEW(table->view)), "changed",
                     G_CALLBACK(on_row_selected), table);
}

Table *table_new(Preview *preview)
{
    Table *table = g_new0(Table, 1);
    table->preview = preview;
    table->order = g_array_new(FALSE, FALSE, sizeof(Place));
    table->sort_column = taut_column_at(0);
    make_view(table);
    table->summary = widget_paragraph("");

    GtkWidget *bar = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    GtkWidget *label =
        widget_label(table->view, _("Tabl_e"),
                     _("Click a heading to sort and sum up, or a row to find its island"));
    gtk_container_add(GTK_CONTAINER(bar), widget_embolden(label));
    gtk_box_pack_start(GTK_BOX(bar), table->summary, TRUE, TRUE, 0);
    widget_add_button(bar, _("Cop_y"), _("Copy every row, for a spreadsheet"),
                      G_CALLBACK(copy_table), table);
    widget_add_button(bar, _("Save as CS_V..."), _("Save every row to a file"),
                      G_CALLBACK(save_table), table);

    GtkWidget *scroller =
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "shadow-type", GTK_SHADOW_IN, "height-request", 200,
                     "vexpand", TRUE, "overlay-scrolling", FALSE, NULL);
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

static void show_columns(const Table *table)
{
    const TautResult *result = table->scene->result;
    g_autoptr(GList) headers = gtk_tree_view_get_columns(GTK_TREE_VIEW(table->view));
    for (const GList *next = headers; next; next = next->next) {
        GtkTreeViewColumn *header = next->data;
        const TautColumn *column = g_object_get_data(G_OBJECT(header), "column");
        g_autofree char *title = title_column(result, column);
        gtk_tree_view_column_set_title(header, title);
        gtk_tree_view_column_set_visible(
            header, taut_result_has_column(result, column) &&
                        (column != taut_column_find("label") || table->scene->has_labels));
    }
    gtk_tree_view_columns_autosize(GTK_TREE_VIEW(table->view));
}

void table_show(Table *table, Scene *scene)
{
    empty_table(table);
    gtk_widget_set_visible(table->widget, scene_is_of_kind(scene, TAUT_RESULT_TABLE));
    if (gtk_widget_get_visible(table->widget)) {
        table->scene = scene_ref(scene);
        show_columns(table);
        fill_store(table);
    }
}
