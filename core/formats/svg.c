#include "formats/formats.h"
#include "formats/palette.h"

/* Only corners are written. The stretch back to the start is left to the closing Z. */
static void write_contour(FILE *stream, TautContour contour)
{
    TautPoint at = {contour.x, contour.y};
    fprintf(stream, "M%d %d", at.x, at.y);
    for (size_t step = 0; step + 1 < contour.length; step++) {
        const char letter = contour.word[step];
        at = taut_point_step(at, letter);
        if (contour.word[step + 1] == letter)
            continue;
        if (letter == TAUT_RIGHT || letter == TAUT_LEFT)
            fprintf(stream, "H%d", at.x);
        else
            fprintf(stream, "V%d", at.y);
    }
    fputc('Z', stream);
}

static void write_contours(FILE *stream, const TautRegion *region)
{
    for (size_t i = 0; i < region->n_contours; i++) {
        fputs(i ? "\n" : "", stream);
        write_contour(stream, taut_region_get_contour(region, i));
    }
}

static void write_polygons(FILE *stream, const TautResult *result)
{
    for (size_t i = 0; i < result->polygons.count; i++) {
        size_t n_vertices = 0;
        const TautVertex *vertices = taut_polygons_get_vertices(&result->polygons, i, &n_vertices);
        fputs(i ? "\n" : "", stream);
        for (size_t k = 0; k < n_vertices; k++) {
            fputc(k ? 'L' : 'M', stream);
            taut_write_vertex(stream, vertices[k], " ");
        }
        fputc('Z', stream);
    }
}

bool taut_write_path_data(FILE *stream, const TautResult *result, GError **error)
{
    if (result->operation->gives == TAUT_GIVES_POLYGONS) {
        write_polygons(stream, result);
        return true;
    }
    g_autoptr(TautRegion) outline = taut_result_to_region(result, error);
    if (outline)
        write_contours(stream, outline);
    return outline != NULL;
}

static void write_filled(FILE *stream, const char *id, const char *colour, const TautRegion *region)
{
    if (region->n_contours == 0)
        return;
    fprintf(stream, "<path id=\"%s\" fill=\"%s\" fill-rule=\"evenodd\" d=\"", id, colour);
    write_contours(stream, region);
    fputs("\"/>\n", stream);
}

/* Round caps make a polygon of one vertex a dot. */
static void write_stroked(FILE *stream, const TautResult *result, TautBox canvas)
{
    if (result->polygons.count == 0)
        return;
    fputs("<path id=\"polygons\" fill=\"none\" stroke=\"" TAUT_COLOUR_RESULT "\" "
          "stroke-linecap=\"round\" stroke-linejoin=\"round\" stroke-width=\"",
          stream);
    taut_write_real(stream, MAX(0.2, MAX(canvas.width, canvas.height) / 400.0));
    fputs("\" d=\"", stream);
    write_polygons(stream, result);
    fputs("\"/>\n", stream);
}

bool taut_write_svg(FILE *stream, const TautResult *result, TautOrigin origin, GError **error)
{
    g_autoptr(TautRegion) missing = NULL;
    if (result->operation->gives == TAUT_GIVES_VERDICT) {
        missing = taut_result_to_region(result, error);
        if (!missing)
            return false;
    }

    const TautBox canvas = origin.canvas;
    g_autofree char *sentence = taut_result_describe(result);
    g_autofree char *title = g_markup_escape_text(sentence, -1);
    fprintf(stream,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
            "viewBox=\"%d %d %d %d\">\n<title>%s</title>\n",
            canvas.width, canvas.height, canvas.x, canvas.y, canvas.width, canvas.height, title);
    if (missing) {
        write_filled(stream, "region", TAUT_COLOUR_REGION, result->region);
        write_filled(stream, "missing", TAUT_COLOUR_MISSING, missing);
    }
    if (result->contours)
        write_filled(stream, "contours", "black", result->contours);
    write_stroked(stream, result, canvas);
    fputs("</svg>\n", stream);
    return true;
}
