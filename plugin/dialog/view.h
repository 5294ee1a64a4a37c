/* Which part of the image the preview shows. */
#pragma once

#include <math.h>
#include <taut.h>

typedef struct {
    TautVertex origin;     /* the image point at the top left */
    double zoom;           /* screen units a pixel */
    int32_t width, height; /* in screen units */
    int32_t density;       /* device pixels a screen unit */
} View;

static inline TautVertex view_to_screen(const View *view, TautVertex point)
{
    return (TautVertex){(point.x - view->origin.x) * view->zoom,
                        (point.y - view->origin.y) * view->zoom};
}

static inline TautVertex view_to_image(const View *view, TautVertex point)
{
    return (TautVertex){view->origin.x + point.x / view->zoom,
                        view->origin.y + point.y / view->zoom};
}

/* The pixel that a coordinate lies in, kept to where a box can be made of it. */
static inline int32_t view_floor(double coordinate)
{
    return (int32_t)floor(CLAMP(coordinate, -TAUT_MAX_COORDINATE - 2, TAUT_MAX_COORDINATE + 2));
}
