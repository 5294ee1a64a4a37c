/* A scene as a transparent picture to lay over the image. It is drawn off the main thread. */
#pragma once

#include "scene.h"
#include "view.h"

typedef struct {
    Scene *scene;
    View view;
    bool teaching;
    size_t highlight; /* an island, or 0 */
} Shot;

typedef struct {
    cairo_surface_t *surface;
    View view;
    bool too_dense; /* the lines were left out */
} Frame;

Frame *render_frame(const Shot *shot, const TautProgress *progress);
void frame_free(Frame *frame);

/* `colour` as CSS spells it. */
void render_set_colour(cairo_t *cairo, const char *colour, double opacity);
