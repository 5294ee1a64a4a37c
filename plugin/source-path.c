/* Fetches the strokes of paths for the core. */
#include "source-path.h"

GPtrArray *paths_list(GimpImage *image, GimpPath *path, GError **error)
{
    g_autofree GimpPath **selected = gimp_image_get_selected_paths(image);
    g_autoptr(GPtrArray) paths = g_ptr_array_new();
    for (GimpPath *const *next = path ? (GimpPath *[]){path, NULL} : selected; next && *next;
         next++)
        g_ptr_array_add(paths, *next);
    if (paths->len == 0) {
        taut_fail(error, TAUT_ERROR_ARGUMENT, _("No path is selected."));
        return NULL;
    }
    return g_steal_pointer(&paths);
}

static void clear_stroke(void *stroke)
{
    g_free((void *)((TautStroke *)stroke)->numbers);
}

/* As they are: GIMP's own interpolation would cut straight segments up, and round the new points.
 */
static GArray *list_strokes(void *const *paths, size_t count)
{
    GArray *strokes = g_array_new(FALSE, FALSE, sizeof(TautStroke));
    g_array_set_clear_func(strokes, clear_stroke);
    for (size_t i = 0; i < count; i++) {
        gsize n_strokes = 0;
        g_autofree gint *ids = gimp_path_get_strokes(paths[i], &n_strokes);
        for (size_t k = 0; k < n_strokes; k++) {
            gsize n_numbers = 0;
            double *numbers = NULL;
            gboolean closed = FALSE;
            gimp_path_stroke_get_points(paths[i], ids[k], &n_numbers, &numbers, &closed);
            const TautStroke stroke = {numbers, n_numbers / 6, closed, i};
            g_array_append_val(strokes, stroke);
        }
    }
    return strokes;
}

TautInput *paths_to_chains(void *const *paths, size_t count, int32_t connectivity, GError **error)
{
    g_autoptr(GArray) strokes = list_strokes(paths, count);
    return taut_input_new_from_strokes((const void *)strokes->data, strokes->len, connectivity,
                                       error);
}

TautBitmap *paths_to_bitmap(void *const *paths, size_t count, GError **error)
{
    g_autoptr(GArray) strokes = list_strokes(paths, count);
    return taut_bitmap_new_from_strokes((const void *)strokes->data, strokes->len, error);
}
