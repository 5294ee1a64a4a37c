/* Lengths read off a minimum length polygon. */
#pragma once

#include "polygon/polygons.h"

/* A length in fixed point, so that a sum does not depend on the order of its terms. */
typedef TautWide TautLength;

typedef struct {
    TautLength mlp;
    TautLength perimeter;
} TautLengths;

bool taut_lengths_add(TautLengths *lengths, TautRing mlp, TautPace *pace, GError **error);
double taut_length_in_pixels(TautLength length);
