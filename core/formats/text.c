/* A result for people to read: a sentence, then a line for each part. */
#include "formats/formats.h"

#include <string.h>

static void write_island_verdicts(FILE *stream, const TautResult *result)
{
    const TautVerdict *verdict = NULL;
    for (size_t i = 0; (verdict = taut_result_get_verdict(result, i + 1)); i++) {
        g_autofree char *sentence = taut_verdict_describe(verdict);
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

static void write_pieces(FILE *stream, const TautResult *result)
{
    const bool faces = taut_result_get_kind(result) == TAUT_RESULT_FACES;
    for (TautShape piece = {.region = taut_result_get_contours(result)};
         taut_shape_next_island(&piece);) {
        const TautBox box = taut_shape_get_box(piece);
        const uint32_t island = taut_shape_first_island(piece);
        fprintf(stream, "  %s %" PRIu32 ": area %" PRIu64 ", %dx%d at %d,%d",
                faces ? "face" : "island", island, taut_shape_count_pixels(piece), box.width,
                box.height, box.x, box.y);
        const uint32_t cover = taut_result_get_cover(result, island);
        fputs(!faces ? "" : cover ? ", in input" : ", in no input", stream);
        for (uint32_t rest = cover; rest; rest &= rest - 1)
            fprintf(stream, " %d", __builtin_ctz(rest));
        fputc('\n', stream);
    }
}

/* Only what fits a terminal; CSV and JSON have every column. */
static void write_table(FILE *stream, const TautResult *result)
{
    static const char *const shown[] = {"island",    "area",     "x",           "y",
                                        "perimeter", "solidity", "circularity", "feret_max"};
    const size_t n_islands = taut_region_count_islands(taut_result_get_region(result));
    for (size_t island = 0; n_islands > 0 && island <= n_islands; island++) {
        for (size_t i = 0; i < G_N_ELEMENTS(shown); i++) {
            char number[G_ASCII_DTOSTR_BUF_SIZE];
            g_ascii_formatd(number, sizeof number, i < 4 ? "%.0f" : "%.3f",
                            taut_result_get_measurement(result, island, shown[i]));
            fprintf(stream, " %*s", (int)MAX(strlen(shown[i]), 7), island ? number : shown[i]);
        }
        fputc('\n', stream);
    }
}

static void write_polygons(FILE *stream, const TautResult *result)
{
    for (size_t i = 0; i < taut_result_count_polygons(result); i++) {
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
    const TautResultKind kind = taut_result_get_kind(result);
    if (kind == TAUT_RESULT_VERDICT)
        write_island_verdicts(stream, result);
    else if (kind == TAUT_RESULT_CONTOURS)
        write_contours(stream, taut_result_get_contours(result));
    else if (kind == TAUT_RESULT_TABLE)
        write_table(stream, result);
    else if (taut_kind_is_in_pieces(kind))
        write_pieces(stream, result);
    else
        write_polygons(stream, result);
    return true;
}
