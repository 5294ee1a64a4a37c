/* Leads the pen round enclosing shapes. */
#include "enclosure-marks.h"

void enclosure_trace_circles(Pen *pen, const TautResult *result, size_t most)
{
    TautCircle circle;
    for (size_t i = 1; pen->n_lines <= most && taut_result_get_circle(result, i, &circle); i++) {
        /* So many chords stay within a fifth of a screen unit. */
        const size_t count = 8 + (size_t)(5 * sqrt(circle.radius * pen->view->zoom));
        pen_move(pen, (TautVertex){circle.centre.x + circle.radius, circle.centre.y});
        for (size_t k = 1; k <= count; k++) {
            const double angle = 2 * G_PI * (double)k / (double)count;
            pen_line(pen, (TautVertex){circle.centre.x + circle.radius * cos(angle),
                                       circle.centre.y + circle.radius * sin(angle)});
        }
    }
}

void enclosure_trace_pieces(Pen *pen, const TautResult *result, size_t most)
{
    for (size_t i = 0; pen->n_lines <= most && i < taut_result_count_polygons(result); i++) {
        for (size_t k = 0; k < taut_result_count_convex_pieces(result, i); k++) {
            size_t count = 0;
            const TautVertex *vertices = taut_result_get_convex_piece(result, i, k, &count);
            pen_polygon(pen, vertices, count);
        }
    }
}
