/* Rows that start with the file's name, so that many results can go under one heading. */
#include "formats/formats.h"

#include "formats/in-order.h"

#include <math.h>
#include <string.h>

/* A spreadsheet would run a cell that starts like a formula, so that gets an apostrophe first. */
static char *quote(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *cell = g_string_new(valid);
    if (*valid && strchr("=+-@\t\r", *valid) && !g_str_equal(valid, "-"))
        g_string_prepend_c(cell, '\'');
    if (strpbrk(cell->str, ",;\"\t\r\n")) {
        g_string_replace(cell, "\"", "\"\"", 0);
        g_string_append_c(g_string_prepend_c(cell, '"'), '"');
    }
    return g_string_free(cell, FALSE);
}

static void end_row(FILE *stream, const TautResult *result, size_t island)
{
    int64_t label = 0;
    if (taut_result_lists_labels(result))
        fputc(',', stream);
    if (taut_result_get_label(result, island, &label))
        fprintf(stream, "%" PRId64, label);
    fputc('\n', stream);
}

/* A row for the whole, with island 0, and one for each island that has a verdict. */
static void write_verdicts(FILE *stream, const TautResult *result, const char *file)
{
    const TautVerdict *verdict = NULL;
    for (size_t island = 0; (verdict = taut_result_get_verdict(result, island)); island++) {
        fprintf(stream, "%s,%zu,%s,%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",", file, island,
                taut_json_boolean(verdict->convex), verdict->pixels, verdict->islands,
                verdict->holes, verdict->missing);
        taut_write_real(stream, verdict->depth);
        end_row(stream, result, island);
    }
}

static void write_contours(FILE *stream, const TautResult *result, const char *file)
{
    const TautRegion *contours = taut_result_get_contours(result);
    for (size_t i = 0; i < contours->n_contours; i++) {
        const TautContour contour = taut_region_get_contour(contours, i);
        fprintf(stream, "%s,%" PRIu32 ",%s,%d,%d,\"%s\"", file, contour.island,
                taut_json_boolean(contour.hole), contour.x, contour.y, contour.word);
        end_row(stream, result, contour.island);
    }
}

static void write_vertices(FILE *stream, const TautResult *result, const char *file)
{
    for (size_t i = 0; i < taut_result_count_polygons(result); i++) {
        const TautPolygon polygon = taut_result_get_polygon(result, i);
        for (size_t k = 0; k < polygon.n_vertices; k++) {
            fprintf(stream, "%s,%zu,%" PRIu32 ",%s,", file, i + 1, polygon.island,
                    taut_json_boolean(polygon.hole));
            taut_write_vertex(stream, taut_result_get_vertex(result, i, k), ",");
            end_row(stream, result, polygon.island);
        }
    }
}

static void write_numbers(FILE *stream, const double *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        fputc(',', stream);
        taut_write_real(stream, numbers[i]);
    }
}

static void write_convex_pieces(FILE *stream, const TautResult *result, const char *file)
{
    for (size_t i = 0; i < taut_result_count_polygons(result); i++) {
        for (size_t piece = 0; piece < taut_result_count_convex_pieces(result, i); piece++) {
            size_t count = 0;
            const TautVertex *vertices = taut_result_get_convex_piece(result, i, piece, &count);
            for (size_t k = 0; k < count; k++) {
                fprintf(stream, "%s,%zu,%zu,", file, i + 1, piece + 1);
                taut_write_vertex(stream, vertices[k], ",");
                end_row(stream, result, i + 1);
            }
        }
    }
}

static void write_rectangles(FILE *stream, const TautResult *result, const char *file)
{
    TautRectangle box;
    for (size_t island = 1; taut_result_get_rectangle(result, island, &box); island++) {
        const double numbers[] = {box.centre.x, box.centre.y, box.width, box.height, box.angle};
        fprintf(stream, "%s,%zu", file, island);
        write_numbers(stream, numbers, G_N_ELEMENTS(numbers));
        size_t count = 0;
        const TautVertex *corners = taut_result_get_vertices(result, island - 1, &count);
        for (size_t k = 0; k < count; k++)
            write_numbers(stream, (const double[]){corners[k].x, corners[k].y}, 2);
        end_row(stream, result, island);
    }
}

static void write_circles(FILE *stream, const TautResult *result, const char *file)
{
    TautCircle circle;
    for (size_t island = 1; taut_result_get_circle(result, island, &circle); island++) {
        fprintf(stream, "%s,%zu", file, island);
        write_numbers(stream, (const double[]){circle.centre.x, circle.centre.y, circle.radius}, 3);
        end_row(stream, result, island);
    }
}

