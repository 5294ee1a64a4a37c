/* A result for people to read: a sentence, then a line for each part. */
#include "formats/formats.h"
#include "formats/path-data.h"

#include <math.h>
#include <string.h>

/* As in "island 3" or "object 3 (label 17)". */
static void write_name(FILE *stream, const TautResult *result, size_t island)
{
    const TautRegion *objects = taut_result_get_objects(result);
    const TautResultKind kind = taut_result_get_kind(result);
    const bool plain = !objects->label_kind &&
                       taut_region_count_islands(objects) == objects->n_contours - objects->n_holes;
    g_autofree char *label = taut_result_spell_label(result, island);
    fprintf(stream, "%s %zu",
            kind == TAUT_RESULT_FACES    ? "face"
            : kind == TAUT_RESULT_PHOTOS ? "photo"
            : plain                      ? "island"
                                         : "object",
            island);
    if (label)
        fprintf(stream, " (label %s)", label);
}

static void write_island_verdicts(FILE *stream, const TautResult *result)
{
    const TautVerdict *verdict = NULL;
    for (size_t i = 0; (verdict = taut_result_get_verdict(result, i + 1)); i++) {
        g_autofree char *sentence = taut_verdict_describe(verdict);
        fputs("  ", stream);
        write_name(stream, result, i + 1);
        fprintf(stream, ": %s\n", sentence);
    }
}

static void write_contours(FILE *stream, const TautResult *result)
{
    const TautRegion *region = taut_result_get_contours(result);
    for (size_t i = 0; i < region->n_contours; i++) {
        const TautContour contour = taut_region_get_contour(region, i);
        fputs(contour.hole ? "  hole in " : "  ", stream);
        write_name(stream, result, contour.island);
        fprintf(stream, ", from %d,%d: %s\n", contour.x, contour.y, contour.word);
    }
}

static void write_pieces(FILE *stream, const TautResult *result)
{
    const bool faces = taut_result_get_kind(result) == TAUT_RESULT_FACES;
    for (TautShape piece = {.region = taut_result_get_contours(result)};
         taut_shape_next_island(&piece);) {
        const TautBox box = taut_shape_get_box(piece);
        const uint32_t island = taut_shape_first_island(piece);
        fputs("  ", stream);
        write_name(stream, result, island);
        fprintf(stream, ": area %" PRIu64 ", %dx%d at %d,%d", taut_shape_count_pixels(piece),
                box.width, box.height, box.x, box.y);
        const uint32_t cover = taut_result_get_cover(result, island);
        fputs(!faces ? "" : cover ? ", in input" : ", in no input", stream);
        for (uint32_t rest = cover; rest; rest &= rest - 1)
            fprintf(stream, " %d", __builtin_ctz(rest));
        fputc('\n', stream);
    }
}

/* Only what fits a terminal; CSV and JSON have every column. */
static const char *const shown_columns[] = {"label",     "area",     "x",           "y",
                                            "perimeter", "solidity", "circularity", "feret_max"};

/* `text` may be NULL for a number, which is left blank if there is none. */
static void write_field(FILE *stream, const TautColumn *column, const char *text, double number,
                        bool whole)
{
    const int width = (int)MAX(strlen(column->name), 9);
    char digits[G_ASCII_DTOSTR_BUF_SIZE] = "";
    if (!text && !isnan(number))
        g_ascii_formatd(digits, sizeof digits,
                        whole                                    ? "%.0f"
                        : fabs(number) > 0 && fabs(number) < 0.1 ? "%.3g"
                                                                 : "%.3f",
                        number);
    fprintf(stream, " %*s", width, text ? text : digits);
}

typedef enum {
    HEADING,
    ROW,
    TOTAL,
    MEAN,
    DEVIATION,
} Line;

static void write_line(FILE *stream, const TautResult *result, Line line, size_t island)
{
    static const char *const names[] = {"island", NULL, "total", "mean", "deviation"};
    write_field(stream, taut_columns, names[line], (double)island, true);
    for (size_t i = taut_result_get_label_kind(result) ? 0 : 1; i < G_N_ELEMENTS(shown_columns);
         i++) {
        const TautColumn *column = taut_column_find(shown_columns[i]);
        const TautSummary sums =
            line >= TOTAL ? taut_result_summarise(result, column) : (TautSummary){0};
        const double numbers[] = {NAN, taut_result_get_cell(result, island, column), sums.total,
                                  sums.mean, sums.deviation};
        g_autofree char *label = i == 0 ? taut_result_spell_label(result, island) : NULL;
        write_field(stream, column, line == HEADING ? column->name : label, numbers[line],
                    column->type == TAUT_COLUMN_COUNT && line <= TOTAL &&
                        !taut_result_get_unit(result));
    }
    fputc('\n', stream);
}

