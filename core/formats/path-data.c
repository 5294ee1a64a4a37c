/* The commands of SVG paths, and the figure that a result makes as one path. */
#include "formats/path-data.h"

#include "formats/formats.h"

void taut_write_contour_data(FILE *stream, TautContour contour, bool closed)
{
    TautPoint at = {contour.x, contour.y};
    fprintf(stream, "M%d %d", at.x, at.y);
    for (size_t step = 0; step + closed < contour.length; step++) {
        const char letter = contour.word[step];
        at = taut_point_step(at, letter);
        if (step + 1 < contour.length && contour.word[step + 1] == letter)
            continue;
        if (letter == TAUT_RIGHT || letter == TAUT_LEFT)
            fprintf(stream, "H%d", at.x);
        else
            fprintf(stream, "V%d", at.y);
    }
    fputs(closed ? "Z" : "", stream);
}

void taut_write_shape_data(FILE *stream, TautShape shape)
{
    for (size_t i = shape.first; i < shape.end; i++) {
        fputs(i > shape.first ? "\n" : "", stream);
        taut_write_contour_data(stream, taut_region_get_contour(shape.region, i), true);
    }
}

void taut_write_polygons_data(FILE *stream, const TautPolygons *polygons)
{
    for (size_t i = 0; i < polygons->count; i++) {
        size_t n_vertices = 0;
        const TautVertex *vertices = taut_polygons_get_vertices(polygons, i, &n_vertices);
        fputs(i ? "\n" : "", stream);
        for (size_t k = 0; k < n_vertices; k++) {
            fputc(k ? 'L' : 'M', stream);
            taut_write_vertex(stream, vertices[k], " ");
        }
        fputc('Z', stream);
    }
}

void taut_write_runs_data(FILE *stream, const TautRun *runs, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        fprintf(stream, "%sM%d %dH%dV%dH%dZ", i ? "\n" : "", runs[i].left, runs[i].y, runs[i].right,
                runs[i].y + 1, runs[i].left);
    }
}

struct TautFigure {
    const TautPolygons *polygons;
    TautRegion *outline; /* in their place, unless NULL */
};

TautFigure *taut_figure_new(const TautResult *result, GError **error)
{
    TautFigure figure = {taut_result_get_polygons(result), NULL};
    if (!taut_kind_is_polygons(taut_result_get_kind(result))) {
        figure.outline = taut_result_to_region(result, error);
        if (!figure.outline)
            return NULL;
    }
    return g_memdup2(&figure, sizeof figure);
}

void taut_figure_free(TautFigure *figure)
{
    if (figure)
        taut_region_unref(figure->outline);
    g_free(figure);
}

size_t taut_figure_count_anchors(const TautFigure *figure)
{
    return figure->outline ? taut_region_count_corners(figure->outline)
                           : figure->polygons->n_vertices;
}

void taut_figure_write(const TautFigure *figure, FILE *stream)
{
    if (figure->outline)
        taut_write_shape_data(stream, taut_region_whole(figure->outline));
    else
        taut_write_polygons_data(stream, figure->polygons);
}
