/* Points, steps and boxes of the pixel lattice. */
#pragma once

#include <taut.h>

__extension__ typedef __int128 TautWide;

/* A pixel, or the corner at its top left. */
typedef struct {
    int32_t x, y;
} TautPoint;

enum {
    TAUT_RIGHT = '0',
    TAUT_UP = '1',
    TAUT_LEFT = '2',
    TAUT_DOWN = '3',
};

static inline bool taut_is_letter(char character)
{
    return character >= TAUT_RIGHT && character <= TAUT_DOWN;
}

/* The letter after some quarter turns counterclockwise. */
static inline char taut_letter_turn(char letter, int32_t quarters)
{
    return (char)('0' + ((letter + quarters) & 3));
}

static inline TautPoint taut_point_step(TautPoint point, char letter)
{
    static const TautPoint steps[4] = {{1, 0}, {0, -1}, {-1, 0}, {0, 1}};
    return (TautPoint){point.x + steps[letter & 3].x, point.y + steps[letter & 3].y};
}

/* The pixel on the right of a step from a corner: for a contour, the one in the region. */
static inline TautPoint taut_pixel_on_right(TautPoint corner, char letter)
{
    return (TautPoint){corner.x - (letter == TAUT_LEFT || letter == TAUT_DOWN),
                       corner.y - (letter == TAUT_UP || letter == TAUT_LEFT)};
}

/* From a stretch of a contour to the one of the same length that follows it. */
static inline TautContour taut_stretch_advance(TautContour stretch)
{
    TautPoint at = {stretch.x, stretch.y};
    for (size_t step = 0; step < stretch.length; step++)
        at = taut_point_step(at, *stretch.word++);
    stretch.x = at.x;
    stretch.y = at.y;
    return stretch;
}

static inline bool taut_point_equal(TautPoint a, TautPoint b)
{
    return a.x == b.x && a.y == b.y;
}

/* Negative if a comes before b in reading order, 0 if they are equal. */
static inline int32_t taut_point_compare(TautPoint a, TautPoint b)
{
    return a.y != b.y ? (a.y > b.y) - (a.y < b.y) : (a.x > b.x) - (a.x < b.x);
}

/* Positive if a, b, c turn clockwise on the screen. Exact within TAUT_MAX_COORDINATE. */
static inline int64_t taut_cross(TautPoint a, TautPoint b, TautPoint c)
{
    return (int64_t)(b.x - a.x) * (c.y - a.y) - (int64_t)(b.y - a.y) * (c.x - a.x);
}

/* For a positive divisor. */
static inline int64_t taut_floor_divide(int64_t dividend, int64_t divisor)
{
    return dividend / divisor - (dividend % divisor < 0);
}

static inline bool taut_box_is_empty(TautBox box)
{
    return box.width <= 0 || box.height <= 0;
}

/* The smallest box that holds both. */
static inline TautBox taut_box_union(TautBox a, TautBox b)
{
    if (taut_box_is_empty(a) || taut_box_is_empty(b))
        return taut_box_is_empty(a) ? b : a;
    const int32_t x = MIN(a.x, b.x);
    const int32_t y = MIN(a.y, b.y);
    return (TautBox){x, y, MAX(a.x + a.width, b.x + b.width) - x,
                     MAX(a.y + a.height, b.y + b.height) - y};
}

static inline TautBox taut_box_intersection(TautBox a, TautBox b)
{
    const int32_t x = MAX(a.x, b.x);
    const int32_t y = MAX(a.y, b.y);
    const int64_t width = MIN((int64_t)a.x + a.width, (int64_t)b.x + b.width) - x;
    const int64_t height = MIN((int64_t)a.y + a.height, (int64_t)b.y + b.height) - y;
    if (width <= 0 || height <= 0)
        return (TautBox){0, 0, 0, 0};
    return (TautBox){x, y, (int32_t)width, (int32_t)height};
}
