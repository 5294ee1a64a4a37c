/* Draws a scene's washes, lines and marks with cairo. */
#include "render.h"

#include "curve-marks.h"
#include "enclosure-marks.h"
#include "pen.h"

#include <gdk/gdk.h>

enum {
    MOST_LINES = 60000,
    MOST_DOTS = 4000,
    MOST_RINGS = 100,
};

static const double grid_zoom = 8;

/* A light line on a dark casing shows on any image. */
static const char casing[] = "#14181c";

typedef void Figure(Pen *pen, const Shot *shot);

void render_set_colour(cairo_t *cairo, const char *colour, double opacity)
{
    GdkRGBA rgba;
    gdk_rgba_parse(&rgba, colour);
    cairo_set_source_rgba(cairo, rgba.red, rgba.green, rgba.blue, opacity);
}

/* The pixels under device pixel `index` along one axis: the one at its middle, or all of them. */
static void find_span(double origin, double size, int32_t index, bool all, int32_t span[static 2])
{
    all &= size > 1;
    span[0] = view_floor(origin + (index + (all ? 0 : 0.5)) * size);
    span[1] = all ? view_floor(origin + (index + 1) * size) - span[0] : 1;
}

static void draw_wash(cairo_t *cairo, const View *view, const Wash *wash)
{
    const int32_t width = view->width * view->density;
    const int32_t height = view->height * view->density;
    cairo_surface_t *mask = cairo_image_surface_create(CAIRO_FORMAT_A8, width, height);
    uint8_t *bytes = cairo_image_surface_get_data(mask);
    const double size = 1 / (view->zoom * view->density);
    g_autofree int32_t *columns = g_new(int32_t, 2 * (size_t)width);
    for (int32_t x = 0; x < width; x++)
        find_span(view->origin.x, size, x, wash->never_lost, &columns[2 * (size_t)x]);

    for (int32_t y = 0; bytes && y < height; y++, bytes += cairo_image_surface_get_stride(mask)) {
        int32_t rows[2];
        find_span(view->origin.y, size, y, wash->never_lost, rows);
        for (size_t x = 0; x < (size_t)width; x++) {
            const TautBox under = {columns[2 * x], rows[0], columns[2 * x + 1], rows[1]};
            bytes[x] = taut_bitmap_has_pixel_in(wash->bitmap, under) ? 255 : 0;
        }
    }
    cairo_surface_mark_dirty(mask);
    cairo_surface_set_device_scale(mask, view->density, view->density);
    render_set_colour(cairo, wash->colour, wash->opacity);
    cairo_mask_surface(cairo, mask, 0, 0);
    cairo_surface_destroy(mask);
}

static void draw_grid(cairo_t *cairo, const View *view)
{
    const TautVertex first =
        view_to_screen(view, (TautVertex){ceil(view->origin.x), ceil(view->origin.y)});
    const double dot = 1.0 / view->density;
    for (int32_t i = 0; i * view->zoom < MAX(view->width, view->height); i++) {
        cairo_rectangle(cairo, round((first.x + i * view->zoom) / dot) * dot, 0, dot, view->height);
        cairo_rectangle(cairo, 0, round((first.y + i * view->zoom) / dot) * dot, view->width, dot);
    }
    render_set_colour(cairo, "#808080", 0.3);
    cairo_fill(cairo);
}

/* The contours from `first` up to but not including `end`. */
static void trace_contours(Pen *pen, const TautRegion *region, size_t first, size_t end)
{
    for (size_t i = first; i < end && pen->n_lines <= MOST_LINES; i++)
        pen_word(pen, taut_region_get_contour(region, i));
}

static void trace_region(Pen *pen, const TautRegion *region)
{
    trace_contours(pen, region, 0, taut_region_count_contours(region));
}

static void trace_inputs(Pen *pen, const Shot *shot)
{
    const TautInput *input = NULL;
    for (size_t i = 0; (input = taut_result_get_input(shot->scene->result, i)); i++) {
        trace_region(pen, taut_input_get_region(input));
        for (size_t k = 0; k < taut_input_count_paths(input); k++)
            pen_word(pen, taut_input_get_path(input, k));
    }
}

/* A photo is drawn as its rectangle alone. */
static const TautRegion *find_contours_to_draw(const Shot *shot)
{
    return scene_is_of_kind(shot->scene, TAUT_RESULT_PHOTOS)
               ? NULL
               : taut_result_get_contours(shot->scene->result);
}

