/* From a result to GIMP, in two steps: the long one leaves the image alone, so that an error or a
 * cancel changes nothing, and the short one is a single undo step. */
#pragma once

#include "operations/result.h"

#include <libgimp/gimp.h>

typedef enum {
    TARGET_PATH,
    TARGET_SELECTION,
    TARGET_LAYER,
    TARGET_NONE,
} Target;

typedef struct {
    GimpImage *image;
    Target target;
    const char *name;
    char *svg;        /* from open_memstream() */
    GimpLayer *layer; /* not yet in the image */
} Drawing;

/* A result without pixels makes no path or layer, and as a selection selects nothing. */
bool drawing_prepare(Drawing *drawing, GimpImage *image, const TautResult *result, Target target,
                     const TautProgress *progress, GError **error);

/* Sets `item` to the new path or layer, if there is one. */
bool drawing_apply(Drawing *drawing, GimpItem **item, GError **error);

void drawing_clear(Drawing *drawing);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Drawing, drawing_clear)
