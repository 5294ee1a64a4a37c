/* Letters, steps and exact arithmetic on the pixel lattice. */
#pragma once

#include "taut-util.h"

__extension__ typedef __int128 TautWide;

/* The far corners of the last pixel lie one past it. */
#define TAUT_MAX_CORNER (TAUT_MAX_COORDINATE + 1)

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

static inline bool taut_corner_is_within_limit(TautPoint corner)
{
    return MIN(corner.x, corner.y) >= -TAUT_MAX_COORDINATE &&
           MAX(corner.x, corner.y) <= TAUT_MAX_CORNER;
}

/* Negative if a comes before b in reading order, 0 if they are equal. */
static inline int32_t taut_point_compare(TautPoint a, TautPoint b)
{
    return a.y != b.y ? (a.y > b.y) - (a.y < b.y) : (a.x > b.x) - (a.x < b.x);
}

/* Positive if a, b, c turn clockwise on the screen. Exact within the limits. */
static inline int64_t taut_cross(TautPoint a, TautPoint b, TautPoint c)
{
    return (int64_t)(b.x - a.x) * (c.y - a.y) - (int64_t)(b.y - a.y) * (c.x - a.x);
}

/* For a positive divisor. */
static inline int64_t taut_floor_divide(int64_t dividend, int64_t divisor)
{
    return dividend / divisor - (dividend % divisor < 0);
}

static inline uint64_t taut_greatest_common_divisor(uint64_t a, uint64_t b)
{
    while (b != 0) {
        const uint64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* Without a processor flag, the compiler's own version is a call into its library. */
static inline uint32_t taut_count_bits(uint64_t bits)
{
    const uint64_t pairs = bits - (bits >> 1 & UINT64_MAX / 3);
    const uint64_t nibbles = (pairs & UINT64_MAX / 5) + (pairs >> 2 & UINT64_MAX / 5);
    const uint64_t bytes = (nibbles + (nibbles >> 4)) & UINT64_MAX / 17;
    return (uint32_t)(bytes * (UINT64_MAX / 255) >> 56);
}
