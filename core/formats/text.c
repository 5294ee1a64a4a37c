#include "formats/formats.h"

static void write_island_verdicts(FILE *stream, const TautResult *result)
{
    for (size_t i = 0; result->island_verdicts && i < result->verdict.islands; i++) {
        g_autofree char *sentence = taut_verdict_describe(&result->island_verdicts[i]);
        fprintf(stream, "  island %zu: %s\n", i + 1, sentence);
    }
}

static void write_contours(FILE *stream, const TautRegion *region)
{
    for (size_t i = 0; i < region->n_contours; i++) {
        const TautContour contour = taut_region_get_contour(region, i);
        fprintf(stream, "  %sisland %" PRIu32 ", from %d,%d: %s\n", contour.hole ? "hole in " : "",
                contour.island, contour.x, contour.y, contour.word);
    }
}

static void write_polygons(FILE *stream, const TautResult *result)
{
    for (size_t i = 0; i < result->polygons.count; i++) {
        const TautPolygon polygon = taut_result_get_polygon(result, i);
        char length[G_ASCII_DTOSTR_BUF_SIZE];
        fprintf(stream, "  polygon %zu, length %s:", i + 1,
                g_ascii_formatd(length, sizeof length, "%.2f", polygon.length));
        for (size_t k = 0; k < polygon.n_vertices; k++) {
            fputc(' ', stream);
            taut_write_vertex(stream, taut_result_get_vertex(result, i, k), ",");
        }
        fputc('\n', stream);
    }
}

bool taut_write_text(FILE *stream, const TautResult *result, TautOrigin origin,
                     GError **error G_GNUC_UNUSED)
{
    g_autofree char *sentence = taut_result_describe(result);
    fprintf(stream, "%s: %s\n", origin.file, sentence);
    switch (result->operation->gives) {
    case TAUT_GIVES_VERDICT:
        write_island_verdicts(stream, result);
        break;
    case TAUT_GIVES_CONTOURS:
        write_contours(stream, result->contours);
        break;
    case TAUT_GIVES_POLYGONS:
        write_polygons(stream, result);
        break;
    }
    return true;
}