static void trace_result(Pen *pen, const Shot *shot)
{
    const TautResult *result = shot->scene->result;
    if (find_contours_to_draw(shot))
        trace_region(pen, find_contours_to_draw(shot));
    for (size_t i = 0; i < taut_result_count_polygons(result) && pen->n_lines <= MOST_LINES; i++) {
        size_t count = 0;
        const TautVertex *vertices = taut_result_get_vertices(result, i, &count);
        pen_polygon(pen, vertices, count);
    }
    enclosure_trace_circles(pen, result, MOST_LINES);
    for (size_t i = 0; i < taut_result_count_curves(result) && pen->n_lines <= MOST_LINES; i++)
        curve_trace(pen, taut_result_get_curve(result, i));
}

static void trace_convex_pieces(Pen *pen, const Shot *shot)
{
    enclosure_trace_pieces(pen, shot->scene->result, MOST_LINES);
}

static void trace_vertices(Pen *pen, const Shot *shot)
{
    const TautResult *result = shot->scene->result;
    for (size_t i = 0; i < taut_result_count_polygons(result) && pen->n_lines <= MOST_DOTS; i++) {
        size_t count = 0;
        const TautVertex *vertices = taut_result_get_vertices(result, i, &count);
        for (size_t k = 0; k < count && pen->n_lines <= MOST_DOTS; k++)
            pen_dot(pen, vertices[k]);
    }
    const TautRegion *contours = find_contours_to_draw(shot);
    const size_t count =
        contours && shot->view.zoom >= grid_zoom ? taut_region_count_contours(contours) : 0;
    for (size_t i = 0; i < count && pen->n_lines <= MOST_DOTS; i++) {
        const TautContour contour = taut_region_get_contour(contours, i);
        TautPoint at = {contour.x, contour.y};
        for (size_t step = 0; step < contour.length; step++) {
            at = taut_point_step(at, contour.word[step]);
            if (contour.word[step + 1] != contour.word[step])
                pen_dot(pen, (TautVertex){at.x, at.y});
        }
    }
}

static void trace_anchors(Pen *pen, const TautResult *result, bool corners)
{
    for (size_t i = 0; i < taut_result_count_curves(result) && pen->n_lines <= MOST_DOTS; i++)
        curve_trace_anchors(pen, taut_result_get_curve(result, i), corners);
}

static void trace_smooth_anchors(Pen *pen, const Shot *shot)
{
    trace_anchors(pen, shot->scene->result, false);
}

static void trace_corners(Pen *pen, const Shot *shot)
{
    trace_anchors(pen, shot->scene->result, true);
}

static void trace_highlight(Pen *pen, const Shot *shot)
{
    const TautRegion *region = taut_result_get_region(shot->scene->result);
    trace_contours(pen, region, taut_region_find_island(region, shot->highlight),
                   taut_region_find_island(region, shot->highlight + 1));
}

static Pen rehearse(const Shot *shot, Figure *figure)
{
    Pen pen = {.view = &shot->view};
    figure(&pen, shot);
    return pen;
}

static void draw_figure(cairo_t *cairo, const Shot *shot, Figure *figure, const char *colour,
                        double width)
{
    for (int32_t pass = 0; pass < 2; pass++) {
        Pen pen = {cairo, &shot->view, .down = false};
        render_set_colour(cairo, pass ? colour : casing, pass ? 1 : 0.8);
        cairo_set_line_width(cairo, pass ? width : width + 1.5);
        figure(&pen, shot);
        pen_finish(&pen);
    }
}

/* Dots that touch would hide the line. */
static bool dots_fit(size_t count, double spacing, double line_length)
{
    return count <= MOST_DOTS && (double)count <= 50 + line_length / spacing;
}

static void draw_anchors(cairo_t *cairo, const Shot *shot, double line_length)
{
    const size_t count =
        rehearse(shot, trace_smooth_anchors).n_lines + rehearse(shot, trace_corners).n_lines;
    if (!dots_fit(count, 10, line_length))
        return;
    draw_figure(cairo, shot, trace_smooth_anchors, "#ffffff", 7);
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_SQUARE);
    draw_figure(cairo, shot, trace_corners, "#f0e442", 6);
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
}

