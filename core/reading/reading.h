/* How a picture is to be read: the options for that, as the user gave them or as "auto" chose. */
#pragma once

#include "reading/sampler.h"

typedef enum {
    TAUT_BACKGROUND_NONE,
    TAUT_BACKGROUND_GIVEN,
    TAUT_BACKGROUND_FOUND, /* along the border */
} TautBackground;

typedef struct {
    TautSampleRule rule;
    bool threshold_given, threshold_found;
    TautBackground background;
    uint32_t colour; /* of a given background */
    bool labels;
    const int64_t *ignored;
    size_t n_ignored;
    bool automatic;

    bool given;       /* the user gave some option that says how to read */
    bool keeps_faint; /* the job cuts pieces out, and so wants soft edges and shadows */
    bool for_photos;  /* it looks for them, on what may be a scan */

    /* What only "auto" sets. */
    bool separate;      /* one label is a mask, whose objects are its islands */
    int64_t void_value; /* one more to ignore, unless 0 */
} TautReading;

/* It keeps nothing of `reading`. */
TautReader *taut_reader_start(TautReading reading, TautLayout layout, TautPoint origin,
                              GError **error);

/* The flags of the command that ask for it. */
char *taut_reading_spell(const TautReading *reading);
