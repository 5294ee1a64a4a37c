/* A result as a picture. All that can be refused is found before the first byte is written. */
#include "formats/formats.h"
#include "formats/path-data.h"
#include "raster/mask.h"
#include "raster/outline.h"
#include "result/zone-colours.h"

typedef struct {
    FILE *stream;
    const TautResult *result;
    double line; /* the width of a stroke */

    /* A verdict's missing pixels: their outline or, where that would be too long, their runs. With
     * neither, they are too many to list. */
    TautMask *missing;
    TautRegion *missing_outline;

    TautFigure *objects; /* with labels: what is drawn for each, in place of all else */
} Picture;

static void clear_picture(Picture *picture)
{
    taut_mask_free(picture->missing);
    taut_region_unref(picture->missing_outline);
    taut_figure_free(picture->objects);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Picture, clear_picture)

static bool find_missing(Picture *picture, GError **error)
{
    const TautMask *mask = picture->missing = taut_result_to_mask(picture->result, error);
    if (!mask || MAX(mask->box.width, mask->box.height) > TAUT_MAX_SIDE)
        return mask != NULL;
    picture->missing_outline = taut_runs_outline(
        &mask->runs, taut_result_get_input(picture->result, 0)->connectivity, error);
    return picture->missing_outline != NULL;
}

/* ---- Paths: each begins with its data open ---- */

static void begin_filled(FILE *stream, const char *id, const char *colour)
{
    fprintf(stream, "<path id=\"%s\" fill=\"%s\" fill-rule=\"evenodd\" d=\"", id, colour);
}

/* Round caps make a polygon of one vertex a dot. */
static void begin_stroked(FILE *stream, const char *id, const char *colour, double width)
{
    fprintf(stream,
            "<path id=\"%s\" fill=\"none\" stroke=\"%s\" stroke-linecap=\"round\" "
            "stroke-linejoin=\"round\" stroke-width=\"",
            id, colour);
    taut_write_real(stream, width);
    fputs("\" d=\"", stream);
}

static void end_path(FILE *stream)
{
    fputs("\"/>\n", stream);
}

static void write_filled(FILE *stream, const char *id, const char *colour, TautShape shape)
{
    if (shape.first == shape.end)
        return;
    begin_filled(stream, id, colour);
    taut_write_shape_data(stream, shape);
    end_path(stream);
}

/* Filled if there is no colour. */
static void write_polygons(const Picture *picture, const char *colour, double width)
{
    const TautPolygons *polygons = taut_result_get_polygons(picture->result);
    if (polygons->count == 0)
        return;
    if (colour)
        begin_stroked(picture->stream, "polygons", colour, width);
    else
        fputs("<path id=\"polygons\" fill-rule=\"evenodd\" d=\"", picture->stream);
    taut_write_polygons_data(picture->stream, polygons, 0, polygons->count);
    end_path(picture->stream);
}

/* ---- The kinds of result ---- */

static void write_verdict(const Picture *picture)
{
    FILE *stream = picture->stream;
    write_filled(stream, "region", TAUT_COLOUR_REGION,
                 taut_region_whole(taut_result_get_region(picture->result)));
    if (picture->missing_outline) {
        write_filled(stream, "missing", TAUT_COLOUR_MISSING,
                     taut_region_whole(picture->missing_outline));
    } else if (picture->missing) {
        begin_filled(stream, "missing", TAUT_COLOUR_MISSING);
        taut_write_runs_data(stream, picture->missing->runs.items, picture->missing->runs.count);
        end_path(stream);
    } else {
        fputs("<desc>The missing pixels span too many rows to be drawn one by one. They are those "
              "of the hull that are not in the region.</desc>\n",
              stream);
    }
    write_polygons(picture, picture->missing ? TAUT_COLOUR_RESULT : TAUT_COLOUR_MISSING,
                   picture->line);
}

static void write_contours(const Picture *picture)
{
    const TautShape contours = taut_region_whole(taut_result_get_contours(picture->result));
    if (!taut_input_is_lines(taut_result_get_input(picture->result, 0))) {
        write_filled(picture->stream, "contours", "black", contours);
        return;
    }
    /* Stroked, since a path's outer hull may have no area to fill. */
    begin_stroked(picture->stream, "contours", "black", picture->line);
    taut_write_shape_data(picture->stream, contours);
    end_path(picture->stream);
}

