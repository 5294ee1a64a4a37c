#include "source-path.h"

#include "polygon/bezier.h"
#include "polygon/fill.h"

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

/* GIMP's own interpolation would cut straight segments up, and round the new points. */
static bool add_stroke(TautPolygons *polygons, GimpPath *path, gint stroke, bool *closed,
                       GError **error)
{
    gsize n_numbers = 0;
    g_autofree double *numbers = NULL;
    gboolean is_closed = FALSE;
    gimp_path_stroke_get_points(path, stroke, &n_numbers, &numbers, &is_closed);
    *closed = is_closed;
    return taut_polygons_add_bezier(polygons, numbers, n_numbers / 6, *closed, error);
}

TautInput *paths_to_chains(void *const *paths, size_t count, GError **error)
{
    g_autoptr(TautInput) input = taut_input_new(8);
    for (size_t i = 0; i < count; i++) {
        gsize n_strokes = 0;
        g_autofree gint *strokes = gimp_path_get_strokes(paths[i], &n_strokes);
        for (size_t k = 0; k < n_strokes; k++) {
            g_auto(TautPolygons) line = {0};
            bool closed = false;
            if (!add_stroke(&line, paths[i], strokes[k], &closed, error) ||
                !taut_input_add_polyline(input, line.vertices, line.n_vertices, closed, error))
                return NULL;
        }
    }
    return g_steal_pointer(&input);
}

TautBitmap *paths_to_bitmap(void *const *paths, size_t count, GError **error)
{
    g_auto(TautRuns) runs = {0};
    for (size_t i = 0; i < count; i++) {
        gsize n_strokes = 0;
        g_autofree gint *strokes = gimp_path_get_strokes(paths[i], &n_strokes);
        g_auto(TautPolygons) polygons = {0};
        for (size_t k = 0; k < n_strokes; k++) {
            if (!add_stroke(&polygons, paths[i], strokes[k], &(bool){false}, error))
                return NULL;
        }
        if (!taut_polygons_fill(&polygons, &runs, error))
            return NULL;
    }
    return taut_runs_to_bitmap(&runs, error);
}
