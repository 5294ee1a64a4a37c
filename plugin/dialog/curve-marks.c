/* Traces curves and their anchors, and marks the pixels on their wrong side. */
#include "curve-marks.h"

#include "taut-host.h"

/* On the screen. */
static const double smallest_mark = 2;

void curve_trace(Pen *pen, TautCurve curve)
{
    pen_move(pen, curve.points[0]);
    for (size_t i = 0; i < curve.n_anchors; i++) {
        const TautVertex *from = curve.points + 3 * i;
        const TautVertex to = curve.points[3 * ((i + 1) % curve.n_anchors)];
        pen_curve(pen, (const TautVertex[]){from[0], from[1], from[2], to});
    }
}

void curve_trace_anchors(Pen *pen, TautCurve curve, bool corners)
{
    for (size_t i = 0; i < curve.n_anchors; i++) {
        if (curve.is_corner[i] == corners)
            (corners ? pen_square : pen_dot)(pen, curve.points[3 * i]);
    }
}

void curve_fill_wrong_pixels(cairo_t *cairo, const View *view, const TautResult *result)
{
    size_t count = 0;
    const TautPoint *wrong = taut_result_get_wrong_pixels(result, &count);
    const double side = fmax(view->zoom, smallest_mark);
    for (size_t i = 0; i < count; i++) {
        const TautVertex centre =
            view_to_screen(view, (TautVertex){wrong[i].x + 0.5, wrong[i].y + 0.5});
        if (centre.x < -side || centre.x > view->width + side || centre.y < -side ||
            centre.y > view->height + side)
            continue;
        cairo_rectangle(cairo, centre.x - side / 2, centre.y - side / 2, side, side);
        cairo_fill(cairo);
    }
}
