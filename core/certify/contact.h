/* Whether a segment comes near a point, another segment or itself. True is always certain. */
#pragma once

#include "certify/cubic.h"

enum {
    TAUT_RING_CLEARANCE = 400, /* between segments, in x or in y */
};

/* Where two segments are meant to meet. */
typedef struct {
    bool first_leads; /* it ends where the second starts */
    bool second_leads;
} TautJoints;

/* Whether they have no point in common but their joints. */
bool taut_cubics_are_apart(const TautCubic *first, const TautCubic *second, TautJoints joints);

/* Whether it passes no point twice. */
bool taut_cubic_is_simple(const TautCubic *cubic);

/* Whether some point of it is no farther than `distance`, which is at most 2,000 pixels. */
bool taut_cubic_comes_within(const TautCubic *cubic, TautSpot spot, int64_t distance);
