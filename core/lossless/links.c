/* Chooses each vertex so that the next edge gets as far as it can.
 *
 *     ======================W====
 *                   , - '  /     \       From the eye E, a ray grazes the centre G and meets the
 *           , - ' G=======.       \      wall at W. The stretch from G to W is the window: all that
 *     E - '      /         \       \     E cannot see lies behind it.
 *     ==========            \       \
 *
 * A path has the fewest edges if each vertex is the point of the window before it that sees
 * farthest. The side to which a point's view is lost tells on which side of it that best point
 * lies, so a few bisections come close. */
#include "lossless/links.h"

#include "lossless/room.h"

#include <stdlib.h>

enum {
    MAX_BISECTIONS = 12,
    FINE_ENOUGH = TAUT_FINE_PIXEL / 32,
    COARSEST = TAUT_FINE_PIXEL / 4,
    SLACK = 4 * TAUT_FINE_PIXEL,
};

/* The distance is taken on the ray's longer axis. The point is off the ray by half a thousandth at
 * most, which the clearance round the centres absorbs. */
static TautFine point_on_ray(const TautSight *sight, int64_t distance)
{
    const TautFine ray = sight->ray;
    const bool flat = llabs(ray.x) >= llabs(ray.y);
    const int64_t run = taut_fine_extent(ray);
    const int64_t rise = taut_floor_divide((flat ? ray.y : ray.x) * distance + run / 2, run);
    const TautFine offset = flat ? (TautFine){ray.x < 0 ? -distance : distance, rise}
                                 : (TautFine){rise, ray.y < 0 ? -distance : distance};
    return taut_fine_move(sight->eye.point, offset, 1);
}

/* A point of the ray with its cell, which is `cell` or a later one. */
static TautStation locate(const TautContour *contour, const TautSight *sight, int64_t distance,
                          TautCell cell)
{
    const TautFine point = point_on_ray(sight, distance);
    while (cell.step < sight->last.step &&
           taut_fine_dot(taut_fine_minus(point, cell.corner), taut_cell_way_out(contour, cell)) >=
               TAUT_FINE_HALF)
        cell = taut_cell_next(contour, cell);
    return (TautStation){point, cell, false};
}

/* The far end of the window. The ray may barely enter the last cell, but has room in one that it
 * crosses. False if there is no such place past the eye's own cell. */
static bool find_far_end(const TautSleeve *sleeve, const TautSight *sight, TautStation *end)
{
    for (TautCell cell = sight->last; cell.step > sight->eye.cell.step;
         cell = taut_cell_previous(sleeve->contour, cell)) {
        const TautRoom room = taut_room_of_cell(sleeve, cell);
        const int64_t distance = taut_room_distance_to_leave(&room, sight->eye.point, sight->ray);
        *end = (TautStation){point_on_ray(sight, distance), cell, false};
        if (taut_room_holds(&room, end->point))
            return true;
    }
    return false;
}

/* In view from anywhere in the cell. */
static TautStation middle_of_gate(const TautContour *contour, TautCell cell)
{
    const TautFine way = taut_cell_way_out(contour, cell);
    return (TautStation){taut_fine_move(cell.corner, way, TAUT_FINE_HALF),
                         taut_cell_next(contour, cell), false};
}

/* An edge of n steps has about 1/n of a pixel of room, so a short one gains nothing from a fine
 * search. */
static bool is_fine_enough(const TautSleeve *sleeve, const TautSight *best, int64_t width)
{
    const int64_t n_steps = (int64_t)(best->last.step - best->eye.cell.step) + 1;
    return width <= FINE_ENOUGH ||
           (!sleeve->is_thorough && width <= COARSEST && width * n_steps <= SLACK);
}

/* Improves on `best`, the sight from the far end of the window. */
static TautSight bisect_window(const TautSleeve *sleeve, const TautSight *sight, TautSight best,
                               size_t first_step, const TautStation *goal)
{
    const TautContour *contour = sleeve->contour;
    int64_t near = taut_fine_extent(sight->ray);
    int64_t far = taut_fine_extent(taut_fine_minus(best.eye.point, sight->eye.point));
    TautCell near_cell = locate(contour, sight, near, sight->eye.cell).cell;
    for (int32_t i = 0;
         i < MAX_BISECTIONS && !best.arrives && !is_fine_enough(sleeve, &best, far - near); i++) {
        const int64_t middle = (near + far) / 2;
        const TautStation station = locate(contour, sight, middle, near_cell);
        bool too_near = station.cell.step < first_step;
        if (!too_near && taut_station_fits_its_cell(sleeve, station)) {
            const TautSight tried = taut_sight_find(sleeve, station, goal);
            if (tried.arrives || tried.last.step >= best.last.step)
                best = tried;
            too_near = tried.bends_right == sight->bends_right;
        }
        if (too_near) {
            near = middle;
            near_cell = station.cell;
        } else {
            far = middle;
        }
    }
    return best;
}

TautSight taut_link_next(const TautSleeve *sleeve, const TautSight *sight, size_t first_step,
                         const TautStation *goal)
{
    const TautContour *contour = sleeve->contour;
    TautStation end;
    if (!find_far_end(sleeve, sight, &end))
        return taut_sight_find(sleeve, middle_of_gate(contour, sight->eye.cell), goal);

    /* While the sleeve keeps bending one way, the outside of the bend sees farthest. */
    const TautSight from_end = taut_sight_find(sleeve, end, goal);
    if (from_end.arrives || from_end.bends_right == sight->bends_right)
        return from_end;
    return bisect_window(sleeve, sight, from_end, MAX(first_step, sight->eye.cell.step + 1), goal);
}
