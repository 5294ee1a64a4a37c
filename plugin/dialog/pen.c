/* Draws or counts the lines that are in view. */
#include "pen.h"

#include "taut-host.h"

enum {
    LINES_PER_STROKE = 1000,
};

/* Round the view, in which a wide line may still show. */
static const double margin = 16;

/* How far a chord may stray from its curve, in device pixels. */
static const double flatness = 0.1;

/* Narrows the part of a line to draw, from part[0] to part[1], to one axis of the view. */
static void clip_axis(double from, double change, double size, double part[static 2])
{
    if (fabs(change) < 1e-9) {
        part[1] = from < -margin || from > size + margin ? -1 : part[1];
        return;
    }
    const double enter = (-margin - from) / change;
    const double leave = (size + margin - from) / change;
    part[0] = fmax(part[0], fmin(enter, leave));
    part[1] = fmin(part[1], fmax(enter, leave));
}

static void draw_to(Pen *pen, TautVertex to)
{
    const TautVertex from = pen->at;
    const TautVertex change = {to.x - from.x, to.y - from.y};
    double part[2] = {0, 1};
    clip_axis(from.x, change.x, pen->view->width, part);
    clip_axis(from.y, change.y, pen->view->height, part);
    pen->at = to;
    const bool was_down = pen->down;
    pen->down = false;
    if (part[0] > part[1])
        return;
    pen->n_lines++;
    pen->length += (part[1] - part[0]) * hypot(change.x, change.y);
    if (!pen->cairo)
        return;
    if (!was_down)
        cairo_move_to(pen->cairo, from.x + part[0] * change.x, from.y + part[0] * change.y);
    cairo_line_to(pen->cairo, from.x + part[1] * change.x, from.y + part[1] * change.y);
    pen->down = part[1] >= 1;
    if (pen->n_lines % LINES_PER_STROKE == 0)
        pen_finish(pen);
}

void pen_move(Pen *pen, TautVertex to)
{
    pen->at = view_to_screen(pen->view, to);
    pen->down = false;
}

void pen_line(Pen *pen, TautVertex to)
{
    const TautVertex on_screen = view_to_screen(pen->view, to);
    if (fabs(on_screen.x - pen->at.x) + fabs(on_screen.y - pen->at.y) >= 1.0 / pen->view->density)
        draw_to(pen, on_screen);
}

/* A curve lies within the box of its four points. */
static bool may_show(const View *view, const TautVertex points[static 4])
{
    TautVertex low = points[0], high = points[0];
    for (size_t i = 1; i < 4; i++) {
        low = (TautVertex){fmin(low.x, points[i].x), fmin(low.y, points[i].y)};
        high = (TautVertex){fmax(high.x, points[i].x), fmax(high.y, points[i].y)};
    }
    low = view_to_screen(view, low);
    high = view_to_screen(view, high);
    return high.x >= -margin && low.x <= view->width + margin && high.y >= -margin &&
           low.y <= view->height + margin;
}

void pen_curve(Pen *pen, const TautVertex points[static 4])
{
    const double tolerance = flatness / (pen->view->zoom * pen->view->density);
    const size_t count =
        may_show(pen->view, points) ? taut_bezier_count_chords(points, tolerance) : 1;
    for (size_t i = 1; i <= count; i++)
        pen_line(pen, taut_bezier_get_point(points, (double)i / (double)count));
}

void pen_polygon(Pen *pen, const TautVertex *vertices, size_t count)
{
    pen_move(pen, vertices[count - 1]);
    for (size_t i = 0; i < count; i++)
        pen_line(pen, vertices[i]);
}

void pen_word(Pen *pen, TautContour contour)
{
    TautPoint at = {contour.x, contour.y};
    pen_move(pen, (TautVertex){at.x, at.y});
    for (size_t step = 0; step < contour.length; step++) {
        at = taut_point_step(at, contour.word[step]);
        if (step + 1 == contour.length || contour.word[step + 1] != contour.word[step])
            pen_line(pen, (TautVertex){at.x, at.y});
    }
}

void pen_dot(Pen *pen, TautVertex at)
{
    pen_move(pen, at);
    draw_to(pen, pen->at);
}

/* cairo gives no square cap to a line without a direction. */
void pen_square(Pen *pen, TautVertex at)
{
    pen_move(pen, at);
    draw_to(pen, (TautVertex){pen->at.x + 0.01, pen->at.y});
}

void pen_finish(Pen *pen)
{
    if (pen->cairo)
        cairo_stroke(pen->cairo);
    pen->down = false;
}
