/* What the straight stretches of a contour say about each of its gates. */
#pragma once

#include "curves/field.h"

typedef struct {
    float weight;     /* of the squared distance to its middle */
    float curve_toll; /* what a curve pays for passing it, where a line is plainly meant */
    float line_toll;  /* what a slanted line pays, where a level or upright one is */
} TautGateWeight;

void taut_weigh_gates(const TautContour *contour, const TautEdge *polygon, size_t n_edges,
                      TautGateWeight *weights);