static void write_curves(FILE *stream, const TautResult *result)
{
    if (taut_result_count_curves(result) == 0)
        return;
    begin_filled(stream, "curves", "black");
    taut_write_curves_data(stream, result, 0, taut_result_count_curves(result));
    end_path(stream);
}

static void write_pieces(FILE *stream, const TautResult *result)
{
    const bool faces = taut_result_get_kind(result) == TAUT_RESULT_FACES;
    /* Neighbours can get the same colour. */
    fputs("<g stroke=\"#20242a\" stroke-width=\"0.1\">\n", stream);
    for (TautShape piece = {.region = taut_result_get_contours(result)};
         taut_shape_next_island(&piece);) {
        const uint32_t island = taut_shape_first_island(piece);
        const bool covered = !faces || taut_result_get_cover(result, island);
        g_autofree char *id = g_strdup_printf("%s-%u", faces ? "face" : "island", island);
        write_filled(stream, id, covered ? taut_piece_colour(island) : "none", piece);
    }
    fputs("</g>\n", stream);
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
        taut_write_contour_data(writer->stream, stretch, false);
    return true;
}

static bool write_zones(const Picture *picture, GError **error)
{
    for (ShadeWriter writer = {picture->stream, 0}; writer.shade < TAUT_N_SHADES; writer.shade++) {
        const TautShadeStyle style = taut_shade_styles[writer.shade];
        begin_stroked(picture->stream, style.name, style.colour, 2 * picture->line);
        if (!taut_region_visit_zones(taut_result_get_region(picture->result), write_stretch,
                                     &writer, error))
            return false;
        end_path(picture->stream);
    }
    write_polygons(picture, "black", picture->line / 2);
    return true;
}

static void write_circles(const Picture *picture)
{
    FILE *stream = picture->stream;
    TautCircle circle;
    for (size_t island = 1; taut_result_get_circle(picture->result, island, &circle); island++) {
        int64_t label = 0;
        const bool labelled = taut_result_get_label(picture->result, island, &label);
        g_autofree char *colour = labelled ? taut_result_choose_colour(picture->result, island)
                                           : g_strdup(TAUT_COLOUR_RESULT);
        fprintf(stream, "<circle id=\"island-%zu\" ", island);
        if (labelled)
            fprintf(stream, "data-label=\"%" PRId64 "\" ", label);
        fprintf(stream, "fill=\"none\" stroke=\"%s\" stroke-width=\"", colour);
        taut_write_real(stream, picture->line);
        fputs("\" cx=\"", stream);
        taut_write_vertex(stream, circle.centre, "\" cy=\"");
        fputs("\" r=\"", stream);
        taut_write_real(stream, circle.radius);
        end_path(stream);
    }
}

static void write_enclosures(const Picture *picture)
{
    const TautPolygons *pieces = taut_result_get_convex_pieces(picture->result);
    write_filled(picture->stream, "region", TAUT_COLOUR_REGION,
                 taut_region_whole(taut_result_get_region(picture->result)));
    if (pieces->count) {
        begin_stroked(picture->stream, "pieces", TAUT_COLOUR_CONCAVE, picture->line / 2);
        taut_write_polygons_data(picture->stream, pieces, 0, pieces->count);
        end_path(picture->stream);
    }
    write_polygons(picture, TAUT_COLOUR_RESULT, picture->line);
    write_circles(picture);
}

static void write_labelled(const Picture *picture)
{
    const TautResult *result = picture->result;
    const TautResultKind kind = taut_result_get_kind(result);
    if (kind == TAUT_RESULT_VERDICT)
        write_filled(picture->stream, "region", TAUT_COLOUR_REGION,
                     taut_region_whole(taut_result_get_region(result)));
    for (size_t i = 0; i < taut_figure_count_objects(picture->objects); i++) {
        const size_t island = taut_figure_get_island(picture->objects, i);
        int64_t label = 0;
        taut_result_get_label(result, island, &label);
        g_autofree char *id = g_strdup_printf("island-%zu\" data-label=\"%" PRId64, island, label);
        g_autofree char *colour = taut_result_choose_colour(result, island);
        if (taut_kind_is_polygons(kind) && kind != TAUT_RESULT_POLYGONS)
            begin_stroked(picture->stream, id, colour, picture->line);
        else
            begin_filled(picture->stream, id,
                         kind == TAUT_RESULT_VERDICT ? TAUT_COLOUR_MISSING : colour);
        taut_figure_write_object(picture->objects, i, picture->stream);
        end_path(picture->stream);
    }
}

