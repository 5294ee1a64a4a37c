/* What the straight runs of a contour say about each of its gates. */
#pragma once

#include "taut-util.h"

typedef struct {
    float weight; /* of the squared distance to its middle */
    float toll;   /* what a curve pays for passing it, where a line is plainly meant */
} TautGateWeight;

void taut_weigh_gates(const TautContour *contour, TautGateWeight *weights);