static void write_table(FILE *stream, const TautResult *result)
{
    const size_t count = taut_region_count_islands(taut_result_get_region(result));
    if (count == 0)
        return;
    for (size_t island = 0; island <= count; island++)
        write_line(stream, result, island ? ROW : HEADING, island);
    /* The sums of one row would only repeat it. */
    if (count > 1) {
        fprintf(stream, " %9s %9zu\n", "count", count);
        for (Line line = TOTAL; line <= DEVIATION; line++)
            write_line(stream, result, line, 0);
    }
    if (taut_result_get_unit(result))
        fprintf(stream, "  Lengths are in %s, and areas in its square\n",
                taut_result_get_unit(result));
}

static void write_rounded(FILE *stream, const char *before, double number)
{
    fputs(before, stream);
    /* Adding 0 drops the sign of a negative zero. */
    taut_write_real(stream, round(number * 100) / 100 + 0);
}

static void write_points(FILE *stream, const TautVertex *points, size_t count)
{
    fputc(':', stream);
    for (size_t k = 0; k < count; k++) {
        fputc(' ', stream);
        taut_write_vertex(stream, points[k], ",");
    }
    fputc('\n', stream);
}

static void write_enclosure(FILE *stream, const TautResult *result, size_t island)
{
    TautCircle circle;
    TautRectangle rectangle = {0};
    fputs("  ", stream);
    write_name(stream, result, island);
    if (taut_result_get_circle(result, island, &circle)) {
        fputs(", radius ", stream);
        taut_write_real(stream, circle.radius);
        write_points(stream, &circle.centre, 1);
        return;
    }
    if (taut_result_get_rectangle(result, island, &rectangle)) {
        write_rounded(stream, ", ", rectangle.width);
        write_rounded(stream, "x", rectangle.height);
        write_rounded(stream, ", angle ", rectangle.angle);
    }
    if (taut_result_get_kind(result) == TAUT_RESULT_PHOTOS) {
        write_rounded(stream, ", centre ", rectangle.centre.x);
        write_rounded(stream, ",", rectangle.centre.y);
        fputc('\n', stream);
        return;
    }
    size_t count = 0;
    const TautVertex *points = taut_result_get_vertices(result, island - 1, &count);
    write_rounded(stream, ", area ", taut_result_get_area(result, island - 1));
    write_points(stream, points, count);
    for (size_t k = 0; k < taut_result_count_convex_pieces(result, island - 1); k++) {
        points = taut_result_get_convex_piece(result, island - 1, k, &count);
        fprintf(stream, "    piece %zu", k + 1);
        write_points(stream, points, count);
    }
}

static void write_enclosures(FILE *stream, const TautResult *result)
{
    for (size_t i = 1; i <= taut_region_count_islands(taut_result_get_objects(result)); i++)
        write_enclosure(stream, result, i);
}

static void write_polygons(FILE *stream, const TautResult *result)
{
    for (size_t i = 0; i < taut_result_count_polygons(result); i++) {
        const TautPolygon polygon = taut_result_get_polygon(result, i);
        char length[G_ASCII_DTOSTR_BUF_SIZE];
        g_autofree char *label = taut_result_spell_label(result, polygon.island);
        fprintf(stream, "  polygon %zu%s%s, length %s", i + 1, label ? ", label " : "",
                label ? label : "", g_ascii_formatd(length, sizeof length, "%.2f", polygon.length));
        size_t count = 0;
        const TautVertex *points = taut_result_get_vertices(result, i, &count);
        write_points(stream, points, count);
    }
}

static void write_curves(FILE *stream, const TautResult *result)
{
    for (size_t i = 0; i < taut_result_count_curves(result); i++) {
        const TautCurve curve = taut_result_get_curve(result, i);
        fputs(curve.hole ? "  hole in " : "  ", stream);
        write_name(stream, result, curve.island);
        fputs(": ", stream);
        taut_write_curve_data(stream, curve);
        fputc('\n', stream);
    }
}

bool taut_write_text(FILE *stream, const TautResult *result, TautOrigin origin,
                     GError **error G_GNUC_UNUSED)
{
    g_autofree char *sentence = taut_result_describe(result);
    fprintf(stream, "%s: %s\n", origin.file, sentence);
    const TautResultKind kind = taut_result_get_kind(result);
    if (kind == TAUT_RESULT_VERDICT)
        write_island_verdicts(stream, result);
    else if (kind == TAUT_RESULT_CONTOURS)
        write_contours(stream, result);
    else if (kind == TAUT_RESULT_TABLE)
        write_table(stream, result);
    else if (kind == TAUT_RESULT_CURVES)
        write_curves(stream, result);
    else if (taut_result_encloses(result) || kind == TAUT_RESULT_PHOTOS)
        write_enclosures(stream, result);
    else if (taut_kind_is_in_pieces(kind))
        write_pieces(stream, result);
    else
        write_polygons(stream, result);
    g_autofree char *dropped = taut_result_describe_dropped(result);
    if (dropped)
        fprintf(stream, "  %s\n", dropped);
    return true;
}
