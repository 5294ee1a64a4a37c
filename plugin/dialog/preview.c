/* Pans, zooms and redraws the preview. */
#include "preview.h"

#include "backdrop.h"
#include "latest.h"
#include "render.h"
#include "widgets.h"

static const double greatest_zoom = 64;
static const double pixel_zoom = 16;
static const double zoom_step = 1.5;
static const double arrow_step = 40;
static const guint rest_milliseconds = 200;

struct Preview {
    GtkWidget *widget, *area;
    GtkGesture *drag;
    const Ants *ants;
    Backdrop backdrop;
    Shot shot;
    Frame *frame; /* the last one drawn; it is stretched to the view until the next comes */
    Latest renderer;
    bool fitted;
    TautVertex drag_origin;
    guint rest_timer;
    struct {
        bool on, in_hand;
        TautVertex ends[2]; /* in the image */
        RulerListener *listen;
        void *data;
    } ruler;
};

static void *render(void *shot, const TautProgress *progress)
{
    return render_frame(shot, progress);
}

static void free_shot(void *shot)
{
    scene_unref(((Shot *)shot)->scene);
    g_free(shot);
}

static void on_rendered(void *frame, void *data)
{
    Preview *preview = data;
    frame_free(preview->frame);
    preview->frame = frame;
    gtk_widget_queue_draw(preview->area);
}

static gboolean on_rest(void *data)
{
    Preview *preview = data;
    preview->rest_timer = 0;
    if (!ants_are_in_the_way(preview->ants) && gimp_image_is_valid(preview->ants->image))
        backdrop_sharpen(&preview->backdrop, &preview->shot.view);
    gtk_widget_queue_draw(preview->area);
    return G_SOURCE_REMOVE;
}

static void refresh(Preview *preview)
{
    gtk_widget_queue_draw(preview->area);
    if (!preview->shot.scene || preview->shot.view.width <= 1)
        return;
    scene_ref(preview->shot.scene);
    latest_submit(&preview->renderer, g_memdup2(&preview->shot, sizeof preview->shot));
    g_clear_handle_id(&preview->rest_timer, g_source_remove);
    preview->rest_timer = g_timeout_add(rest_milliseconds, on_rest, preview);
}

/* Whole device pixels keep the edges of the image's pixels sharp. */
static void look_at(Preview *preview, TautVertex point, TautVertex on_screen, double zoom)
{
    View *view = &preview->shot.view;
    const double dots = CLAMP(zoom, 1e-7, greatest_zoom) * view->density;
    view->zoom = (dots > 3 ? floor(dots) : dots) / view->density;
    const double unit = view->zoom * view->density;
    view->origin = (TautVertex){round((point.x - on_screen.x / view->zoom) * unit) / unit,
                                round((point.y - on_screen.y / view->zoom) * unit) / unit};
    preview->fitted = false;
    refresh(preview);
}

static TautVertex screen_middle(const Preview *preview)
{
    return (TautVertex){preview->shot.view.width / 2.0, preview->shot.view.height / 2.0};
}

static TautVertex box_middle(TautBox box)
{
    return (TautVertex){box.x + box.width / 2.0, box.y + box.height / 2.0};
}

static void fit(Preview *preview)
{
    const View *view = &preview->shot.view;
    const Scene *scene = preview->shot.scene;
    const TautBox box =
        scene && !taut_box_is_empty(scene->box) ? scene->box : preview->backdrop.canvas;
    look_at(preview, box_middle(box), screen_middle(preview),
            0.94 * fmin((double)view->width / box.width, (double)view->height / box.height));
    preview->fitted = true;
}

static void zoom_by(Preview *preview, double factor, TautVertex on_screen)
{
    const View *view = &preview->shot.view;
    look_at(preview, view_to_image(view, on_screen), on_screen, view->zoom * factor);
}

static void zoom_in(Preview *preview)
{
    zoom_by(preview, zoom_step, screen_middle(preview));
}

