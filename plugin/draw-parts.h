/* What the files that draw share. */
#pragma once

#include "draw.h"

/* Fails with GIMP's last error. */
bool fail_in_gimp(GError **error);

TautBox canvas_of(GimpImage *image);
char *drawing_name_piece(const Drawing *drawing, size_t island);

/* Refuses more anchors than GIMP can take. */
TautFigure *figure_for_gimp(const TautResult *result, GError **error);

bool path_prepare(Drawing *drawing, GError **error);
bool path_apply(const Drawing *drawing, GPtrArray *items);

bool layers_prepare(Drawing *drawing, const TautProgress *progress, GError **error);
bool layers_apply(Drawing *drawing, GPtrArray *items);
