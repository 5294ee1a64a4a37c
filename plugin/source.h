/* From GIMP to the inputs of an operation, in two steps: capturing talks to GIMP and so belongs on
 * the main thread, and tracing does not. */
#pragma once

#include "ants.h"
#include "taut-host.h"

#include <libgimp/gimp.h>

typedef enum {
    SOURCE_SELECTION,
    SOURCE_ALPHA,
    SOURCE_PATH,
    SOURCE_CHAIN,
} SourceKind;

typedef struct {
    SourceKind kind;
    uint8_t threshold;
    int32_t connectivity;
    bool with_faint; /* whether operands are to have `faint` */
    GimpImage *image;
    Ants *ants;                     /* which know the selected layers and channels */
    GimpDrawable *const *drawables; /* if none, the selected layers */
    GimpPath *path;                 /* if NULL, the selected paths */
    GimpChannel *channel;           /* to overlay on the selection */
    char *channel_name;             /* another way to give it */
    char *chain;
} Source;

/* Either pixels, or something that needs no tracing. */
typedef struct {
    char *name;
    TautBitmap *bitmap;
    TautBitmap *faint; /* the pixels that reach half the threshold, or NULL */
    TautInput *input;
} Operand;

/* Reference counted, and never changed once made. */
typedef struct {
    Operand operands[TAUT_MAX_OPERANDS];
    size_t count;
    char *if_empty; /* the error when the only operand has no pixels */
} Capture;

/* Several layers or paths are operands for an operation that takes several, and else united. */
Capture *capture_new(const Source *source, TautTakes takes, const TautProgress *progress,
                     GError **error);
Capture *capture_ref(Capture *capture);
void capture_unref(Capture *capture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Capture, capture_unref)

TautResult *capture_run(const Capture *capture, int32_t connectivity, const TautJob *job,
                        const TautProgress *progress, GError **error);

/* The source's drawables or, from the top down, the selected layers; at least one. */
GPtrArray *source_list_layers(const Source *source, GError **error);
