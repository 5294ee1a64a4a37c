/* Draws lines in image coordinates, of any length and number: it clips them to the view, merges
 * those too short to see, and strokes in batches, since cairo is slow on one huge path. */
#pragma once

#include "view.h"

#include <cairo.h>

typedef struct {
    cairo_t *cairo; /* NULL only counts the lines */
    const View *view;
    TautVertex at; /* on the screen */
    bool down;     /* cairo's current point is `at` */
    size_t n_lines;
    double length; /* on the screen, of what is in view */
} Pen;

void pen_move(Pen *pen, TautVertex to);
void pen_line(Pen *pen, TautVertex to);

void pen_polygon(Pen *pen, const TautVertex *vertices, size_t count);

/* A cubic Bézier segment, on from its first point. */
void pen_curve(Pen *pen, const TautVertex points[static 4]);

/* A contour, or a stretch of one. */
void pen_word(Pen *pen, TautContour contour);

/* With round caps, a dot as wide as the line. */
void pen_dot(Pen *pen, TautVertex at);

/* The same with square caps. */
void pen_square(Pen *pen, TautVertex at);

void pen_finish(Pen *pen);
