#include "formats/columns.h"
#include "formats/formats.h"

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

/* A row for the whole, with island 0, and one for each island that has a verdict. */
static void write_verdicts(FILE *stream, const TautResult *result, const char *file)
{
    const TautVerdict *verdict = NULL;
    for (size_t island = 0; (verdict = taut_result_get_verdict(result, island)); island++) {
        fprintf(stream, "%s,%zu,%s,%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",", file, island,
                taut_json_boolean(verdict->convex), verdict->pixels, verdict->islands,
                verdict->holes, verdict->missing);
        taut_write_real(stream, verdict->depth);
        fputc('\n', stream);
    }
}

static void write_contours(FILE *stream, const TautResult *result, const char *file)
{
    for (size_t i = 0; i < result->contours->n_contours; i++) {
        const TautContour contour = taut_region_get_contour(result->contours, i);
        fprintf(stream, "%s,%" PRIu32 ",%s,%d,%d,\"%s\"\n", file, contour.island,
                taut_json_boolean(contour.hole), contour.x, contour.y, contour.word);
    }
}

static void write_vertices(FILE *stream, const TautResult *result, const char *file)
{
    for (size_t i = 0; i < result->polygons.count; i++) {
        const TautPolygon polygon = taut_result_get_polygon(result, i);
        for (size_t k = 0; k < polygon.n_vertices; k++) {
            fprintf(stream, "%s,%zu,%" PRIu32 ",%s,", file, i + 1, polygon.island,
                    taut_json_boolean(polygon.hole));
            taut_write_vertex(stream, taut_result_get_vertex(result, i, k), ",");
            fputc('\n', stream);
        }
    }
}

static void write_table(FILE *stream, const TautResult *result, const char *file)
{
    for (size_t i = 0; i < taut_region_count_islands(result->region); i++) {
        fprintf(stream, "%s,", file);
        taut_write_row(stream, &result->rows[i], 1, ',');
    }
}

static const struct {
    const char *heading;
    void (*write)(FILE *stream, const TautResult *result, const char *file);
} kinds[] = {
    [TAUT_GIVES_VERDICT] = {"island,convex,pixels,islands,holes,missing,depth\n", write_verdicts},
    [TAUT_GIVES_CONTOURS] = {"island,hole,x,y,word\n", write_contours},
    [TAUT_GIVES_POLYGONS] = {"polygon,island,hole,x,y\n", write_vertices},
    [TAUT_GIVES_TABLE] = {"", write_table},
    [TAUT_GIVES_CUTOUTS] = {"island,hole,x,y,word\n", write_contours},
};

void taut_write_csv_heading(FILE *stream, const TautOperation *operation)
{
    fprintf(stream, "file,%s", kinds[operation->gives].heading);
    if (operation->gives == TAUT_GIVES_TABLE)
        taut_write_column_names(stream, ',');
}

bool taut_write_csv(FILE *stream, const TautResult *result, TautOrigin origin,
                    GError **error G_GNUC_UNUSED)
{
    g_autofree char *file = quote(origin.file);
    kinds[result->operation->gives].write(stream, result, file);
    return true;
}
