/* Reads a picture of labels in one pass. Its memory follows the borders between them. */
#pragma once

#include "raster/patches.h"
#include "reading/tones.h"

typedef struct TautLabeller TautLabeller;

/* The values that are background besides the layout's own for no data. They must outlive it. */
typedef struct {
    int64_t ground; /* as a rule 0 */
    const int64_t *ignored;
    size_t n_ignored;
    bool by_alpha; /* pixels that are less than half opaque are too */
} TautUnlabelled;

TautLabeller *taut_labeller_new(TautLayout layout, TautUnlabelled unlabelled);
void taut_labeller_free(TautLabeller *labeller);

bool taut_labeller_add(TautLabeller *labeller, TautSpan span, const uint8_t *samples,
                       const int64_t *values, GError **error);

/* After the last span. It turns the picture upright, and moves it to `origin`. */
bool taut_labeller_finish(TautLabeller *labeller, uint32_t orientation, TautPoint origin,
                          GError **error);

/* An object for each label. */
TautRegion *taut_labeller_trace(const TautLabeller *labeller, int32_t connectivity,
                                const TautProgress *progress, GError **error);