static void draw_wrong_pixels(cairo_t *cairo, const Shot *shot)
{
    render_set_colour(cairo, TAUT_COLOUR_MISSING, 1);
    curve_fill_wrong_pixels(cairo, &shot->view, shot->scene->result);
}

typedef struct {
    Pen pen;
    size_t n_factors;
    bool fault_seen; /* on this contour */
} FactorPainter;

static void draw_factor(TautContour factor, bool christoffel, void *data)
{
    static const char *const colours[] = {TAUT_COLOUR_PREVIEW, "#f0e442"};
    FactorPainter *painter = data;
    cairo_t *cairo = painter->pen.cairo;
    const bool first_fault = !christoffel && !painter->fault_seen;
    painter->fault_seen |= first_fault;
    for (int32_t pass = first_fault ? 0 : 1; pass < 2; pass++) {
        const char *colour = christoffel ? colours[painter->n_factors % 2] : TAUT_COLOUR_MISSING;
        render_set_colour(cairo, pass ? colour : "#ffffff", 1);
        cairo_set_line_width(cairo, (first_fault ? 5 : 3) + (pass ? 0 : 3));
        pen_word(&painter->pen, factor);
        pen_finish(&painter->pen);
    }
    painter->n_factors++;
}

static void draw_factors(cairo_t *cairo, const Shot *shot, const TautProgress *progress)
{
    const TautRegion *region = taut_result_get_region(shot->scene->result);
    for (size_t i = 0;
         i < taut_region_count_contours(region) && taut_progress_report(progress, 0, 1, NULL);
         i++) {
        const TautContour contour = taut_region_get_contour(region, i);
        Pen counter = {.view = &shot->view};
        pen_word(&counter, contour);
        if (!contour.hole && counter.n_lines > 0)
            taut_contour_visit_factors(
                contour, draw_factor, &(FactorPainter){.pen = {cairo, &shot->view, .down = false}});
    }
}

/* So that two missing pixels can be found in a large selection. */
static void ring_missing_pixels(cairo_t *cairo, const Shot *shot)
{
    const TautResult *result = shot->scene->result;
    const TautVerdict *verdict = taut_result_get_verdict(result, 0);
    if (!verdict || verdict->missing > MOST_RINGS || shot->view.zoom >= grid_zoom)
        return;
    size_t count = 0;
    const TautRun *missing = taut_result_get_missing(result, &count);
    for (size_t i = 0; i < count; i++) {
        const TautRun run = missing[i];
        const TautVertex centre =
            view_to_screen(&shot->view, (TautVertex){(run.left + run.right) / 2.0, run.y + 0.5});
        if (fabs(centre.x) > 2 * shot->view.width || fabs(centre.y) > 2 * shot->view.height)
            continue;
        cairo_new_sub_path(cairo);
        cairo_arc(cairo, centre.x, centre.y, 9, 0, 2 * G_PI);
    }
    render_set_colour(cairo, "#ffffff", 1);
    cairo_set_line_width(cairo, 4);
    cairo_stroke_preserve(cairo);
    render_set_colour(cairo, TAUT_COLOUR_MISSING, 1);
    cairo_set_line_width(cairo, 2.5);
    cairo_stroke(cairo);
}

/* The number of a row or a photo goes in its middle, and a piece's at the start of its outline. */
static TautVertex place_number(const Scene *scene, size_t island)
{
    if (scene_is_of_kind(scene, TAUT_RESULT_TABLE)) {
        const TautBox box = taut_result_get_row_box(scene->result, island);
        return (TautVertex){box.x + box.width / 2.0, box.y + box.height / 2.0};
    }
    TautRectangle photo;
    if (taut_result_get_rectangle(scene->result, island, &photo))
        return photo.centre;
    const TautRegion *pieces = scene_get_contours(scene);
    const TautContour first =
        taut_region_get_contour(pieces, taut_region_find_island(pieces, island));
    return (TautVertex){first.x, first.y};
}

