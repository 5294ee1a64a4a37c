/* Lines that touch a rim from outside, and the turns from one to the next.
 *
 *                  turn
 *     --------o-----+            A polygon is a cycle of lines, in the order of their corners on
 * the
 *        __--" "-_   \           rim. Each turn closes off a pocket, and the pockets together are
 * the |   \  pocket  excess area. So what a turn costs depends on its two lines alone.
 *        object   |__  \
 *                    "-o
 */
#pragma once

#include "enclose/rim.h"

#include <math.h>

#define TAUT_FRAME_SLACK 1e-6

/* Places on it are counted from its corner, in times `way`. */
typedef struct {
    size_t corner;
    TautVertex at, way;
    double back, ahead; /* how far it is clear */
    double middle;      /* an edge on it starts before this and ends after, and so runs forwards */
    double swept;       /* as the rim has it at the corner */
    bool is_held;       /* it is in the polygon that is being improved */
} TautLine;

typedef struct {
    TautLine *items;
    size_t count, capacity;
} TautLines;

/* What the lines go round, and where they may turn. */
typedef struct {
    const TautRim *rim;
    double size; /* of the object: its width and height together */
    TautExtent frame;
} TautGround;

typedef struct {
    TautVertex at;
    double end, start; /* its places on the line before and on the one after */
    double cost;       /* the pocket's area, and much more for leaving the frame */
} TautTurn;

static inline double taut_extent_find_overshoot(const TautExtent *extent, TautVertex point)
{
    const double across = MAX(extent->low.x - point.x, point.x - extent->high.x);
    const double down = MAX(extent->low.y - point.y, point.y - extent->high.y);
    return MAX(across, 0) + MAX(down, 0);
}

/* False if the lines do not meet where both are clear. `wraps` if the rim ends between them. */
static inline bool taut_lines_turn(const TautGround *ground, const TautLine *from,
                                   const TautLine *to, bool wraps, TautTurn *turn)
{
    const double slack = 1e-9;
    const double sine = taut_ways_cross(from->way, to->way);
    if (!islessgreater(sine, 0))
        return false;
    const TautVertex between = taut_way(from->at, to->at);
    const double inverse = 1 / sine;
    turn->end = taut_ways_cross(between, to->way) * inverse;
    turn->start = taut_ways_cross(between, from->way) * inverse;
    if (!((turn->end > from->middle) & (turn->end <= from->ahead + slack) &
          (turn->start < to->middle) & (turn->start >= to->back - slack)))
        return false;
    const double swept =
        to->swept - from->swept + (wraps ? ground->rim->swept[ground->rim->count] : 0);
    const double pocket = (turn->end * taut_ways_cross(from->at, from->way) -
                           turn->start * taut_ways_cross(to->at, to->way) - swept) /
                          2;
    turn->at = taut_go(from->at, from->way, turn->end);
    const double overshoot = taut_extent_find_overshoot(&ground->frame, turn->at);
    turn->cost =
        MAX(pocket, 0) + (overshoot > TAUT_FRAME_SLACK ? 100 * ground->size * (overshoot + 1) : 0);
    /* A negative one passes the object on the wrong side. */
    return pocket >= -1e-12 * ground->size * ground->size;
}

bool taut_lines_append(TautLines *lines, TautLine line, GError **error);

/* Adds the line along `way` through a corner, unless the object is in the way between there and the
 * point of it that is nearest to `middle`. */
bool taut_lines_add(TautLines *lines, const TautGround *ground, size_t corner, TautVertex way,
                    TautVertex middle, GError **error);

/* Whether both go through the same corner in the same way, as they were added. */
bool taut_lines_coincide(const TautLine *a, const TautLine *b);

/* Of sorted lines: the first whose corner is not before this one, or their end. */
TautLine *taut_lines_seek(const TautLines *lines, size_t corner);

/* By their corners, and then by their middles. Twins are dropped. */
void taut_lines_sort(TautLines *lines);

void taut_lines_clear(TautLines *lines);
