/* Paths go in as SVG, because adding strokes one by one takes time quadratic in their number. */
#include "draw-parts.h"

static const size_t whole_figure = SIZE_MAX;

/* GIMP names a path after its id. */
static void write_path(FILE *stream, const TautFigure *figure, size_t object, const char *name)
{
    g_autofree char *valid = g_utf8_make_valid(name, -1);
    g_autofree char *id = g_markup_escape_text(valid, -1);
    fprintf(stream, "<path id=\"%s\" d=\"", id);
    if (object == whole_figure)
        taut_figure_write(figure, stream);
    else
        taut_figure_write_object(figure, object, stream);
    fputs("\"/>", stream);
}

/* Sets `any` unless there is nothing to draw. */
static bool write_paths(FILE *stream, const Drawing *drawing, bool *any, GError **error)
{
    const TautResult *result = drawing->result;
    g_autoptr(TautFigure) whole = figure_for_gimp(result, error);
    if (!whole)
        return false;
    *any = taut_figure_count_anchors(whole) > 0;
    if (taut_result_get_label_kind(result) || taut_result_get_kind(result) == TAUT_RESULT_PHOTOS) {
        for (size_t i = 0; i < taut_figure_count_objects(whole); i++) {
            g_autofree char *name = drawing_name_piece(drawing, taut_figure_get_island(whole, i));
            write_path(stream, whole, i, name);
        }
        return true;
    }
    if (!taut_kind_is_in_pieces(taut_result_get_kind(result))) {
        write_path(stream, whole, whole_figure, drawing->name);
        return true;
    }
    for (size_t island = 1; island <= taut_region_count_islands(taut_result_get_contours(result));
         island++) {
        g_autoptr(TautResult) piece = taut_result_copy_piece(result, island, error);
        g_autoptr(TautFigure) figure = piece ? taut_figure_new(piece, error) : NULL;
        if (!figure)
            return false;
        g_autofree char *name = drawing_name_piece(drawing, island);
        write_path(stream, figure, whole_figure, name);
    }
    return true;
}

bool path_prepare(Drawing *drawing, GError **error)
{
    size_t size = 0;
    bool any = false;
    FILE *stream = open_memstream(&drawing->svg, &size);
    if (!stream)
        return taut_fail(error, TAUT_ERROR_MEMORY, _("The path does not fit in memory."));
    fputs("<svg xmlns=\"http://www.w3.org/2000/svg\">", stream);
    const bool written = write_paths(stream, drawing, &any, error);
    fputs("</svg>", stream);
    if (!any)
        drawing->target = TARGET_NONE;

    const bool whole = !ferror(stream);
    if ((fclose(stream) != 0 || !whole) && written)
        return taut_fail(error, TAUT_ERROR_MEMORY, _("The path does not fit in memory."));
    return written;
}

bool path_apply(const Drawing *drawing, GPtrArray *items)
{
    GimpImage *image = drawing->source->image;
    g_autofree GimpPath **paths = NULL;
    gimp_image_freeze_paths(image);
    bool applied =
        gimp_image_import_paths_from_string(image, drawing->svg, -1, FALSE, FALSE, &paths);
    for (gint i = 0; applied && paths[i]; i++) {
        GimpItem *path = GIMP_ITEM(paths[i]);
        g_ptr_array_add(items, path);
        applied = gimp_item_set_visible(path, TRUE);
    }
    gimp_image_thaw_paths(image);
    return applied;
}
