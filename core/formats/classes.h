/* From an object's label to its class. No class depends on which other labels occur, so all the
 * pictures of a data set agree. */
#pragma once

#include "raster/region.h"

typedef struct TautClasses TautClasses;

/* From the values of the options "classes" and "class". */
TautClasses *taut_classes_new(const char *list, const char *only, GError **error);
void taut_classes_free(TautClasses *classes);

/* Those that the user has named, with numbers from 1. NULL past the last. */
const char *taut_classes_get_name(const TautClasses *classes, int64_t number);

/* The class of an object: its place among the named ones or, if there are none, its label or else
 * 1. If the classes must be `ordinal`, a label that is no such number fails. */
bool taut_classes_find(const TautClasses *classes, const TautRegion *objects, uint32_t island,
                       bool ordinal, int64_t *number, GError **error);
