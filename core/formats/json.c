#include "formats/formats.h"

static void write_verdict_members(FILE *stream, const TautVerdict *verdict)
{
    fprintf(stream,
            "\"convex\": %s, \"pixels\": %" PRIu64 ", \"islands\": %" PRIu64 ", \"holes\": %" PRIu64
            ", \"missing\": %" PRIu64 ", \"depth\": ",
            taut_json_boolean(verdict->convex), verdict->pixels, verdict->islands, verdict->holes,
            verdict->missing);
    taut_write_real(stream, verdict->depth);
}

static void write_verdicts(FILE *stream, const TautResult *result)
{
    write_verdict_members(stream, &result->verdict);
    if (!result->island_verdicts)
        return;
    fputs(", \"each\": [", stream);
    for (size_t i = 0; i < result->verdict.islands; i++) {
        fprintf(stream, "%s{\"island\": %zu, ", taut_json_comma(i), i + 1);
        write_verdict_members(stream, &result->island_verdicts[i]);
        fputc('}', stream);
    }
    fputc(']', stream);
}

static void finish_ring(FILE *stream, bool hole, uint32_t island)
{
    fprintf(stream, ", \"hole\": %s, \"island\": %" PRIu32 "}", taut_json_boolean(hole), island);
}

static void write_contours(FILE *stream, const TautRegion *region)
{
    fputs("\"contours\": [", stream);
    for (size_t i = 0; i < region->n_contours; i++) {
        const TautContour contour = taut_region_get_contour(region, i);
        fprintf(stream, "%s{\"x\": %d, \"y\": %d, \"word\": \"%s\"", taut_json_comma(i), contour.x,
                contour.y, contour.word);
        finish_ring(stream, contour.hole, contour.island);
    }
    fputc(']', stream);
}

static void write_polygons(FILE *stream, const TautResult *result)
{
    fputs("\"polygons\": [", stream);
    for (size_t i = 0; i < result->polygons.count; i++) {
        const TautPolygon polygon = taut_result_get_polygon(result, i);
        fprintf(stream, "%s{\"points\": [", taut_json_comma(i));
        for (size_t k = 0; k < polygon.n_vertices; k++) {
            fprintf(stream, "%s[", taut_json_comma(k));
            taut_write_vertex(stream, taut_result_get_vertex(result, i, k), ", ");
            fputc(']', stream);
        }
        fputs("], \"length\": ", stream);
        taut_write_real(stream, polygon.length);
        finish_ring(stream, polygon.hole, polygon.island);
    }
    fputc(']', stream);
}

bool taut_write_json(FILE *stream, const TautResult *result, TautOrigin origin,
                     GError **error G_GNUC_UNUSED)
{
    fputs("{\"file\": ", stream);
    taut_write_json_string(stream, origin.file);
    fputs(", ", stream);
    switch (result->operation->gives) {
    case TAUT_GIVES_VERDICT:
        write_verdicts(stream, result);
        break;
    case TAUT_GIVES_CONTOURS:
        write_contours(stream, result->contours);
        break;
    case TAUT_GIVES_POLYGONS:
        write_polygons(stream, result);
        break;
    }
    fputs("}\n", stream);
    return true;
}
