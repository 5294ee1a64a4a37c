/* A feature for each object: the result's polygons, or else the outline of its pixels.
 *
 * It is in image coordinates. With y down, clockwise on the screen is the counterclockwise that
 * GeoJSON asks of an outer ring. */
#include "formats/formats.h"

#include "formats/rings.h"
#include "formats/untangle.h"

static void write_positions(FILE *stream, const TautVertex *vertices, size_t count,
                            size_t n_written)
{
    for (size_t k = 0; k < n_written; k++) {
        fputs(k ? ", [" : "[", stream);
        taut_write_vertex(stream, vertices[k % count], ", ");
        fputc(']', stream);
    }
}

static size_t count_vertices(const TautPolygons *polygons, size_t index)
{
    size_t count = 0;
    taut_polygons_get_vertices(polygons, index, &count);
    return count;
}

static void write_rings(FILE *stream, const TautPolygons *polygons, size_t first)
{
    fputc('[', stream);
    for (size_t i = first, end = taut_rings_end_of_shell(polygons, first); i < end; i++) {
        size_t count = 0;
        const TautVertex *vertices = taut_polygons_get_vertices(polygons, i, &count);
        fprintf(stream, "%s[", taut_json_comma(i - first));
        write_positions(stream, vertices, count, count + 1);
        fputc(']', stream);
    }
    fputc(']', stream);
}

/* One without area is a Point or a LineString. */
static void write_island(FILE *stream, const TautPolygons *polygons, size_t first)
{
    size_t count = 0;
    const TautVertex *vertices = taut_polygons_get_vertices(polygons, first, &count);
    fprintf(stream, "{\"type\": \"%s\", \"coordinates\": %s",
            count == 1   ? "Point"
            : count == 2 ? "LineString"
                         : "Polygon",
            count == 2 ? "[" : "");
    if (count < 3)
        write_positions(stream, vertices, count, count);
    else
        write_rings(stream, polygons, first);
    fputs(count == 2 ? "]}" : "}", stream);
}

/* Writes the object that starts at polygon `first`, and returns where the next one does. The parts
 * of a MultiPolygon may not share edges. */
static size_t write_geometry(FILE *stream, const TautPolygons *polygons, size_t first,
                             bool share_edges)
{
    size_t end = first;
    bool is_multi = !share_edges;
    for (; end < polygons->count && polygons->items[end].island == polygons->items[first].island;
         end = taut_rings_end_of_shell(polygons, end))
        is_multi &= count_vertices(polygons, end) >= 3;
    if (end == taut_rings_end_of_shell(polygons, first)) {
        write_island(stream, polygons, first);
        return end;
    }
    fputs(is_multi ? "{\"type\": \"MultiPolygon\", \"coordinates\": ["
                   : "{\"type\": \"GeometryCollection\", \"geometries\": [",
          stream);
    for (size_t i = first; i < end; i = taut_rings_end_of_shell(polygons, i)) {
        fputs(taut_json_comma(i - first), stream);
        (is_multi ? write_rings : write_island)(stream, polygons, i);
    }
    fputs("]}", stream);
    return end;
}

/* Any that it makes go into `made`, and the region that those follow into `region`. */
static const TautPolygons *find_polygons(const TautResult *result, TautPolygons *made,
                                         TautRegion **region, GError **error)
{
    const TautResultKind kind = taut_result_get_kind(result);
    if (taut_result_has_convex_pieces(result))
        return taut_result_get_convex_pieces(result);
    if (kind == TAUT_RESULT_TAUT_POLYGONS)
        return taut_untangle_centres(made, taut_result_get_polygons(result), error) ? made : NULL;
    if (taut_kind_is_polygons(kind) || taut_result_has_rectangles(result))
        return taut_result_get_polygons(result);
    TautCircle circle;
    for (uint32_t island = 1; taut_result_get_circle(result, island, &circle); island++) {
        if (!taut_rings_add_circle(made, circle, island, error))
            return NULL;
    }
    if (made->count)
        return made;
    *region = taut_result_to_region(result, error);
    const bool share_edges = kind == TAUT_RESULT_FACES || taut_result_get_label_kind(result);
    return *region && taut_untangle_region(made, *region, share_edges, error) ? made : NULL;
}

bool taut_write_geojson(FILE *stream, const TautResult *result, TautOrigin origin, GError **error)
{
    g_auto(TautPolygons) made = {0};
    g_autoptr(TautRegion) region = NULL;
    const TautPolygons *polygons = find_polygons(result, &made, &region, error);
    if (!polygons)
        return false;

    fputs("{\"type\": \"FeatureCollection\", \"features\": [", stream);
    for (size_t i = 0; i < polygons->count;) {
        const uint32_t island = polygons->items[i].island;
        fprintf(stream, "%s\n{\"type\": \"Feature\", \"properties\": {\"file\": ", i ? "," : "");
        taut_write_json_string(stream, origin.file);
        fprintf(stream, ", \"island\": %" PRIu32, island);
        taut_write_json_properties(stream, result, island);
        taut_write_json_label(stream, region ? region : taut_result_get_objects(result), island);
        fputs("}, \"geometry\": ", stream);
        i = write_geometry(stream, polygons, i, taut_result_has_convex_pieces(result));
        fputc('}', stream);
    }
    fputs("\n]}\n", stream);
    return true;
}
