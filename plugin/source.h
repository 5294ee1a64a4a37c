/* From GIMP to the inputs of an operation, in two steps: capturing talks to GIMP and so belongs on
 * the main thread, and tracing does not. */
#pragma once

#include "ants.h"
#include "taut-host.h"
#include "units.h"

#include <libgimp/gimp.h>

typedef enum {
    SOURCE_SELECTION,
    SOURCE_ALPHA,
    SOURCE_PATH,
    SOURCE_CHAIN,
    SOURCE_BRIGHTNESS,
    SOURCE_BACKGROUND,
    SOURCE_LABELS,
    SOURCE_AUTO,
} SourceKind;

/* Whether the core reads the layer's colours. */
static inline bool source_is_picture(SourceKind kind)
{
    return kind >= SOURCE_BRIGHTNESS;
}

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
    const Unit *unit; /* for the image's resolution; if NULL, the image's own */
} Source;

/* Either pixels, or a picture that has been read, or something that needs no tracing. */
typedef struct {
    char *name;
    TautBitmap *bitmap;
    TautBitmap *faint; /* the pixels that reach half the threshold, or NULL */
    TautReader *reader;
    TautInput *input;
} Operand;

/* Reference counted, and never changed once made. */
typedef struct {
    Operand operands[TAUT_MAX_OPERANDS];
    size_t count;
    char *if_empty; /* the error when the only operand has no pixels; or NULL */
    char *reading;  /* what was taken of a picture, as a phrase; else NULL */
    TautBox canvas;
    TautScale scale;
} Capture;

/* Several layers or paths are operands for an operation that takes several, and else united. */
Capture *capture_new(const Source *source, const TautJob *job, const TautProgress *progress,
                     GError **error);
Capture *capture_ref(Capture *capture);
void capture_unref(Capture *capture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Capture, capture_unref)

/* How the first operand was read; false if it is no picture. */
bool capture_get_outcome(const Capture *capture, TautOutcome *outcome);

/* The reading as a sentence without a full stop, or NULL. */
char *capture_describe(const Capture *capture);

TautResult *capture_run(const Capture *capture, int32_t connectivity, const TautJob *job,
                        const TautProgress *progress, GError **error);

/* The source's drawables or, from the top down, the selected layers; at least one. */
GPtrArray *source_list_layers(const Source *source, GError **error);
