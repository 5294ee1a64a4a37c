/* A result as one object on one line. */
#include "formats/formats.h"

#include "formats/in-order.h"

#include <string.h>

static void write_verdict_members(FILE *stream, const TautVerdict *verdict)
{
    fprintf(stream,
            "\"convex\": %s, \"pixels\": %" PRIu64 ", \"islands\": %" PRIu64 ", \"holes\": %" PRIu64
            ", \"missing\": %" PRIu64 ", \"depth\": ",
            taut_json_boolean(verdict->convex), verdict->pixels, verdict->islands, verdict->holes,
            verdict->missing);
    taut_write_real(stream, verdict->depth);
}

void taut_write_json_label(FILE *stream, const TautRegion *objects, size_t island)
{
    if (objects->label_kind)
        fprintf(stream, ", \"label\": %" PRId64, objects->labels[island - 1].value);
}

static void write_unit(FILE *stream, const TautResult *result)
{
    if (taut_result_get_unit(result)) {
        fputs(", \"unit\": ", stream);
        taut_write_json_string(stream, taut_result_get_unit(result));
    }
}

static void write_verdicts(FILE *stream, const TautResult *result)
{
    write_verdict_members(stream, taut_result_get_verdict(result, 0));
    if (!taut_result_judges_each(result))
        return;
    fputs(", \"each\": [", stream);
    const TautVerdict *verdict = NULL;
    for (size_t i = 0; (verdict = taut_result_get_verdict(result, i + 1)); i++) {
        fprintf(stream, "%s{\"island\": %zu, ", taut_json_comma(i), i + 1);
        write_verdict_members(stream, verdict);
        taut_write_json_label(stream, taut_result_get_objects(result), i + 1);
        fputc('}', stream);
    }
    fputc(']', stream);
}

static void finish_ring(FILE *stream, const TautRegion *objects, bool hole, uint32_t island)
{
    fprintf(stream, ", \"hole\": %s, \"island\": %" PRIu32, taut_json_boolean(hole), island);
    taut_write_json_label(stream, objects, island);
    fputc('}', stream);
}

static void write_contours(FILE *stream, TautShape shape)
{
    fputs("\"contours\": [", stream);
    for (size_t i = shape.first; i < shape.end; i++) {
        const TautContour contour = taut_region_get_contour(shape.region, i);
        fprintf(stream, "%s{\"x\": %d, \"y\": %d, \"word\": \"%s\"",
                taut_json_comma(i - shape.first), contour.x, contour.y, contour.word);
        finish_ring(stream, shape.region, contour.hole, contour.island);
    }
    fputc(']', stream);
}

static void write_number(FILE *stream, const char *key, double number)
{
    fprintf(stream, ", \"%s\": ", key);
    taut_write_real(stream, number);
}

static void write_points(FILE *stream, const TautVertex *points, size_t count)
{
    fputc('[', stream);
    for (size_t k = 0; k < count; k++) {
        fprintf(stream, "%s[", taut_json_comma(k));
        taut_write_vertex(stream, points[k], ", ");
        fputc(']', stream);
    }
    fputc(']', stream);
}

static void write_enclosure(FILE *stream, const TautResult *result, size_t island)
{
    TautRectangle rectangle;
    TautCircle circle;
    const bool is_photo = taut_result_get_kind(result) == TAUT_RESULT_PHOTOS;
    if (taut_result_get_kind(result) == TAUT_RESULT_ENCLOSURES)
        write_number(stream, "area", taut_result_get_area(result, island - 1));
    if (taut_result_get_rectangle(result, island, &rectangle)) {
        /* A piece's width and height are those of its box. */
        write_number(stream, is_photo ? "upright_width" : "width", rectangle.width);
        write_number(stream, is_photo ? "upright_height" : "height", rectangle.height);
        write_number(stream, "angle", rectangle.angle);
    }
    if (taut_result_get_circle(result, island, &circle)) {
        write_number(stream, "x", circle.centre.x);
        write_number(stream, "y", circle.centre.y);
        write_number(stream, "radius", circle.radius);
    }
}

void taut_write_json_properties(FILE *stream, const TautResult *result, size_t island)
{
    const TautResultKind kind = taut_result_get_kind(result);
    /* The first column is the island's number, which the caller has written. */
    for (const TautColumn *column = taut_columns + 1; kind == TAUT_RESULT_TABLE && column->name;
         column++) {
        /* Every kind of result has its labels written in the same way, by the caller. */
        if (!taut_result_has_column(result, column) || g_str_equal(column->name, "label"))
            continue;
        fprintf(stream, ", \"%s\": ", column->name);
        taut_write_cell(stream, result, island, column, "null");
    }
    write_unit(stream, result);
    write_enclosure(stream, result, island);
    if (kind != TAUT_RESULT_FACES)
        return;
    fputs(", \"in\": [", stream);
    for (uint32_t rest = taut_result_get_cover(result, island); rest; rest &= rest - 1)
        fprintf(stream, "%d%s", __builtin_ctz(rest), rest & (rest - 1) ? ", " : "");
    fputc(']', stream);
}

static void write_pieces(FILE *stream, const TautResult *result, const char *key)
{
    fprintf(stream, "\"%s\": [", key);
    for (TautShape piece = {.region = taut_result_get_contours(result)};
         taut_shape_next_island(&piece);) {
        const TautBox box = taut_shape_get_box(piece);
        const uint32_t island = taut_shape_first_island(piece);
        fprintf(stream, "%s{\"island\": %" PRIu32, taut_json_comma(piece.first), island);
        taut_write_json_properties(stream, result, island);
        taut_write_json_label(stream, piece.region, island);
        fprintf(stream,
                ", \"area\": %" PRIu64 ", \"x\": %d, \"y\": %d, \"width\": %d, \"height\": %d, ",
                taut_shape_count_pixels(piece), box.x, box.y, box.width, box.height);
        if (taut_result_get_kind(result) == TAUT_RESULT_PHOTOS) {
            size_t count = 0;
            const TautVertex *corners = taut_result_get_vertices(result, island - 1, &count);
            fputs("\"points\": ", stream);
            write_points(stream, corners, count);
            fputs(", ", stream);
        }
        write_contours(stream, piece);
        fputc('}', stream);
    }
    fputc(']', stream);
}

