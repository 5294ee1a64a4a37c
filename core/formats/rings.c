/* Makes polygons of contours and circles, and walks lists of them. */
#include "formats/rings.h"

#include <math.h>

static bool add_corners(TautPolygons *polygons, TautContour contour, GError **error)
{
    size_t n_corners = 1;
    for (size_t step = 1; step < contour.length; step++)
        n_corners += contour.word[step] != contour.word[step - 1];
    TautVertex *corners =
        taut_polygons_add(polygons, n_corners, contour.island, contour.hole, error);
    TautPoint at = {contour.x, contour.y};
    for (size_t step = 0; corners && step < MAX(contour.length, 1); step++) {
        if (step == 0 || contour.word[step] != contour.word[step - 1])
            *corners++ = (TautVertex){at.x, at.y};
        at = taut_point_step(at, contour.word[step]);
    }
    return corners != NULL;
}

bool taut_rings_add_shape(TautPolygons *polygons, TautShape shape, GError **error)
{
    for (size_t i = shape.first; i < shape.end; i++) {
        if (!add_corners(polygons, taut_region_get_contour(shape.region, i), error))
            return false;
    }
    return true;
}

bool taut_rings_add_circle(TautPolygons *polygons, TautCircle circle, uint32_t island,
                           GError **error)
{
    const size_t count = 64;
    const double half_turn = G_PI / (double)count;
    const double reach = circle.radius / cos(half_turn) + 2e-6; /* with room for the rounding */
    TautVertex *vertices = taut_polygons_add(polygons, count, island, false, error);
    for (size_t k = 0; vertices && k < count; k++) {
        const double angle = (double)(2 * k + 1) * half_turn;
        vertices[k] = (TautVertex){round((circle.centre.x + reach * cos(angle)) * 1e6) / 1e6,
                                   round((circle.centre.y + reach * sin(angle)) * 1e6) / 1e6};
    }
    return vertices != NULL;
}

bool taut_rings_copy(TautPolygons *to, const TautPolygons *from, size_t index, GError **error)
{
    size_t count = 0;
    const TautVertex *vertices = taut_polygons_get_vertices(from, index, &count);
    if (!taut_polygons_append(to, vertices, count, from->items[index].island, error))
        return false;
    to->items[to->count - 1].hole = from->items[index].hole;
    return true;
}

size_t taut_rings_end_of_shell(const TautPolygons *polygons, size_t first)
{
    size_t end = first + 1;
    while (end < polygons->count && polygons->items[end].hole)
        end++;
    return end;
}

size_t taut_rings_end_of_object(const TautPolygons *polygons, size_t first)
{
    size_t end = first + 1;
    while (end < polygons->count && polygons->items[end].island == polygons->items[first].island)
        end++;
    return end;
}

static bool differ(TautVertex a, TautVertex b)
{
    return islessgreater(a.x, b.x) || islessgreater(a.y, b.y);
}

void taut_rings_drop_repeats(TautPolygons *polygons)
{
    size_t count = 0;
    taut_polygons_get_vertices(polygons, polygons->count - 1, &count);
    TautVertex *vertices = polygons->vertices + polygons->n_vertices - count;
    size_t n_kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (n_kept == 0 || differ(vertices[i], vertices[n_kept - 1]))
            vertices[n_kept++] = vertices[i];
    }
    if (n_kept > 1 && !differ(vertices[0], vertices[n_kept - 1]))
        n_kept--;
    polygons->n_vertices -= count - n_kept;
    polygons->items[polygons->count - 1].end = polygons->n_vertices;
}