static void zoom_out(Preview *preview)
{
    zoom_by(preview, 1 / zoom_step, screen_middle(preview));
}

/* From the fitted view, the middle of a large shape has nothing to see: go to a missing or wrong
 * pixel, or to the outline. */
static void zoom_to_pixels(Preview *preview)
{
    const TautResult *result = preview->shot.scene ? preview->shot.scene->result : NULL;
    TautVertex point = view_to_image(&preview->shot.view, screen_middle(preview));
    size_t n_missing = 0;
    const TautRun *missing = result ? taut_result_get_missing(result, &n_missing) : NULL;
    size_t n_wrong = 0;
    const TautPoint *wrong = result ? taut_result_get_wrong_pixels(result, &n_wrong) : NULL;
    if (preview->fitted && n_missing > 0) {
        point = (TautVertex){missing[0].left, missing[0].y};
    } else if (preview->fitted && n_wrong > 0) {
        point = (TautVertex){wrong[0].x, wrong[0].y};
    } else if (preview->fitted && result &&
               taut_region_count_contours(taut_result_get_region(result)) > 0) {
        const TautContour first = taut_region_get_contour(taut_result_get_region(result), 0);
        point = (TautVertex){first.x, first.y};
    }
    look_at(preview, point, screen_middle(preview), fmax(pixel_zoom, preview->shot.view.zoom));
}

static void on_resized(Preview *preview)
{
    View *view = &preview->shot.view;
    view->width = gtk_widget_get_allocated_width(preview->area);
    view->height = gtk_widget_get_allocated_height(preview->area);
    view->density = gtk_widget_get_scale_factor(preview->area);
    (preview->fitted ? fit : refresh)(preview);
}

static gboolean on_scroll(GtkWidget *area G_GNUC_UNUSED, const GdkEventScroll *event,
                          Preview *preview)
{
    if (event->direction == GDK_SCROLL_UP || event->direction == GDK_SCROLL_DOWN)
        zoom_by(preview, event->direction == GDK_SCROLL_UP ? zoom_step : 1 / zoom_step,
                (TautVertex){event->x, event->y});
    return TRUE;
}

static void on_drag_begin(Preview *preview, double x, double y)
{
    gtk_widget_grab_focus(preview->area);
    preview->drag_origin = preview->shot.view.origin;
    preview->ruler.in_hand =
        preview->ruler.on && gtk_gesture_single_get_current_button(
                                 GTK_GESTURE_SINGLE(preview->drag)) == GDK_BUTTON_PRIMARY;
    if (preview->ruler.in_hand)
        preview->ruler.ends[0] = preview->ruler.ends[1] =
            view_to_image(&preview->shot.view, (TautVertex){x, y});
}

static void on_drag(GtkGestureDrag *drag, double dx, double dy, Preview *preview)
{
    if (!preview->ruler.in_hand) {
        look_at(preview, preview->drag_origin, (TautVertex){dx, dy}, preview->shot.view.zoom);
        return;
    }
    TautVertex start = {0, 0};
    gtk_gesture_drag_get_start_point(drag, &start.x, &start.y);
    preview->ruler.ends[1] =
        view_to_image(&preview->shot.view, (TautVertex){start.x + dx, start.y + dy});
    gtk_widget_queue_draw(preview->area);
}

static void on_drag_end(GtkGestureDrag *drag, double dx, double dy, Preview *preview)
{
    const TautVertex *ends = preview->ruler.ends;
    if (!preview->ruler.in_hand)
        return;
    on_drag(drag, dx, dy, preview);
    preview->ruler.listen(hypot(ends[1].x - ends[0].x, ends[1].y - ends[0].y), preview->ruler.data);
    preview->ruler.in_hand = false;
}

