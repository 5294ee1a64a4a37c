/* Looks down a sleeve from an eye. Each gate lets through a cone of directions, and what is in view
 * is what the cones so far have in common. The view ends at the first gate that leaves nothing.
 *
 *             o     o
 *         , - : - - : - - -   left edge: past the tightest centre outside
 *     E <     :     :
 *         ` - : - - : - - -   right edge: past the tightest centre inside
 *             #     #
 */
#include "lossless/sight.h"

/* Longer than any straight edge of an image, and short enough for products to fit 64 bits. */
enum {
    MAX_EDGE_STEPS = 1 << 21
};

/* The directions from `left` clockwise to `right`, less than half a turn. */
typedef struct {
    TautFine left, right;
} Cone;

/* Aims past a centre, at a corner of a small square round it: to its right for a positive
 * clearance, else to its left. */
static inline TautFine aim_past(TautFine centre, int64_t clearance)
{
    return (TautFine){centre.x + (centre.y < 0 ? clearance : -clearance),
                      centre.y + (centre.x < 0 ? -clearance : clearance)};
}

static inline Cone cone_through_gate(const TautContour *contour, TautCell cell, TautFine eye)
{
    const TautFine way = taut_cell_way_out(contour, cell);
    const TautFine across = taut_fine_turn_right(way);
    const TautFine middle = taut_fine_move(taut_fine_minus(cell.corner, eye), way, TAUT_FINE_HALF);
    return (Cone){aim_past(taut_fine_move(middle, across, -TAUT_FINE_HALF), TAUT_CENTRE_CLEARANCE),
                  aim_past(taut_fine_move(middle, across, TAUT_FINE_HALF), -TAUT_CENTRE_CLEARANCE)};
}

/* Narrows a cone to what it shares with another; false, and unchanged, if that is nothing. */
static inline bool narrow(Cone *cone, Cone other)
{
    const Cone shared = {
        taut_fine_cross(cone->left, other.left) > 0 ? other.left : cone->left,
        taut_fine_cross(cone->right, other.right) < 0 ? other.right : cone->right,
    };
    if (taut_fine_cross(shared.left, shared.right) < 0)
        return false;
    *cone = shared;
    return true;
}

/* Like any vertex, the point may be off a ray by half a thousandth. */
static bool holds(Cone cone, TautFine point)
{
    return taut_fine_cross(cone.left, point) >= -taut_fine_extent(cone.left) / 2 &&
           taut_fine_cross(point, cone.right) >= -taut_fine_extent(cone.right) / 2;
}

TautSight taut_sight_find(const TautContour *contour, TautStation eye, const TautStation *goal)
{
    TautSight sight = {.eye = eye, .last = eye.cell, .arrives = eye.cell.step == goal->cell.step};
    Cone cone = cone_through_gate(contour, eye.cell, eye.point);
    if (sight.arrives || taut_fine_cross(cone.left, cone.right) <= 0)
        return sight;

    const size_t end = MIN(goal->cell.step, eye.cell.step + MAX_EDGE_STEPS);
    TautCell cell = eye.cell;
    Cone next;
    do {
        cell = taut_cell_next(contour, cell);
        next = cone_through_gate(contour, cell, eye.point);
    } while (cell.step < end && narrow(&cone, next));

    if (cell.step == goal->cell.step) {
        next.left = taut_fine_minus(goal->point, eye.point);
        sight.arrives = holds(cone, next.left);
        cell = taut_cell_previous(contour, cell);
    }
    sight.last = cell;
    sight.bends_right = taut_fine_cross(cone.right, next.left) > 0;
    sight.ray = sight.bends_right ? cone.right : cone.left;
    return sight;
}
