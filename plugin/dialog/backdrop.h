/* The image under the preview: a thumbnail of the whole, and sharper ones of the part in view. */
#pragma once

#include "view.h"

#include <libgimp/gimp.h>

typedef struct {
    GimpImage *image;
    TautBox canvas;
    GdkPixbuf *whole;
    cairo_surface_t *detail;
    TautBox detail_box;
} Backdrop;

Backdrop backdrop_make(GimpImage *image);
void backdrop_clear(Backdrop *backdrop);

/* Asks GIMP for the part in view, if the thumbnail is too coarse for it. */
void backdrop_sharpen(Backdrop *backdrop, const View *view);

void backdrop_draw(const Backdrop *backdrop, cairo_t *cairo, const View *view);