static void write_object(FILE *stream, size_t index, const void *data)
{
    const TautResult *result = data;
    fprintf(stream, "%s{\"island\": %zu", taut_json_comma(index), index + 1);
    taut_write_json_properties(stream, result, index + 1);
    taut_write_json_label(stream, taut_result_get_objects(result), index + 1);
    fputc('}', stream);
}

static void write_objects(FILE *stream, const TautResult *result, const char *key)
{
    const size_t count = taut_region_count_islands(taut_result_get_objects(result));
    fprintf(stream, "\"%s\": [", key);
    taut_write_in_order(stream, (TautListing){count, result->n_threads, write_object, result});
    fputc(']', stream);
}

static void write_exact_points(FILE *stream, const TautResult *result, size_t polygon, size_t count)
{
    fputs(", \"exact\": [", stream);
    for (size_t k = 0; k < count; k++) {
        g_autofree char *pair = taut_result_get_exact_vertex(result, polygon, k);
        const int x_length = (int)strcspn(pair, " ");
        fprintf(stream, "%s[\"%.*s\", \"%s\"]", taut_json_comma(k), x_length, pair,
                pair + x_length + 1);
    }
    fputc(']', stream);
}

static void write_convex_pieces(FILE *stream, const TautResult *result, size_t polygon)
{
    const size_t n_pieces = taut_result_count_convex_pieces(result, polygon);
    for (size_t k = 0; k < n_pieces; k++) {
        size_t count = 0;
        const TautVertex *vertices = taut_result_get_convex_piece(result, polygon, k, &count);
        fputs(k ? ", " : ", \"pieces\": [", stream);
        write_points(stream, vertices, count);
    }
    fputs(n_pieces ? "]" : "", stream);
}

static void write_polygons(FILE *stream, const TautResult *result)
{
    fputs("\"polygons\": [", stream);
    for (size_t i = 0; i < taut_result_count_polygons(result); i++) {
        const TautPolygon polygon = taut_result_get_polygon(result, i);
        size_t count = 0;
        const TautVertex *vertices = taut_result_get_vertices(result, i, &count);
        fprintf(stream, "%s{\"points\": ", taut_json_comma(i));
        write_points(stream, vertices, count);
        write_enclosure(stream, result, polygon.island);
        write_convex_pieces(stream, result, i);
        if (taut_result_get_kind(result) == TAUT_RESULT_EXACT_POLYGONS)
            write_exact_points(stream, result, i, polygon.n_vertices);
        write_number(stream, "length", polygon.length);
        finish_ring(stream, taut_result_get_objects(result), polygon.hole, polygon.island);
    }
    fputc(']', stream);
}

static void write_curve(FILE *stream, const TautResult *result, TautCurve curve)
{
    fputs("{\"points\": ", stream);
    write_points(stream, curve.points, 3 * curve.n_anchors);
    fputs(", \"corners\": [", stream);
    for (size_t k = 0, n_written = 0; k < curve.n_anchors; k++) {
        if (curve.is_corner[k])
            fprintf(stream, "%s%zu", taut_json_comma(n_written++), k);
    }
    fputc(']', stream);
    finish_ring(stream, taut_result_get_objects(result), curve.hole, curve.island);
}

static void write_curves(FILE *stream, const TautResult *result)
{
    fputs("\"curves\": [", stream);
    for (size_t i = 0; i < taut_result_count_curves(result); i++) {
        fputs(taut_json_comma(i), stream);
        write_curve(stream, result, taut_result_get_curve(result, i));
    }
    fputs("], \"wrong\": [", stream);
    size_t n_wrong = 0;
    const TautPoint *wrong = taut_result_get_wrong_pixels(result, &n_wrong);
    for (size_t i = 0; i < n_wrong; i++)
        fprintf(stream, "%s[%d, %d]", taut_json_comma(i), wrong[i].x, wrong[i].y);
    fprintf(stream, "], \"unfinished\": %zu", taut_result_count_unfinished_curves(result));
}

bool taut_write_json(FILE *stream, const TautResult *result, TautOrigin origin,
                     GError **error G_GNUC_UNUSED)
{
    fputs("{\"file\": ", stream);
    taut_write_json_string(stream, origin.file);
    fputs(", ", stream);
    switch (taut_result_get_kind(result)) {
    case TAUT_RESULT_VERDICT:
        write_verdicts(stream, result);
        break;
    case TAUT_RESULT_CONTOURS:
        write_contours(stream, taut_region_whole(taut_result_get_contours(result)));
        break;
    case TAUT_RESULT_PIECES:
    case TAUT_RESULT_PHOTOS:
        write_pieces(stream, result, "islands");
        break;
    case TAUT_RESULT_FACES:
        write_pieces(stream, result, "faces");
        break;
    case TAUT_RESULT_TABLE:
        write_objects(stream, result, "islands");
        write_unit(stream, result);
        break;
    case TAUT_RESULT_CURVES:
        write_curves(stream, result);
        break;
    case TAUT_RESULT_CIRCLES:
        write_objects(stream, result, "circles");
        break;
    default:
        write_polygons(stream, result);
        break;
    }
    fputs("}\n", stream);
    return true;
}