static gboolean on_key(GtkWidget *area G_GNUC_UNUSED, const GdkEventKey *event, Preview *preview)
{
    const guint key = event->keyval;
    const int32_t dx = (key == GDK_KEY_Left) - (key == GDK_KEY_Right);
    const int32_t dy = (key == GDK_KEY_Up) - (key == GDK_KEY_Down);
    if (dx || dy)
        look_at(preview, preview->shot.view.origin, (TautVertex){dx * arrow_step, dy * arrow_step},
                preview->shot.view.zoom);
    else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add)
        zoom_in(preview);
    else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract)
        zoom_out(preview);
    else
        return FALSE;
    return TRUE;
}

static void draw_hint(GtkWidget *area, cairo_t *cairo, const char *text)
{
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(area, text);
    gint width = 0, height = 0;
    pango_layout_get_pixel_size(layout, &width, &height);
    render_set_colour(cairo, "#000000", 0.8);
    cairo_rectangle(cairo, 0, 0, width + 12, height + 8);
    cairo_fill(cairo);
    render_set_colour(cairo, "#ffffff", 1);
    cairo_move_to(cairo, 6, 4);
    pango_cairo_show_layout(cairo, layout);
}

static void draw_ruler(cairo_t *cairo, const Preview *preview)
{
    const TautVertex from = view_to_screen(&preview->shot.view, preview->ruler.ends[0]);
    const TautVertex to = view_to_screen(&preview->shot.view, preview->ruler.ends[1]);
    cairo_move_to(cairo, from.x, from.y);
    cairo_line_to(cairo, to.x, to.y);
    render_set_colour(cairo, "#000000", 0.8);
    cairo_set_line_width(cairo, 5);
    cairo_stroke_preserve(cairo);
    render_set_colour(cairo, TAUT_COLOUR_CONCAVE, 1);
    cairo_set_line_width(cairo, 2.5);
    cairo_stroke(cairo);
}

static gboolean on_draw(GtkWidget *area, cairo_t *cairo, const Preview *preview)
{
    const View *view = &preview->shot.view;
    const Frame *frame = preview->frame;
    backdrop_draw(&preview->backdrop, cairo, view);
    if (frame) {
        const TautVertex corner = view_to_screen(view, frame->view.origin);
        cairo_save(cairo);
        cairo_translate(cairo, corner.x, corner.y);
        cairo_scale(cairo, view->zoom / frame->view.zoom, view->zoom / frame->view.zoom);
        cairo_set_source_surface(cairo, frame->surface, 0, 0);
        cairo_pattern_set_filter(cairo_get_source(cairo), CAIRO_FILTER_NEAREST);
        cairo_paint(cairo);
        cairo_restore(cairo);
        if (frame->too_dense)
            draw_hint(area, cairo, _("Zoom in to see the lines"));
    }
    if (preview->ruler.on)
        draw_ruler(cairo, preview);
    if (gtk_widget_has_visible_focus(area))
        gtk_render_focus(gtk_widget_get_style_context(area), cairo, 0, 0, view->width,
                         view->height);
    return TRUE;
}

static void make_area(Preview *preview)
{
    GtkWidget *area = preview->area = gtk_drawing_area_new();
    g_object_set(area, "can-focus", TRUE, "expand", TRUE, "width-request", 460, "height-request",
                 150, NULL);
    gtk_widget_add_events(area, GDK_SCROLL_MASK | GDK_BUTTON_PRESS_MASK);
    g_signal_connect(area, "draw", G_CALLBACK(on_draw), preview);
    g_signal_connect(area, "scroll-event", G_CALLBACK(on_scroll), preview);
    g_signal_connect(area, "key-press-event", G_CALLBACK(on_key), preview);
    g_signal_connect_swapped(area, "size-allocate", G_CALLBACK(on_resized), preview);
    g_signal_connect_swapped(area, "notify::scale-factor", G_CALLBACK(on_resized), preview);
    preview->drag = gtk_gesture_drag_new(area);
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(preview->drag), 0);
    g_signal_connect_swapped(preview->drag, "drag-begin", G_CALLBACK(on_drag_begin), preview);
    g_signal_connect(preview->drag, "drag-update", G_CALLBACK(on_drag), preview);
    g_signal_connect(preview->drag, "drag-end", G_CALLBACK(on_drag_end), preview);
}

