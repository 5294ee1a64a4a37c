/* Paths go in as SVG, because adding strokes one by one takes time quadratic in their number. */
#include "draw-parts.h"
#include "formats/formats.h"

/* GIMP names a path after its id. Sets `any` unless the path is empty. */
static bool write_path(FILE *stream, const TautResult *result, const char *name, bool *any,
                       GError **error)
{
    g_autofree char *valid = g_utf8_make_valid(name, -1);
    g_autofree char *id = g_markup_escape_text(valid, -1);
    fprintf(stream, "<path id=\"%s\" d=\"", id);
    const long start = ftell(stream);
    const bool written = taut_write_path_data(stream, result, error);
    *any |= ftell(stream) > start;
    fputs("\"/>", stream);
    return written;
}

static bool write_paths(FILE *stream, const Drawing *drawing, bool *any, GError **error)
{
    const TautResult *result = drawing->result;
    if (!taut_result_is_in_pieces(result))
        return write_path(stream, result, _(result->operation->result_name), any, error);
    for (TautShape island = {.region = result->contours}; taut_shape_next_island(&island);) {
        g_autoptr(TautResult) piece = taut_result_new_for_piece(island, error);
        g_autofree char *name = drawing_name_piece(drawing, taut_shape_first_island(island));
        if (!piece || !write_path(stream, piece, name, any, error))
            return false;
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
