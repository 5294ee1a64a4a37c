#include "formats/formats.h"
#include "formats/palette.h"
#include "formats/zone-colours.h"

/* Only corners are written. If the contour is closed, the last side is left to the closing Z. */
static void write_contour(FILE *stream, TautContour contour, bool closed)
{
    TautPoint at = {contour.x, contour.y};
    fprintf(stream, "M%d %d", at.x, at.y);
    for (size_t step = 0; step + closed < contour.length; step++) {
        const char letter = contour.word[step];
        at = taut_point_step(at, letter);
        if (step + 1 < contour.length && contour.word[step + 1] == letter)
            continue;
        if (letter == TAUT_RIGHT || letter == TAUT_LEFT)
            fprintf(stream, "H%d", at.x);
        else
            fprintf(stream, "V%d", at.y);
    }
    fputs(closed ? "Z" : "", stream);
}

static void write_contours(FILE *stream, TautShape shape)
{
    for (size_t i = shape.first; i < shape.end; i++) {
        fputs(i > shape.first ? "\n" : "", stream);
        write_contour(stream, taut_region_get_contour(shape.region, i), true);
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
        write_contours(stream, taut_region_whole(outline));
    return outline != NULL;
}

static void write_filled(FILE *stream, const char *id, const char *colour, TautShape shape)
{
    if (shape.first == shape.end)
        return;
    fprintf(stream, "<path id=\"%s\" fill=\"%s\" fill-rule=\"evenodd\" d=\"", id, colour);
    write_contours(stream, shape);
    fputs("\"/>\n", stream);
}

static void write_pieces(FILE *stream, const TautResult *result)
{
    /* Neighbours can get the same colour. */
    fputs("<g stroke=\"#20242a\" stroke-width=\"0.1\">\n", stream);
    for (TautShape piece = {.region = result->contours}; taut_shape_next_island(&piece);) {
        const uint32_t island = taut_shape_first_island(piece);
        const bool covered = !result->covers || result->covers[island - 1];
        g_autofree char *id = g_strdup_printf("%s-%u", result->covers ? "face" : "island", island);
        write_filled(stream, id, covered ? taut_piece_colour(island - 1) : "none", piece);
    }
    fputs("</g>\n", stream);
}

/* Leaves the path's data open. Round caps make a polygon of one vertex a dot. */
static void begin_stroked(FILE *stream, const char *id, const char *colour, double width)
{
    fprintf(stream,
            "<path id=\"%s\" fill=\"none\" stroke=\"%s\" stroke-linecap=\"round\" "
            "stroke-linejoin=\"round\" stroke-width=\"",
            id, colour);
    taut_write_real(stream, width);
    fputs("\" d=\"", stream);
}

typedef struct {
    FILE *stream;
    TautShade shade;
} ShadeWriter;

static bool write_stretch(TautContour stretch, TautShade shade, void *data,
                          GError **error G_GNUC_UNUSED)
{
    const ShadeWriter *writer = data;
    if (shade == writer->shade)
        write_contour(writer->stream, stretch, false);
    return true;
}

static bool write_zones(FILE *stream, const TautRegion *region, double width, GError **error)
{
    for (ShadeWriter writer = {stream, 0}; writer.shade < TAUT_N_SHADES; writer.shade++) {
        const TautShadeStyle style = taut_shade_styles[writer.shade];
        begin_stroked(stream, style.name, style.colour, width);
        if (!taut_region_visit_zones(region, write_stretch, &writer, error))
            return false;
        fputs("\"/>\n", stream);
    }
    return true;
}

static bool write_shapes(FILE *stream, const TautResult *result, double line, GError **error)
{
    const TautShape region = taut_region_whole(result->region);
    if (result->operation->gives == TAUT_GIVES_VERDICT) {
        g_autoptr(TautRegion) missing = taut_result_to_region(result, error);
        if (!missing)
            return false;
        write_filled(stream, "region", TAUT_COLOUR_REGION, region);
        write_filled(stream, "missing", TAUT_COLOUR_MISSING, taut_region_whole(missing));
    } else if (taut_result_is_in_pieces(result)) {
        write_pieces(stream, result);
    } else if (result->contours && region.end == 0 && result->inputs[0]->paths.count > 0) {
        /* Stroked, since a path's outer hull may have no area to fill. */
        begin_stroked(stream, "contours", "black", line);
        write_contours(stream, taut_region_whole(result->contours));
        fputs("\"/>\n", stream);
    } else if (result->operation->gives != TAUT_GIVES_POLYGONS) {
        write_filled(stream, "contours", "black",
                     result->contours ? taut_region_whole(result->contours) : region);
    }
    return !result->shows_zones || write_zones(stream, result->region, 2 * line, error);
}

bool taut_write_svg(FILE *stream, const TautResult *result, TautOrigin origin, GError **error)
{
    /* The corners of a fewest-edge polygon can lie far off the canvas. */
    const TautBox canvas =
        result->exact.count
            ? taut_box_union(origin.canvas, taut_polygons_get_box(&result->polygons))
            : origin.canvas;
    const double line = MAX(0.2, MAX(canvas.width, canvas.height) / 400.0);
    g_autofree char *sentence = taut_result_describe(result);
    g_autofree char *title = g_markup_escape_text(sentence, -1);
    fprintf(stream,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
            "viewBox=\"%d %d %d %d\">\n<title>%s</title>\n",
            canvas.width, canvas.height, canvas.x, canvas.y, canvas.width, canvas.height, title);
    if (!write_shapes(stream, result, line, error))
        return false;

    if (result->polygons.count > 0) {
        if (result->polygons_fill)
            fputs("<path id=\"polygons\" fill-rule=\"evenodd\" d=\"", stream);
        else if (result->shows_zones)
            begin_stroked(stream, "polygons", "black", line / 2);
        else
            begin_stroked(stream, "polygons", TAUT_COLOUR_RESULT, line);
        write_polygons(stream, result);
        fputs("\"/>\n", stream);
    }
    fputs("</svg>\n", stream);
    return true;
}
