/* The storage of points and polygons, and their sizes. */
#include "polygon/polygons.h"

#include <math.h>

bool taut_points_reserve(TautPoints *points, size_t more, GError **error)
{
    TautPoint *items =
        taut_grow(points->items, &points->capacity, points->count + more, sizeof *items, error);
    if (items)
        points->items = items;
    return items != NULL;
}

void taut_points_clear(TautPoints *points)
{
    g_free(points->items);
    *points = (TautPoints){0};
}

int64_t taut_ring_twice_the_area(TautRing ring)
{
    TautWide sum = 0;
    for (size_t i = 2; i < ring.count; i++)
        sum += taut_cross(ring.vertices[0], ring.vertices[i - 1], ring.vertices[i]);
    return (int64_t)sum;
}

TautVertex *taut_polygons_add(TautPolygons *polygons, size_t n_vertices, uint32_t island, bool hole,
                              GError **error)
{
    TautStoredPolygon *items =
        taut_grow(polygons->items, &polygons->capacity, polygons->count + 1, sizeof *items, error);
    if (!items)
        return NULL;
    polygons->items = items;
    const size_t end = polygons->n_vertices + n_vertices;
    TautVertex *vertices =
        taut_grow(polygons->vertices, &polygons->vertices_capacity, end, sizeof *vertices, error);
    if (!vertices)
        return NULL;
    polygons->vertices = vertices;
    polygons->n_vertices = end;
    items[polygons->count++] = (TautStoredPolygon){end, island, hole};
    return vertices + end - n_vertices;
}

bool taut_polygons_append(TautPolygons *polygons, const TautVertex *vertices, size_t count,
                          uint32_t island, GError **error)
{
    TautVertex *copy = taut_polygons_add(polygons, count, island, false, error);
    for (size_t i = 0; copy && i < count; i++)
        copy[i] = vertices[i];
    return copy != NULL;
}

bool taut_polygons_add_centres(TautPolygons *polygons, TautRing ring, uint32_t island, bool hole,
                               TautPace *pace, GError **error)
{
    TautVertex *vertices = taut_polygons_add(polygons, ring.count, island, hole, error);
    for (size_t i = 0; vertices && i < ring.count; i++) {
        if (!taut_pace_item(pace, i, ring.count, error))
            return false;
        vertices[i] = (TautVertex){ring.vertices[i].x + 0.5, ring.vertices[i].y + 0.5};
    }
    return vertices != NULL;
}

const TautVertex *taut_polygons_get_vertices(const TautPolygons *polygons, size_t index,
                                             size_t *count)
{
    const size_t start = index ? polygons->items[index - 1].end : 0;
    *count = polygons->items[index].end - start;
    return polygons->vertices + start;
}

TautPolygon taut_polygons_get(const TautPolygons *polygons, size_t index)
{
    TautPolygon polygon = {0, 0, polygons->items[index].island, polygons->items[index].hole};
    const TautVertex *vertices = taut_polygons_get_vertices(polygons, index, &polygon.n_vertices);
    for (size_t i = 0; i < polygon.n_vertices; i++) {
        const TautVertex from = vertices[i ? i - 1 : polygon.n_vertices - 1];
        polygon.length += hypot(vertices[i].x - from.x, vertices[i].y - from.y);
    }
    return polygon;
}

double taut_vertices_get_area(const TautVertex *vertices, size_t count)
{
    double sum = 0;
    for (size_t i = 2; i < count; i++) {
        sum += (vertices[i - 1].x - vertices[0].x) * (vertices[i].y - vertices[0].y) -
               (vertices[i - 1].y - vertices[0].y) * (vertices[i].x - vertices[0].x);
    }
    return sum / 2;
}

static int32_t pixel_of(double coordinate)
{
    return (int32_t)floor(CLAMP(coordinate, -TAUT_MAX_COORDINATE, TAUT_MAX_COORDINATE));
}

TautBox taut_polygons_get_box(const TautPolygons *polygons)
{
    TautBox box = {0};
    for (size_t i = 0; i < polygons->n_vertices; i++) {
        const TautVertex vertex = polygons->vertices[i];
        box = taut_box_union(box, (TautBox){pixel_of(vertex.x), pixel_of(vertex.y), 1, 1});
    }
    return box;
}

static bool is_within_limit(double coordinate)
{
    return coordinate >= -TAUT_MAX_COORDINATE && coordinate <= TAUT_MAX_CORNER;
}

bool taut_check_vertices(const TautVertex *vertices, size_t count, GError **error)
{
    for (size_t i = 0; i < count; i++) {
        if (!is_within_limit(vertices[i].x) || !is_within_limit(vertices[i].y))
            return taut_fail(error, TAUT_ERROR_LIMIT, _("a coordinate is past the limit of 2^29"));
    }
    return true;
}

void taut_polygons_clear(TautPolygons *polygons)
{
    g_free(polygons->vertices);
    g_free(polygons->items);
    *polygons = (TautPolygons){0};
}
