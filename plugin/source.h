/* From GIMP to a region. */
#pragma once

#include "base/base.h"

#include <libgimp/gimp.h>

typedef enum {
    SOURCE_SELECTION,
    SOURCE_ALPHA,
} SourceKind;

typedef struct {
    SourceKind kind;
    uint8_t threshold;
    int32_t connectivity;
} Source;

/* Alpha is that of the drawables or, if there are none, of the selected layers, off the canvas too.
 * A source without a single pixel is an error. */
TautRegion *source_read(GimpImage *image, GimpDrawable **drawables, Source source,
                        const TautProgress *progress, GError **error);
