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

/* The gate of a step from a corner, which is given from the eye. */
static inline Cone cone_through_gate(const TautSleeve *sleeve, TautFine corner, char letter)
{
    static const TautFine rights[] = {{0, 1}, {1, 0}, {0, -1}, {-1, 0}};
    const TautFine across = rights[letter & 3];
    const TautFine middle = taut_fine_move(corner, (TautFine){across.y, -across.x}, TAUT_FINE_HALF);
    const int64_t half = TAUT_FINE_HALF - sleeve->inset;
    return (Cone){aim_past(taut_fine_move(middle, across, -half), sleeve->clearance),
                  aim_past(taut_fine_move(middle, across, half), -sleeve->clearance)};
}

typedef struct {
    TautCell cell; /* the first that it does not look through */
    Cone cone;     /* through all before */
    TautFine next; /* the left end of that cell's gate, unless it is the one to stop at */
} Look;

/* It stays in the eye's cell if the eye does not even see its own gate. */
static inline Look look_until(const TautSleeve *sleeve, const TautStation *eye, size_t end)
{
    static const TautFine steps[] = {
        {TAUT_FINE_PIXEL, 0}, {0, -TAUT_FINE_PIXEL}, {-TAUT_FINE_PIXEL, 0}, {0, TAUT_FINE_PIXEL}};
    TautFine corner = taut_fine_minus(eye->cell.corner, eye->point);
    size_t step = eye->cell.step;
    char letter = taut_sleeve_letter(sleeve->contour, step);
    Cone cone = cone_through_gate(sleeve, corner, letter), next = cone;
    end = taut_fine_cross(cone.left, cone.right) > 0 ? MIN(end, step + MAX_EDGE_STEPS) : step;
    while (step < end) {
        corner = taut_fine_move(corner, steps[letter & 3], 1);
        letter = taut_sleeve_letter(sleeve->contour, ++step);
        next = cone_through_gate(sleeve, corner, letter);
        const Cone shared = {
            taut_fine_choose(taut_fine_cross(cone.left, next.left) > 0, cone.left, next.left),
            taut_fine_choose(taut_fine_cross(cone.right, next.right) < 0, cone.right, next.right)};
        if (step == end || taut_fine_cross(shared.left, shared.right) < 0)
            break;
        cone = shared;
    }
    return (Look){{step, taut_fine_move(corner, eye->point, 1)}, cone, next.left};
}

/* Like any vertex, the point may be off a ray by half a thousandth. */
static bool holds(Cone cone, TautFine point)
{
    const bool is_past_left = taut_fine_cross(cone.left, point) >= -taut_fine_extent(cone.left) / 2;
    const bool is_short_of_right =
        taut_fine_cross(point, cone.right) >= -taut_fine_extent(cone.right) / 2;
    return is_past_left & is_short_of_right;
}

TautSight taut_sight_find(const TautSleeve *sleeve, TautStation eye, const TautStation *goal)
{
    TautSight sight = {.eye = eye, .last = eye.cell, .arrives = eye.cell.step == goal->cell.step};
    Look look = look_until(sleeve, &eye, goal->cell.step);
    if (look.cell.step == eye.cell.step)
        return sight;
    if (look.cell.step == goal->cell.step) {
        look.next = taut_fine_minus(goal->point, eye.point);
        sight.arrives = holds(look.cone, look.next);
        look.cell = taut_cell_previous(sleeve->contour, look.cell);
    }
    sight.last = look.cell;
    sight.bends_right = taut_fine_cross(look.cone.right, look.next) > 0;
    sight.ray = taut_fine_choose(sight.bends_right, look.cone.left, look.cone.right);
    return sight;
}

/* It measures to the right of the edge, in units of one over its length. */
bool taut_sight_is_clear(const TautSleeve *sleeve, const TautStation *eye, const TautStation *goal)
{
    if (goal->cell.step - eye->cell.step > MAX_EDGE_STEPS)
        return false;
    const TautFine edge = taut_fine_minus(goal->point, eye->point);
    const int64_t x = edge.x, y = edge.y, half = TAUT_FINE_HALF - sleeve->inset;
    const int64_t drifts[] = {-y * TAUT_FINE_HALF, -x * TAUT_FINE_HALF, y * TAUT_FINE_HALF,
                              x * TAUT_FINE_HALF};
    const int64_t reaches[] = {x * half, -y * half, -x * half, y * half};
    int64_t aside = taut_fine_cross(edge, taut_fine_minus(eye->cell.corner, eye->point));
    int64_t room = INT64_MAX;
    for (size_t step = eye->cell.step; step < goal->cell.step; step++) {
        const char letter = taut_sleeve_letter(sleeve->contour, step);
        const int64_t middle = aside + drifts[letter & 3];
        room = MIN(room, reaches[letter & 3] - ABS(middle));
        aside = middle + drifts[letter & 3];
    }
    return room > sleeve->clearance * (ABS(x) + ABS(y));
}

/* The places that holds() would not find left of a ray. `side` is 1, or -1 for the right. */
static uint64_t find_places_beside(TautFine ray, int64_t side, TautFine corner)
{
    const int64_t across = -side * ray.y * TAUT_PLACE_SPACING,
                  down = side * ray.x * TAUT_PLACE_SPACING;
    const TautFine last = taut_fine_move(corner, taut_place_get_shift(TAUT_N_PLACES - 1), 1);
    const int64_t spare = side * taut_fine_cross(ray, last) + taut_fine_extent(ray) / 2;
    uint64_t places = 0;
    for (int64_t row = 0; row < TAUT_PLACES_ACROSS; row++) {
        for (int64_t column = 0; column < TAUT_PLACES_ACROSS; column++)
            places = 2 * places + (spare - row * down >= column * across);
    }
    return places;
}

uint64_t taut_sight_find_places(const TautSleeve *sleeve, const TautStation *eye, TautCell cell)
{
    const Look look = look_until(sleeve, eye, cell.step);
    if (look.cell.step != cell.step || cell.step <= eye->cell.step)
        return 0;
    const TautFine corner = taut_fine_minus(cell.corner, eye->point);
    return find_places_beside(look.cone.left, 1, corner) &
           find_places_beside(look.cone.right, -1, corner);
}
