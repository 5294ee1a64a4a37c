/* The sleeve of a contour: the room in which its polygon may run.
 *
 *     o=======o=======o       o  the centre of a pixel outside     #  of a pixel inside
 *     :       :       :       +  a pixel corner, on the contour    >  a step
 *     >   +   >   +   >       :  the step's gate, which joins the two centres that it parts
 *     :       :       :       =  a wall
 *     #=======#=======#       The square round a corner, from one gate to the next, is a cell.
 *      \ bay /
 *        \ /                  A square that no contour enters is cut by its diagonals into four
 *         .                   bays, and each is added to the cell across its side, if there is one.
 *
 * At a corner contact two passages share a square. Each takes half, with the diagonal as its wall.
 *
 * Cells are convex, have no centre inside, and do not overlap. So rings that go through their gates
 * in order, bend at most once in a cell and keep off the walls are simple, are disjoint, and have
 * every centre on the same side as the contours do. A station is such a bend, with its cell. */
#pragma once

#include "lossless/corners.h"

/* Lengths in thousandths of a pixel. */
enum {
    TAUT_FINE_PIXEL = 1000,
    TAUT_FINE_HALF = TAUT_FINE_PIXEL / 2,
    TAUT_LEAST_CLEARANCE =
        1, /* a straight edge of n steps can have as little room as 1/n of a pixel */
    TAUT_WALL_CLEARANCE = 2, /* between a vertex and a wall or a centre, in |x| + |y| */
    TAUT_BAY_REACH = 750,    /* how far from its corner a vertex may go into a bay */
};

/* A point or a vector, in thousandths of a pixel. */
typedef struct {
    int64_t x, y;
} TautFine;

typedef struct {
    const TautContour *contour;
    TautCorners *corners; /* of the whole region */
    bool is_open;         /* the contour is a border from one junction to another */
    int64_t clearance;    /* what an edge aims to leave between itself and the ends of a gate */
    int64_t inset;        /* how far those lie from the centres */
    bool is_thorough;     /* vertices are sought as finely for short edges as for long ones */
} TautSleeve;

typedef struct {
    size_t step;     /* the one that leaves the cell; it counts on through further laps */
    TautFine corner; /* where that step starts */
} TautCell;

/* A vertex, with the cell that holds it. A gate belongs to the cell after it. */
typedef struct {
    TautFine point;
    TautCell cell;
    bool is_pinned; /* it is meant to be where it is */
} TautStation;

static inline TautFine taut_fine_move(TautFine point, TautFine direction, int64_t times)
{
    return (TautFine){point.x + times * direction.x, point.y + times * direction.y};
}

static inline TautFine taut_fine_minus(TautFine a, TautFine b)
{
    return (TautFine){a.x - b.x, a.y - b.y};
}

static inline TautFine taut_fine_reverse(TautFine vector)
{
    return (TautFine){-vector.x, -vector.y};
}

/* For a choice that is as good as random, and so is better made without a branch. */
static inline TautFine taut_fine_choose(bool takes_other, TautFine one, TautFine other)
{
    const int64_t mask = -(int64_t)takes_other;
    return (TautFine){one.x ^ ((one.x ^ other.x) & mask), one.y ^ ((one.y ^ other.y) & mask)};
}

static inline int64_t taut_fine_extent(TautFine vector)
{
    return MAX(ABS(vector.x), ABS(vector.y));
}

static inline int64_t taut_fine_dot(TautFine a, TautFine b)
{
    return a.x * b.x + a.y * b.y;
}

/* Positive if b points to the right of a. */
static inline int64_t taut_fine_cross(TautFine a, TautFine b)
{
    return a.x * b.y - a.y * b.x;
}

/* Positive if a, b, c turn clockwise. They may lie anywhere. */
static inline TautWide taut_fine_turn(TautFine a, TautFine b, TautFine c)
{
    return (TautWide)(b.x - a.x) * (c.y - a.y) - (TautWide)(b.y - a.y) * (c.x - a.x);
}

static inline TautVertex taut_fine_to_vertex(TautFine point)
{
    const double pixel = TAUT_FINE_PIXEL;
    return (TautVertex){(double)point.x / pixel, (double)point.y / pixel};
}

static inline TautFine taut_fine_turn_right(TautFine direction)
{
    return (TautFine){-direction.y, direction.x};
}

static inline char taut_sleeve_letter(const TautContour *contour, size_t step)
{
    while (step >= contour->length)
        step -= contour->length;
    return contour->word[step];
}

static inline TautPoint taut_cell_pixel_corner(TautCell cell)
{
    return (TautPoint){(int32_t)(cell.corner.x / TAUT_FINE_PIXEL),
                       (int32_t)(cell.corner.y / TAUT_FINE_PIXEL)};
}

/* The unit vector of the step that leaves a cell. */
static inline TautFine taut_cell_way_out(const TautContour *contour, TautCell cell)
{
    const TautPoint way = taut_point_step((TautPoint){0}, taut_sleeve_letter(contour, cell.step));
    return (TautFine){way.x, way.y};
}

static inline TautFine taut_cell_way_in(const TautContour *contour, TautCell cell)
{
    cell.step = (cell.step ? cell.step : contour->length) - 1;
    return taut_cell_way_out(contour, cell);
}

/* The diagonal from a cell's corner to the centre that the contour turns round; zero if it goes
 * straight on. */
static inline TautFine taut_cell_inward(const TautContour *contour, TautCell cell)
{
    return taut_fine_minus(taut_cell_way_out(contour, cell), taut_cell_way_in(contour, cell));
}

static inline TautCell taut_cell_first(const TautContour *contour)
{
    return (TautCell){
        0, {(int64_t)contour->x * TAUT_FINE_PIXEL, (int64_t)contour->y * TAUT_FINE_PIXEL}};
}

static inline TautCell taut_cell_next(const TautContour *contour, TautCell cell)
{
    const TautFine way = taut_cell_way_out(contour, cell);
    return (TautCell){cell.step + 1, taut_fine_move(cell.corner, way, TAUT_FINE_PIXEL)};
}

static inline TautCell taut_cell_previous(const TautContour *contour, TautCell cell)
{
    const TautFine way = taut_cell_way_in(contour, cell);
    return (TautCell){cell.step - 1, taut_fine_move(cell.corner, way, -TAUT_FINE_PIXEL)};
}

/* For a cell in which the contour turns: inside it, even at a corner contact. */
static inline TautStation taut_station_beside_corner(const TautContour *contour, TautCell cell)
{
    const TautFine inward = taut_cell_inward(contour, cell);
    return (TautStation){taut_fine_move(cell.corner, inward, TAUT_WALL_CLEARANCE), cell, false};
}
