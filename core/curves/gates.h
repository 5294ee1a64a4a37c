/* Each step of a contour has a gate, which joins the two centres that the step parts. A lossless
 * path goes through them all, in order. */
#pragma once

#include "curves/vectors.h"

enum {
    TAUT_GATE_PADDING = 4, /* what may be read past the last gate */
};

/* An array for each field, so that several gates can be read at once. */
typedef struct {
    float *x, *y;                           /* its middle */
    float *inward_x, *inward_y;             /* from the centre outside to the one inside */
    float *weight, *curve_toll, *line_toll; /* as in TautGateWeight */

    /* Notes, made when a segment is measured. */
    float *foot; /* where on the segment the middle lies */
    float *room; /* about how far the nearer centre is from it */
    float *side; /* negative if that is the one inside */

    int32_t count;
    size_t capacity;
} TautGates;

static inline TautVector taut_gate_middle(const TautGates *gates, int32_t gate)
{
    return (TautVector){gates->x[gate], gates->y[gate]};
}

static inline TautVector taut_gate_inward(const TautGates *gates, int32_t gate)
{
    return (TautVector){gates->inward_x[gate], gates->inward_y[gate]};
}