Preview *preview_new(const Ants *ants)
{
    Preview *preview = g_new0(Preview, 1);
    preview->ants = ants;
    preview->backdrop = backdrop_make(ants->image);
    preview->shot.view = (View){.zoom = 1, .density = 1};
    preview->fitted = true;
    preview->renderer =
        (Latest){render, on_rendered, free_shot, (GDestroyNotify)frame_free, .owner = preview};
    make_area(preview);

    GtkWidget *bar = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 4);
    GtkWidget *label = widget_label(preview->area, _("_Preview"),
                                    _("Drag or use the arrow keys to pan; scroll to zoom"));
    gtk_box_pack_start(GTK_BOX(bar), widget_embolden(label), TRUE, TRUE, 0);
    GtkWidget *out = widget_add_button(bar, "_-", _("Zoom out"), G_CALLBACK(zoom_out), preview);
    GtkWidget *in = widget_add_button(bar, "_+", _("Zoom in"), G_CALLBACK(zoom_in), preview);
    widget_describe(out, _("Zoom out"), _("Zoom out"));
    widget_describe(in, _("Zoom in"), _("Zoom in"));
    widget_add_button(bar, _("Zoom to Pi_xels"), _("Zoom in until the pixel grid shows"),
                      G_CALLBACK(zoom_to_pixels), preview);
    widget_add_button(bar, _("_Zoom to Fit"), _("Show the whole shape"), G_CALLBACK(fit), preview);

    preview->widget = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    gtk_container_add(GTK_CONTAINER(preview->widget), bar);
    gtk_container_add(GTK_CONTAINER(preview->widget), preview->area);
    return preview;
}

void preview_free(Preview *preview)
{
    g_signal_handlers_disconnect_by_data(preview->area, preview);
    g_clear_handle_id(&preview->rest_timer, g_source_remove);
    latest_clear(&preview->renderer);
    g_object_unref(preview->drag);
    backdrop_clear(&preview->backdrop);
    scene_unref(preview->shot.scene);
    frame_free(preview->frame);
    g_free(preview);
}

GtkWidget *preview_get_widget(const Preview *preview)
{
    return preview->widget;
}

void preview_show(Preview *preview, Scene *scene)
{
    scene_unref(preview->shot.scene);
    preview->shot.scene = scene_ref(scene);
    preview->shot.highlight = 0;
    (preview->fitted ? fit : refresh)(preview);
}

void preview_set_teaching(Preview *preview, bool teaching)
{
    preview->shot.teaching = teaching;
    refresh(preview);
}

void preview_listen_to_ruler(Preview *preview, RulerListener *listen, void *data)
{
    preview->ruler.listen = listen;
    preview->ruler.data = data;
}

void preview_set_ruler(Preview *preview, bool on)
{
    preview->ruler.on = on;
    GdkWindow *window = gtk_widget_get_window(preview->area);
    g_autoptr(GdkCursor) cursor =
        on && window ? gdk_cursor_new_from_name(gdk_window_get_display(window), "crosshair") : NULL;
    if (window)
        gdk_window_set_cursor(window, cursor);
    gtk_widget_queue_draw(preview->area);
}

void preview_highlight(Preview *preview, size_t island, TautBox box)
{
    const View *view = &preview->shot.view;
    const TautVertex middle = view_to_screen(view, box_middle(box));
    const double size = MAX(box.width, box.height);
    const bool visible = middle.x >= 0 && middle.y >= 0 && middle.x <= view->width &&
                         middle.y <= view->height && size * view->zoom >= 4;
    preview->shot.highlight = island;
    if (island && !visible)
        look_at(preview, box_middle(box), screen_middle(preview), fmax(view->zoom, 16 / size));
    else
        refresh(preview);
}