/* Each with the handle before it and the one after it. */
static void write_anchors(FILE *stream, const TautResult *result, const char *file)
{
    for (size_t i = 0; i < taut_result_count_curves(result); i++) {
        const TautCurve curve = taut_result_get_curve(result, i);
        for (size_t k = 0; k < curve.n_anchors; k++) {
            fprintf(stream, "%s,%zu,%" PRIu32 ",%s,%s", file, i + 1, curve.island,
                    taut_json_boolean(curve.hole), taut_json_boolean(curve.is_corner[k]));
            const size_t places[] = {3 * k, 3 * (k ? k : curve.n_anchors) - 1, 3 * k + 1};
            for (size_t column = 0; column < G_N_ELEMENTS(places); column++) {
                fputc(',', stream);
                taut_write_vertex(stream, curve.points[places[column]], ",");
            }
            end_row(stream, result, curve.island);
        }
    }
}

void taut_write_cell(FILE *stream, const TautResult *result, size_t island,
                     const TautColumn *column, const char *missing)
{
    const double value = taut_result_get_cell(result, island, column);
    if (isnan(value))
        fputs(missing, stream);
    else if (column->type == TAUT_COLUMN_BOOLEAN)
        fputs(taut_json_boolean(value > 0), stream);
    else if (column->offset == offsetof(TautMeasurement, label))
        fprintf(stream, "%" PRId64, taut_result_get_row(result, island)->label);
    else
        taut_write_real(stream, value);
}

/* Of the names for island 0. */
static void write_line(FILE *stream, const TautResult *result, size_t island, char separator)
{
    for (const TautColumn *column = taut_columns; column->name; column++) {
        if (!taut_result_has_column(result, column))
            continue;
        if (column != taut_columns)
            fputc(separator, stream);
        if (island)
            taut_write_cell(stream, result, island, column, "");
        else
            fputs(column->name, stream);
    }
    if (taut_result_get_unit(result)) {
        g_autofree char *unit = quote(island ? taut_result_get_unit(result) : "unit");
        fprintf(stream, "%c%s", separator, unit);
    }
    fputc('\n', stream);
}

void taut_write_column_names(FILE *stream, const TautResult *result, char separator)
{
    write_line(stream, result, 0, separator);
}

void taut_write_row(FILE *stream, const TautResult *result, size_t island, char separator)
{
    write_line(stream, result, island, separator);
}

typedef struct {
    const TautResult *result;
    const char *file;
} Table;

static void write_table_row(FILE *stream, size_t index, const void *data)
{
    const Table *table = data;
    fprintf(stream, "%s,", table->file);
    taut_write_row(stream, table->result, index + 1, ',');
}

static void write_table(FILE *stream, const TautResult *result, const char *file)
{
    const size_t count = taut_region_count_islands(taut_result_get_objects(result));
    taut_write_in_order(
        stream, (TautListing){count, result->n_threads, write_table_row, &(Table){result, file}});
}

typedef struct {
    const char *heading; /* NULL for the columns of a table */
    void (*write)(FILE *stream, const TautResult *result, const char *file);
} Sheet;

static Sheet sheet_for(const TautResult *result)
{
    const TautResultKind kind = taut_result_get_kind(result);
    if (kind == TAUT_RESULT_VERDICT)
        return (Sheet){"island,convex,pixels,islands,holes,missing,depth", write_verdicts};
    if (kind == TAUT_RESULT_TABLE)
        return (Sheet){NULL, write_table};
    if (kind == TAUT_RESULT_CURVES)
        return (Sheet){"curve,island,hole,corner,x,y,in_x,in_y,out_x,out_y", write_anchors};
    if (kind == TAUT_RESULT_CIRCLES)
        return (Sheet){"island,x,y,radius", write_circles};
    if (taut_result_has_convex_pieces(result))
        return (Sheet){"island,piece,x,y", write_convex_pieces};
    if (taut_result_has_rectangles(result))
        return (Sheet){"island,x,y,width,height,angle,x1,y1,x2,y2,x3,y3,x4,y4", write_rectangles};
    return taut_kind_is_polygons(kind) ? (Sheet){"polygon,island,hole,x,y", write_vertices}
                                       : (Sheet){"island,hole,x,y,word", write_contours};
}

void taut_write_csv_heading(FILE *stream, const TautResult *result)
{
    const char *heading = sheet_for(result).heading;
    fputs("file,", stream);
    if (heading)
        fprintf(stream, "%s%s\n", heading, taut_result_lists_labels(result) ? ",label" : "");
    else
        taut_write_column_names(stream, result, ',');
}

bool taut_write_csv(FILE *stream, const TautResult *result, TautOrigin origin,
                    GError **error G_GNUC_UNUSED)
{
    g_autofree char *file = quote(origin.file);
    sheet_for(result).write(stream, result, file);
    return true;
}
