/* A feature for each object: the result's polygons, or else the outline of its pixels.
 *
 * It is in image coordinates. With y down, clockwise on the screen is the counterclockwise that
 * GeoJSON asks of an outer ring. */
#include "formats/formats.h"

static void write_positions(FILE *stream, const TautVertex *vertices, size_t count,
                            size_t n_written)
{
    for (size_t k = 0; k < n_written; k++) {
        fprintf(stream, "%s[", taut_json_comma(k));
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

/* Where the next island starts. */
static size_t end_of_island(const TautPolygons *polygons, size_t first)
{
    size_t end = first + 1;
    while (end < polygons->count && polygons->items[end].hole)
        end++;
    return end;
}

/* A hole without area cannot be part of a Polygon, and is left out. */
static void write_rings(FILE *stream, const TautPolygons *polygons, size_t first)
{
    fputc('[', stream);
    for (size_t i = first, end = end_of_island(polygons, first); i < end; i++) {
        size_t count = 0;
        const TautVertex *vertices = taut_polygons_get_vertices(polygons, i, &count);
        if (count < 3)
            continue;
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

/* Writes the object that starts at polygon `first`, and returns where the next one does. */
static size_t write_geometry(FILE *stream, const TautPolygons *polygons, size_t first)
{
    size_t end = first;
    bool all_have_area = true;
    for (; end < polygons->count && polygons->items[end].island == polygons->items[first].island;
         end = end_of_island(polygons, end))
        all_have_area &= count_vertices(polygons, end) >= 3;
    if (end == end_of_island(polygons, first)) {
        write_island(stream, polygons, first);
        return end;
    }
    fputs(all_have_area ? "{\"type\": \"MultiPolygon\", \"coordinates\": ["
                        : "{\"type\": \"GeometryCollection\", \"geometries\": [",
          stream);
    for (size_t i = first; i < end; i = end_of_island(polygons, i)) {
        fputs(taut_json_comma(i - first), stream);
        (all_have_area ? write_rings : write_island)(stream, polygons, i);
    }
    fputs("]}", stream);
    return end;
}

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

bool taut_write_geojson(FILE *stream, const TautResult *result, TautOrigin origin, GError **error)
{
    if (taut_result_get_kind(result) == TAUT_RESULT_CURVES) {
        return taut_fail(error, TAUT_ERROR_ARGUMENT,
                         _("GeoJSON cannot hold curves; write svg or json, or use polygon"));
    }
    g_auto(TautPolygons) outline = {0};
    const TautPolygons *polygons = taut_result_get_polygons(result);
    g_autoptr(TautRegion) region = NULL;
    if (!taut_kind_is_polygons(taut_result_get_kind(result))) {
        region = taut_result_to_region(result, error);
        for (size_t i = 0; region && i < region->n_contours; i++) {
            if (!add_corners(&outline, taut_region_get_contour(region, i), error))
                return false;
        }
        if (!region)
            return false;
        polygons = &outline;
    }

    fputs("{\"type\": \"FeatureCollection\", \"features\": [", stream);
    for (size_t i = 0; i < polygons->count;) {
        const uint32_t island = polygons->items[i].island;
        fprintf(stream, "%s\n{\"type\": \"Feature\", \"properties\": {\"file\": ", i ? "," : "");
        taut_write_json_string(stream, origin.file);
        fprintf(stream, ", \"island\": %" PRIu32, island);
        taut_write_json_properties(stream, result, island);
        taut_write_json_label(stream, region ? region : taut_result_get_objects(result), island);
        fputs("}, \"geometry\": ", stream);
        i = write_geometry(stream, polygons, i);
        fputc('}', stream);
    }
    fputs("\n]}\n", stream);
    return true;
}
