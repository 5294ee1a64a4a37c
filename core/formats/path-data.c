/* The commands of SVG paths, and the figure that a result makes as one path. */
#include "formats/path-data.h"

#include "formats/formats.h"

#include <math.h>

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

void taut_write_polygons_data(FILE *stream, const TautPolygons *polygons, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++) {
        size_t n_vertices = 0;
        const TautVertex *vertices = taut_polygons_get_vertices(polygons, i, &n_vertices);
        fputs(i > first ? "\n" : "", stream);
        for (size_t k = 0; k < n_vertices; k++) {
            fputc(k ? 'L' : 'M', stream);
            taut_write_vertex(stream, vertices[k], " ");
        }
        fputc('Z', stream);
    }
}

static bool coincide(TautVertex a, TautVertex b)
{
    return !islessgreater(a.x, b.x) && !islessgreater(a.y, b.y);
}

void taut_write_curve_data(FILE *stream, TautCurve curve)
{
    fputc('M', stream);
    taut_write_vertex(stream, curve.points[0], " ");
    for (size_t k = 0; k < curve.n_anchors; k++) {
        const TautVertex *from = curve.points + 3 * k;
        const bool last = k + 1 == curve.n_anchors;
        const TautVertex to = last ? curve.points[0] : from[3];
        const bool straight = coincide(from[0], from[1]) && coincide(from[2], to);
        if (straight && last)
            break;
        fputc(straight ? 'L' : 'C', stream);
        for (size_t handle = 1; !straight && handle <= 2; handle++) {
            taut_write_vertex(stream, from[handle], " ");
            fputc(' ', stream);
        }
        taut_write_vertex(stream, to, " ");
    }
    fputc('Z', stream);
}

void taut_write_curves_data(FILE *stream, const TautResult *result, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++) {
        fputs(i > first ? "\n" : "", stream);
        taut_write_curve_data(stream, taut_result_get_curve(result, i));
    }
}

/* As four Bézier arcs, which every editor takes as they are. With handles of this length they touch
 * the circle and never enter it. */
static void write_circle_data(FILE *stream, TautCircle circle)
{
    const double handle = 4 * (G_SQRT2 - 1) / 3;
    TautVertex quarter[] = {{1, 0}, {1, handle}, {handle, 1}};
    TautVertex points[4 * G_N_ELEMENTS(quarter)];
    for (size_t i = 0; i < G_N_ELEMENTS(points); i++) {
        TautVertex *unit = &quarter[i % G_N_ELEMENTS(quarter)];
        points[i] = (TautVertex){circle.centre.x + circle.radius * unit->x,
                                 circle.centre.y + circle.radius * unit->y};
        *unit = (TautVertex){-unit->y, unit->x};
    }
    taut_write_curve_data(stream, (TautCurve){4, points, .island = 1});
}

static void write_circles_data(FILE *stream, const TautResult *result, size_t first, size_t end)
{
    TautCircle circle;
    for (size_t i = first; i < end && taut_result_get_circle(result, i + 1, &circle); i++) {
        fputs(i > first ? "\n" : "", stream);
        write_circle_data(stream, circle);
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
    const TautResult *result;
    const TautPolygons *polygons; /* of curves: their anchors and handles */
    TautRegion *outline;          /* in their place, unless NULL */
    size_t *starts;               /* the first contour or polygon of each object, and the end */
    size_t n_objects;
};

static bool is_curved(const TautFigure *figure)
{
    return taut_result_get_kind(figure->result) == TAUT_RESULT_CURVES;
}

static bool is_round(const TautFigure *figure)
{
    return taut_result_get_kind(figure->result) == TAUT_RESULT_CIRCLES;
}

static uint32_t island_at(const TautFigure *figure, size_t index)
{
    if (is_round(figure))
        return (uint32_t)index + 1;
    return figure->outline ? figure->outline->contours[index].island
                           : figure->polygons->items[index].island;
}

static bool find_objects(TautFigure *figure, GError **error)
{
    const size_t count = is_round(figure)
                             ? taut_region_count_islands(taut_result_get_region(figure->result))
                         : figure->outline ? figure->outline->n_contours
                                           : figure->polygons->count;
    figure->starts = taut_allocate(count + 1, sizeof *figure->starts, error);
    if (!figure->starts)
        return false;
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || island_at(figure, i) != island_at(figure, i - 1))
            figure->starts[figure->n_objects++] = i;
    }
    figure->starts[figure->n_objects] = count;
    return true;
}

TautFigure *taut_figure_new(const TautResult *result, GError **error)
{
    g_autoptr(TautFigure) figure = g_new0(TautFigure, 1);
    figure->result = result;
    figure->polygons = taut_result_get_polygons(result);
    if (is_curved(figure)) {
        figure->polygons = &taut_result_get_curves(result)->points;
    } else if (taut_result_has_convex_pieces(result)) {
        figure->polygons = taut_result_get_convex_pieces(result);
    } else if (!taut_kind_is_polygons(taut_result_get_kind(result)) && !is_round(figure) &&
               !taut_result_has_rectangles(result)) {
        figure->outline = taut_result_to_region(result, error);
        if (!figure->outline)
            return NULL;
    }
    return find_objects(figure, error) ? g_steal_pointer(&figure) : NULL;
}

void taut_figure_free(TautFigure *figure)
{
    if (!figure)
        return;
    taut_region_unref(figure->outline);
    g_free(figure->starts);
    g_free(figure);
}

size_t taut_figure_count_anchors(const TautFigure *figure)
{
    if (is_curved(figure))
        return taut_result_count_anchors(figure->result);
    if (is_round(figure))
        return 4 * figure->n_objects;
    return figure->outline ? taut_region_count_corners(figure->outline)
                           : figure->polygons->n_vertices;
}

size_t taut_figure_count_objects(const TautFigure *figure)
{
    return figure->n_objects;
}

/* The contours or the polygons of an object, or of all for index SIZE_MAX. */
static void find_range(const TautFigure *figure, size_t index, size_t *first, size_t *end)
{
    *first = index == SIZE_MAX ? 0 : figure->starts[index];
    *end = figure->starts[index == SIZE_MAX ? figure->n_objects : index + 1];
}

size_t taut_figure_get_island(const TautFigure *figure, size_t index)
{
    /* The outline of a verdict with labels has an object for each of its hulls. */
    if (figure->outline)
        return figure->outline->label_kind && figure->polygons->count
                   ? figure->polygons->items[index].island
                   : index + 1;
    return island_at(figure, figure->starts[index]);
}

void taut_figure_write_object(const TautFigure *figure, size_t index, FILE *stream)
{
    size_t first = 0, end = 0;
    find_range(figure, index, &first, &end);
    if (figure->outline)
        taut_write_shape_data(stream, (TautShape){figure->outline, first, end});
    else if (is_round(figure))
        write_circles_data(stream, figure->result, first, end);
    else if (is_curved(figure))
        taut_write_curves_data(stream, figure->result, first, end);
    else
        taut_write_polygons_data(stream, figure->polygons, first, end);
}

void taut_figure_write(const TautFigure *figure, FILE *stream)
{
    taut_figure_write_object(figure, SIZE_MAX, stream);
}
