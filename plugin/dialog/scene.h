/* All that the dialog shows for one choice of settings. It is made off the main thread and never
 * changed afterwards, so the renderer's thread may read it too. */
#pragma once

#include "draw.h"
#include "taut-host.h"

/* Pixels in one translucent colour. */
typedef struct {
    TautBitmap *bitmap;
    const char *colour;
    double opacity;
    bool never_lost; /* a single pixel must show at any zoom */
} Wash;

/* Up to this many objects are numbered in type that keeps its size at any zoom. */
enum {
    MOST_TYPESET_NUMBERS = 300,
};

typedef struct {
    char *problem;      /* why the operation cannot apply; else NULL */
    TautResult *result; /* with a problem, it may be NULL or the verdict that explains it */
    char *headline, *facts, *lesson;
    char *reading, *dropped; /* what was taken of a picture, and what filters left out; or NULL */
    char *caveat;            /* why the result is not the best that there is; or NULL */
    bool has_labels;
    bool is_draft; /* a better one is on its way */
    GArray *washes;
    TautBox box; /* round everything */
} Scene;

Scene *scene_new(const Capture *capture, int32_t connectivity, const TautJob *job, Target target,
                 const TautProgress *progress);
Scene *scene_new_draft(const Capture *capture, int32_t connectivity, const TautJob *job,
                       const TautProgress *progress);
Scene *scene_new_for_problem(const char *problem);
Scene *scene_ref(Scene *scene);
void scene_unref(Scene *scene);

/* False if there is no result. */
bool scene_is_of_kind(const Scene *scene, TautResultKind kind);

/* The contours that the result is about; NULL if there is no result. */
const TautRegion *scene_get_contours(const Scene *scene);