static bool write_shapes(const Picture *picture, GError **error)
{
    if (picture->objects) {
        write_labelled(picture);
        return true;
    }
    switch (taut_result_get_kind(picture->result)) {
    case TAUT_RESULT_VERDICT:
        write_verdict(picture);
        break;
    case TAUT_RESULT_CONTOURS:
        write_contours(picture);
        break;
    case TAUT_RESULT_PIECES:
    case TAUT_RESULT_FACES:
        write_pieces(picture->stream, picture->result);
        break;
    case TAUT_RESULT_TABLE:
        write_filled(picture->stream, "contours", "black",
                     taut_region_whole(taut_result_get_region(picture->result)));
        break;
    case TAUT_RESULT_HULLS:
    case TAUT_RESULT_EXACT_POLYGONS:
        write_polygons(picture, TAUT_COLOUR_RESULT, picture->line);
        break;
    case TAUT_RESULT_POLYGONS:
        write_polygons(picture, NULL, 0);
        break;
    case TAUT_RESULT_CURVES:
        write_curves(picture->stream, picture->result);
        break;
    case TAUT_RESULT_ENCLOSURES:
    case TAUT_RESULT_CIRCLES:
    case TAUT_RESULT_PHOTOS:
        write_enclosures(picture);
        break;
    case TAUT_RESULT_TAUT_POLYGONS:
        return write_zones(picture, error);
    }
    return true;
}

/* A vertex on the far edge of a pixel touches the next, but needs no room there. */
static TautBox find_overhang(const TautResult *result)
{
    const TautPolygons *polygons = taut_result_get_polygons(result);
    TautBox box = taut_result_get_circles_box(result);
    if (polygons->count == 0)
        return box;
    box = taut_polygons_get_box(polygons);
    double right = box.x, bottom = box.y;
    for (size_t i = 0; i < polygons->n_vertices; i++) {
        right = MAX(right, polygons->vertices[i].x);
        bottom = MAX(bottom, polygons->vertices[i].y);
    }
    return (TautBox){box.x, box.y, box.width - (right <= box.x + box.width - 1),
                     box.height - (bottom <= box.y + box.height - 1)};
}

static TautBox find_canvas(const TautResult *result, TautBox given)
{
    TautBox canvas = given;
    const TautInput *input = NULL;
    for (size_t i = 0; taut_box_is_empty(given) && (input = taut_result_get_input(result, i)); i++)
        canvas = taut_box_union(canvas, taut_input_get_box(input));
    if (taut_result_encloses(result))
        return taut_box_union(canvas, find_overhang(result));
    /* The corners of a fewest-edge polygon can lie far off the canvas. */
    return taut_result_get_kind(result) == TAUT_RESULT_EXACT_POLYGONS
               ? taut_box_union(canvas, taut_polygons_get_box(taut_result_get_polygons(result)))
               : canvas;
}

bool taut_write_svg(FILE *stream, const TautResult *result, TautOrigin origin, GError **error)
{
    const TautBox canvas = find_canvas(result, origin.canvas);
    g_auto(Picture) picture = {stream, result,
                               .line = MAX(0.2, MAX(canvas.width, canvas.height) / 400.0)};
    if (taut_result_get_label_kind(result) && taut_result_get_kind(result) != TAUT_RESULT_CIRCLES) {
        picture.objects = taut_figure_new(result, error);
        if (!picture.objects)
            return false;
    } else if (taut_result_lists_missing(result) && !find_missing(&picture, error)) {
        return false;
    }

    g_autofree char *sentence = taut_result_describe(result);
    g_autofree char *title = g_markup_escape_text(sentence, -1);
    fprintf(stream,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
            "viewBox=\"%d %d %d %d\">\n<title>%s</title>\n",
            canvas.width, canvas.height, canvas.x, canvas.y, canvas.width, canvas.height, title);
    if (!write_shapes(&picture, error))
        return false;
    fputs("</svg>\n", stream);
    return true;
}
