/* The geometry of frames. */
#include "photos/frame.h"

enum {
    OVERLAP_SAMPLES = 12, /* each way */
};

TautVertex taut_frame_locate(const TautFrame *frame, size_t k, double share, double outside)
{
    const TautVertex foot =
        taut_go((TautVertex){0, 0}, taut_frame_normal(frame, k), frame->reach[k % 4] + outside);
    return taut_go(foot, taut_frame_normal(frame, k + 1),
                   share * taut_frame_length(frame, k) - frame->reach[(k + 3) % 4]);
}

TautVertex taut_frame_centre(const TautFrame *frame)
{
    return taut_frame_locate(frame, 0, 0.5, -taut_frame_length(frame, 1) / 2);
}

double taut_frame_measure(const TautFrame *frame, TautVertex point)
{
    const TautVertex normal = taut_frame_normal(frame, 0);
    const double across = taut_ways_dot(point, normal),
                 down = point.y * normal.x - point.x * normal.y;
    return fmax(fmax(across - frame->reach[0], -across - frame->reach[2]),
                fmax(down - frame->reach[1], -down - frame->reach[3]));
}

static double find_room_beyond(const TautFrame *frame, const TautFrame *other)
{
    TautVertex corners[4];
    for (size_t k = 0; k < 4; k++)
        corners[k] = taut_frame_locate(other, k, 0, 0);
    double room = -INFINITY;
    for (size_t k = 0; k < 4; k++) {
        const TautVertex normal = taut_frame_normal(frame, k);
        double nearest = INFINITY;
        for (size_t i = 0; i < 4; i++)
            nearest = fmin(nearest, taut_ways_dot(corners[i], normal));
        room = fmax(room, nearest - frame->reach[k]);
    }
    return room;
}

double taut_frame_find_gap(const TautFrame *a, const TautFrame *b)
{
    return fmax(find_room_beyond(a, b), find_room_beyond(b, a));
}

double taut_frame_find_overlap(const TautFrame *part, const TautFrame *whole)
{
    if (taut_frame_find_gap(part, whole) >= 0)
        return 0;
    double count = 0;
    for (int32_t i = 0; i < OVERLAP_SAMPLES; i++) {
        const double depth = (i + 0.5) / (double)OVERLAP_SAMPLES * taut_frame_length(part, 1);
        for (int32_t j = 0; j < OVERLAP_SAMPLES; j++) {
            const TautVertex point =
                taut_frame_locate(part, 0, (j + 0.5) / (double)OVERLAP_SAMPLES, -depth);
            count += taut_frame_measure(whole, point) <= 0;
        }
    }
    return count / (OVERLAP_SAMPLES * OVERLAP_SAMPLES);
}

TautFrame taut_frame_grow(TautFrame frame, double margin)
{
    for (size_t k = 0; k < 4; k++)
        frame.reach[k] += margin;
    return frame;
}

TautFrame taut_frame_turn(const TautFrame *frame, double angle)
{
    TautFrame turned = {.angle = angle};
    for (size_t k = 0; k < 4; k++)
        turned.reach[k] =
            taut_ways_dot(taut_frame_locate(frame, k, 0.5, 0), taut_frame_normal(&turned, k));
    return turned;
}

TautFrame taut_frame_from_rectangle(TautRectangle rectangle)
{
    TautFrame frame = {.angle = -rectangle.angle * G_PI / 180};
    for (size_t k = 0; k < 4; k++)
        frame.reach[k] = taut_ways_dot(rectangle.centre, taut_frame_normal(&frame, k)) +
                         (k % 2 ? rectangle.height : rectangle.width) / 2;
    return frame;
}

TautRectangle taut_frame_to_rectangle(const TautFrame *frame)
{
    double degrees = taut_angle_between(frame->angle, 0) * 180 / G_PI;
    degrees += degrees <= -45 ? 90 : 0;
    const size_t right = taut_frame_find_side(frame, -degrees * G_PI / 180);
    return (TautRectangle){taut_frame_centre(frame), taut_frame_length(frame, right + 1),
                           taut_frame_length(frame, right), degrees};
}
