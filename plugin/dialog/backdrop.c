/* Fetches thumbnails of the image, and paints them dimmed. */
#include "backdrop.h"

#include "pixels.h"
#include "render.h"

#include <gtk/gtk.h>

enum {
    LARGEST_THUMBNAIL = 1024, /* GIMP's own limit */
    MOST_LAYERS = 12,
};

static int32_t shrink(int32_t size, double scale)
{
    return MAX(1, (int32_t)round(size * scale));
}

static double thumbnail_scale(TautBox box)
{
    return fmin(1, (double)LARGEST_THUMBNAIL / MAX(box.width, box.height));
}

Backdrop backdrop_make(GimpImage *image)
{
    const TautBox canvas = canvas_of(image);
    const double scale = thumbnail_scale(canvas);
    GdkPixbuf *whole = gimp_image_get_thumbnail(
        image, shrink(canvas.width, scale), shrink(canvas.height, scale), GIMP_PIXBUF_KEEP_ALPHA);
    return (Backdrop){image, canvas, whole, NULL, {0}};
}

void backdrop_clear(Backdrop *backdrop)
{
    g_clear_object(&backdrop->whole);
    g_clear_pointer(&backdrop->detail, cairo_surface_destroy);
}

/* Makes a picture of this size cover `box` of the image, and leaves cairo ready for its source. */
static void place(cairo_t *cairo, const View *view, TautBox box, int32_t width, int32_t height)
{
    const TautVertex corner = view_to_screen(view, (TautVertex){box.x, box.y});
    cairo_translate(cairo, corner.x, corner.y);
    cairo_scale(cairo, view->zoom * box.width / width, view->zoom * box.height / height);
}

static void paint_pixbuf(cairo_t *cairo, const View *view, TautBox box, GdkPixbuf *pixbuf,
                         double opacity)
{
    cairo_save(cairo);
    place(cairo, view, box, gdk_pixbuf_get_width(pixbuf), gdk_pixbuf_get_height(pixbuf));
    gdk_cairo_set_source_pixbuf(cairo, pixbuf, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cairo),
                             view->zoom >= 1 ? CAIRO_FILTER_NEAREST : CAIRO_FILTER_BILINEAR);
    cairo_paint_with_alpha(cairo, opacity);
    cairo_restore(cairo);
}

/* From the raw data, because gimp_drawable_get_sub_thumbnail() in GIMP 3.0.4 frees its pixels
 * twice. */
static GdkPixbuf *get_thumbnail(GimpDrawable *layer, TautBox part, double scale)
{
    static const char *const formats[] = {"Y' u8", "Y'A u8", "R'G'B' u8", "R'G'B'A u8"};
    gint width = 0, height = 0, size = 0;
    g_autoptr(GBytes) data = gimp_drawable_get_sub_thumbnail_data(
        layer, part.x, part.y, part.width, part.height, shrink(part.width, scale),
        shrink(part.height, scale), &width, &height, &size);
    GdkPixbuf *pixbuf = data && size >= 1 && size <= 4
                            ? gdk_pixbuf_new(GDK_COLORSPACE_RGB, TRUE, 8, width, height)
                            : NULL;
    if (pixbuf) {
        babl_process(babl_fish(formats[size - 1], formats[3]), g_bytes_get_data(data, NULL),
                     gdk_pixbuf_get_pixels(pixbuf), (long)width * height);
    }
    return pixbuf;
}

static void paint_layer(cairo_t *cairo, const View *view, TautBox area, GimpLayer *layer)
{
    const TautBox box = drawable_box(GIMP_DRAWABLE(layer));
    const TautBox part = taut_box_intersection(box, area);
    if (taut_box_is_empty(part) || !gimp_item_get_visible(GIMP_ITEM(layer)))
        return;
    const TautBox in_layer = {part.x - box.x, part.y - box.y, part.width, part.height};
    g_autoptr(GdkPixbuf) pixbuf = get_thumbnail(GIMP_DRAWABLE(layer), in_layer, view->zoom);
    if (pixbuf)
        paint_pixbuf(cairo, view, part, pixbuf, gimp_layer_get_opacity(layer) / 100);
}

/* GIMP has no thumbnail of a part of the composite, so the layers are stacked here. That ignores
 * their modes and masks, which a dimmed backdrop can afford. */
void backdrop_sharpen(Backdrop *backdrop, const View *view)
{
    const TautVertex end = view_to_image(view, (TautVertex){view->width, view->height});
    const TautPoint first = {view_floor(view->origin.x), view_floor(view->origin.y)};
    const TautBox in_view = {first.x, first.y, view_floor(end.x) + 1 - first.x,
                             view_floor(end.y) + 1 - first.y};
    const TautBox area = taut_box_intersection(in_view, backdrop->canvas);
    g_clear_pointer(&backdrop->detail, cairo_surface_destroy);
    if (taut_box_is_empty(area) || thumbnail_scale(area) < 1.5 * thumbnail_scale(backdrop->canvas))
        return;
    g_autofree GimpLayer **layers = gimp_image_get_layers(backdrop->image);
    gsize count = layers ? gimp_core_object_array_get_length((GObject **)layers) : 0;
    if (count > MOST_LAYERS)
        return;

    const View onto_detail = {{area.x, area.y}, thumbnail_scale(area), 0, 0, 1};
    backdrop->detail_box = area;
    backdrop->detail =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, shrink(area.width, onto_detail.zoom),
                                   shrink(area.height, onto_detail.zoom));
    cairo_t *cairo = cairo_create(backdrop->detail);
    render_set_colour(cairo, "#555555", 1);
    cairo_paint(cairo);
    while (count-- > 0)
        paint_layer(cairo, &onto_detail, area, layers[count]);
    cairo_destroy(cairo);
}

/* Its own greys, and dimmed, so that the colours on top hold whatever the theme and the image. */
void backdrop_draw(const Backdrop *backdrop, cairo_t *cairo, const View *view)
{
    render_set_colour(cairo, "#333333", 1);
    cairo_paint(cairo);
    const TautVertex corner = view_to_screen(view, (TautVertex){0, 0});
    const TautVertex end =
        view_to_screen(view, (TautVertex){backdrop->canvas.width, backdrop->canvas.height});
    const TautVertex first = {fmax(corner.x, 0), fmax(corner.y, 0)};
    render_set_colour(cairo, "#555555", 1);
    cairo_rectangle(cairo, first.x, first.y, fmax(0, fmin(end.x, view->width) - first.x),
                    fmax(0, fmin(end.y, view->height) - first.y));
    cairo_fill(cairo);

    if (backdrop->whole)
        paint_pixbuf(cairo, view, backdrop->canvas, backdrop->whole, 1);
    if (backdrop->detail) {
        cairo_save(cairo);
        place(cairo, view, backdrop->detail_box, cairo_image_surface_get_width(backdrop->detail),
              cairo_image_surface_get_height(backdrop->detail));
        cairo_set_source_surface(cairo, backdrop->detail, 0, 0);
        cairo_pattern_set_filter(cairo_get_source(cairo), CAIRO_FILTER_NEAREST);
        cairo_paint(cairo);
        cairo_restore(cairo);
    }
    render_set_colour(cairo, "#181818", 0.55);
    cairo_paint(cairo);
}
