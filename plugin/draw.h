/* From a result to GIMP, in two steps: the long one leaves the image alone, so that an error or a
 * cancel changes nothing, and the short one is a single undo step. */
#pragma once

#include "kinds.h"
#include "source.h"
#include "taut-host.h"

typedef enum {
    TARGET_PATH,
    TARGET_SELECTION,
    TARGET_LAYER,
    TARGET_NONE,
    TARGET_IMAGES, /* only of a split */
} Target;

typedef struct {
    const Source *source;
    const Capture *capture;
    const TautResult *result;
    const char *name; /* of what is made */
    Target target;
    bool for_user; /* pieces take the place of their layer, and new images get windows */

    bool labels_repeat; /* some objects share a label */
    char *svg;          /* from open_memstream() */
    GimpLayer *layer;   /* or group; not yet in the image */
    GimpItem **pieces;  /* of that group, up to NULL */
    size_t n_loose;     /* so many of the first pieces are not yet in it */
    GimpLayer *cut;     /* what they were cut from, if they were */
    GPtrArray *images;  /* the new ones, up to NULL */
    bool images_are_kept;
} Drawing;

/* Refuses more anchors, paths, layers or windows than GIMP can take. It does not talk to GIMP. */
bool drawing_check_size(const TautResult *result, Target target, GError **error);

/* The first six members must be set. A result without pixels makes no path or layer, and as a
 * selection selects nothing. */
bool drawing_prepare(Drawing *drawing, const TautProgress *progress, GError **error);

/* Appends the new paths or layers to `items`, also those of new images. `undo_name` is as for
 * undo_step_make(). */
bool drawing_apply(Drawing *drawing, const char *undo_name, GPtrArray *items, GError **error);

void drawing_clear(Drawing *drawing);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Drawing, drawing_clear)
