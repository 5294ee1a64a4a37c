/* What the files that fill in return values share. */
#pragma once

#include "taut-host.h"

#include <libgimp/gimp.h>

/* Return values being filled in. After a failure, arrays come as NULL. */
typedef struct {
    GimpProcedure *procedure;
    GimpValueArray *values;
    GError *error;
    bool with_arrays;
} Filler;

/* Each sets the return value of that name to a new array, for the caller to fill unless it is NULL.
 */
int32_t *filler_new_integers(Filler *filler, const char *name, size_t count);
double *filler_new_reals(Filler *filler, const char *name, size_t count);

void fill_enclosures(Filler *filler, const TautResult *result);

/* "centres", and the sizes of whichever the result has. */
void fill_rectangles_and_circles(Filler *filler, const TautResult *result);

/* The length of the longest that fill_enclosures() makes. */
size_t measure_enclosure_arrays(const TautResult *result);
