/* The units in which an image's resolution can be given. */
#pragma once

#include "taut-host.h"

#include <libgimp/gimp.h>

typedef struct {
    const char *name;  /* as a scale spells it */
    const char *label; /* in English, marked for translation */
    double per_inch;
} Unit;

/* NULL past the last, and for an unknown name. */
const Unit *unit_at(size_t index);
const Unit *unit_find(const char *name);

/* The size of the image's pixels by its resolution. Without a unit: in the image's, or inches. */
TautScale unit_scale_of(GimpImage *image, const Unit *unit);