static void number_objects(cairo_t *cairo, const Shot *shot)
{
    const size_t count = taut_region_count_islands(scene_get_contours(shot->scene));
    cairo_set_font_size(cairo, scene_is_of_kind(shot->scene, TAUT_RESULT_PHOTOS) ? 24 : 13);
    cairo_set_line_width(cairo, 4);
    for (size_t island = 1; count <= MOST_TYPESET_NUMBERS && island <= count; island++) {
        const TautVertex at = view_to_screen(&shot->view, place_number(shot->scene, island));
        if (fabs(at.x) > 2 * shot->view.width || fabs(at.y) > 2 * shot->view.height)
            continue;
        g_autofree char *number = g_strdup_printf("%zu", island);
        cairo_text_extents_t size;
        cairo_text_extents(cairo, number, &size);
        cairo_move_to(cairo, round(at.x - size.x_advance / 2), round(at.y + size.height / 2));
        cairo_text_path(cairo, number);
        render_set_colour(cairo, casing, 1);
        cairo_stroke_preserve(cairo);
        render_set_colour(cairo, "#ffffff", 1);
        cairo_fill(cairo);
    }
}

/* Returns false if there were too many to draw. */
static bool draw_lines(cairo_t *cairo, const Shot *shot, const TautProgress *progress)
{
    /* A photo is cut out whole, whatever was read of it. */
    const bool photos = scene_is_of_kind(shot->scene, TAUT_RESULT_PHOTOS);
    const bool inputs_fit = photos || rehearse(shot, trace_inputs).n_lines <= MOST_LINES;
    const Pen result = rehearse(shot, trace_result);
    const bool result_fits = result.n_lines <= MOST_LINES;
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
    /* From afar, the lines would cover the wrong pixels. */
    const bool close_up = shot->view.zoom >= grid_zoom;
    if (close_up)
        draw_wrong_pixels(cairo, shot);
    if (inputs_fit && !photos)
        draw_figure(cairo, shot, trace_inputs, "#e8eaec", 0.75);
    if (shot->teaching) {
        if (inputs_fit)
            draw_factors(cairo, shot, progress);
        return inputs_fit;
    }
    if (result_fits && taut_progress_report(progress, 0, 1, NULL)) {
        draw_figure(cairo, shot, trace_convex_pieces, "#f0e442", 1);
        /* Over zones, it is thin and white so that their colours show. */
        const bool zones = scene_is_of_kind(shot->scene, TAUT_RESULT_TAUT_POLYGONS);
        draw_figure(cairo, shot, trace_result, zones ? "#ffffff" : TAUT_COLOUR_PREVIEW,
                    zones ? 0.5 : 1.75);
        if (dots_fit(rehearse(shot, trace_vertices).n_lines, 6, result.length))
            draw_figure(cairo, shot, trace_vertices, "#ffffff", zones ? 2.5 : 4);
        if (!close_up)
            draw_wrong_pixels(cairo, shot);
        draw_anchors(cairo, shot, result.length);
    }
    if (shot->highlight)
        draw_figure(cairo, shot, trace_highlight, "#f0e442", 3);
    ring_missing_pixels(cairo, shot);
    if (photos || scene_is_of_kind(shot->scene, TAUT_RESULT_PIECES) ||
        scene_is_of_kind(shot->scene, TAUT_RESULT_TABLE))
        number_objects(cairo, shot);
    return inputs_fit && result_fits;
}

Frame *render_frame(const Shot *shot, const TautProgress *progress)
{
    const View *view = &shot->view;
    Frame *frame = g_new0(Frame, 1);
    frame->view = *view;
    frame->surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, view->width * view->density,
                                                view->height * view->density);
    cairo_surface_set_device_scale(frame->surface, view->density, view->density);
    cairo_t *cairo = cairo_create(frame->surface);

    /* Island numbers go over the lines, and teaching leaves out all but the region. */
    const GArray *washes = shot->scene->washes;
    const bool numbered = scene_is_of_kind(shot->scene, TAUT_RESULT_TABLE);
    const guint n_under = shot->teaching || numbered ? MIN(washes->len, 1) : washes->len;
    for (guint i = 0; i < n_under && taut_progress_report(progress, 0, 1, NULL); i++)
        draw_wash(cairo, view, &g_array_index(washes, Wash, i));
    if (view->zoom >= grid_zoom)
        draw_grid(cairo, view);
    if (shot->scene->result && taut_progress_report(progress, 0, 1, NULL))
        frame->too_dense = !draw_lines(cairo, shot, progress);
    for (guint i = n_under; numbered && i < washes->len; i++)
        draw_wash(cairo, view, &g_array_index(washes, Wash, i));
    cairo_destroy(cairo);
    return frame;
}

void frame_free(Frame *frame)
{
    if (frame)
        cairo_surface_destroy(frame->surface);
    g_free(frame);
}
