/* What the files that draw share. */
#pragma once

#include "draw.h"

char *drawing_name_piece(const Drawing *drawing, size_t island);

/* Refuses more anchors than GIMP can take. */
TautFigure *figure_for_gimp(const TautResult *result, GError **error);

bool path_prepare(Drawing *drawing, GError **error);
bool path_apply(const Drawing *drawing, GPtrArray *items);

typedef struct {
    GimpImage *image;
    const TautResult *result;
    const char *name;
    const char *colour; /* for inks without their own; if NULL, the foreground colour */
    TautBox extent;     /* that the layer covers at least */
} Painting;

/* Transparent, and not yet in the image. */
GimpLayer *layer_new(GimpImage *image, const char *name, TautBox box, GError **error);

/* Sets `layer` to such a new one, even if it then fails, unless there is nothing to paint. */
bool layer_paint(const Painting *painting, GimpLayer **layer, const TautProgress *progress,
                 GError **error);

/* The same for a result with labels: each object as its label was. */
bool labels_paint(const Painting *painting, GimpLayer **layer, const TautProgress *progress,
                  GError **error);
bool labels_repeat(const TautResult *result);
char *labels_name_object(const Drawing *drawing, size_t island);

bool pieces_prepare(Drawing *drawing, const TautProgress *progress, GError **error);
bool layers_prepare(Drawing *drawing, const TautProgress *progress, GError **error);
bool layers_apply(Drawing *drawing, GPtrArray *items);

bool images_prepare(Drawing *drawing, const TautProgress *progress, GError **error);
void images_apply(Drawing *drawing, GPtrArray *items);
