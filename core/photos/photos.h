/* The photos on a scan, as rectangles to cut out and turn upright. */
#pragma once

#include "objects/objects.h"
#include "polygon/polygons.h"
#include "reading/input.h"

/* It starts zeroed. All three have an item for each photo. */
typedef struct {
    TautRectangle *rectangles;
    TautPolygons frames;  /* their corners */
    TautRegion *contours; /* of the pixels whose centres they hold; these may overlap */
} TautPhotos;

/* Whether photos have to be searched for, since the input's islands may be dirt, or parts of one.
 * If not, as with labels and alpha, each object is one. */
bool taut_photos_need_search(const TautInput *input);

/* For a search, the input is as it was read, and the rule bears on the photos. Otherwise the rule
 * has been applied to it. Fails if there is no photo. It adds to `dropped`, and the photos need
 * clearing even after a failure. */
bool taut_photos_find(TautPhotos *photos, const TautInput *input, TautObjectRule rule,
                      int32_t inset, TautDropped *dropped, const TautProgress *progress,
                      GError **error);
void taut_photos_clear(TautPhotos *photos);
