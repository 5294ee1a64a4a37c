/* A turned rectangle whose four sides can be moved one by one. */
#pragma once

#include "polygon/ways.h"
#include "taut-util.h"

#include <math.h>

/* Side k faces `angle` plus k quarter turns, clockwise on the screen and in radians. The frame
 * holds the points that lie no further that way than `reach[k]`. Any k is taken modulo 4. */
typedef struct {
    double angle;
    double reach[4];
} TautFrame;

/* Outwards. That of the next side runs along this one. */
static inline TautVertex taut_frame_normal(const TautFrame *frame, size_t k)
{
    const double sign = k % 4 < 2 ? 1 : -1, x = sign * cos(frame->angle),
                 y = sign * sin(frame->angle);
    return k % 2 ? (TautVertex){-y, x} : (TautVertex){x, y};
}

static inline double taut_frame_length(const TautFrame *frame, size_t k)
{
    return frame->reach[(k + 1) % 4] + frame->reach[(k + 3) % 4];
}

static inline double taut_frame_longer(const TautFrame *frame)
{
    return fmax(taut_frame_length(frame, 0), taut_frame_length(frame, 1));
}

static inline double taut_frame_shorter(const TautFrame *frame)
{
    return fmin(taut_frame_length(frame, 0), taut_frame_length(frame, 1));
}

static inline double taut_frame_aspect(const TautFrame *frame)
{
    return taut_frame_longer(frame) / taut_frame_shorter(frame);
}

/* From one angle to another, but for quarter turns: at most an eighth of a turn either way. */
static inline double taut_angle_between(double from, double to)
{
    return remainder(to - from, G_PI / 2);
}

/* The side that faces most nearly that way. */
static inline size_t taut_frame_find_side(const TautFrame *frame, double angle)
{
    return (size_t)(lround((angle - frame->angle) / (G_PI / 2)) & 3);
}

/* The point that is a `share` of the way along a side, and so far outside it. */
TautVertex taut_frame_locate(const TautFrame *frame, size_t k, double share, double outside);
TautVertex taut_frame_centre(const TautFrame *frame);

/* How far a point lies beyond the side that it is furthest beyond; negative inside. */
double taut_frame_measure(const TautFrame *frame, TautVertex point);

/* The room between two frames, along a side of either; negative if they overlap. */
double taut_frame_find_gap(const TautFrame *a, const TautFrame *b);

/* About what share of `part` lies in `whole`. */
double taut_frame_find_overlap(const TautFrame *part, const TautFrame *whole);

TautFrame taut_frame_grow(TautFrame frame, double margin);

/* The middle of each side stays on that side. */
TautFrame taut_frame_turn(const TautFrame *frame, double angle);

TautFrame taut_frame_from_rectangle(TautRectangle rectangle);
TautRectangle taut_frame_to_rectangle(const TautFrame *frame);
