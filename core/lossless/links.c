/* What an eye cannot see is cut off by a window: the piece of its ray from the centre that it
 * grazes to the wall that it hits. A path has the fewest edges if each vertex is the point of the
 * window before it that sees farthest. The side to which a point's view is lost tells on which side
 * of it that best point lies, so a few bisections come close. */
#include "lossless/links.h"

#include <stdlib.h>

enum {
    MAX_BISECTIONS = 12,
    FINE_ENOUGH = TAUT_FINE_PIXEL / 16,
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

/* The points p of a cell for which (p - corner) . normal <= limit. */
typedef struct {
    TautFine normal;
    int64_t limit;
} Side;

enum {
    N_SIDES = 3
};

/* The gate by which a cell is left, and its walls. A triangle names its one wall twice. */
static void get_sides(const TautContour *contour, TautCell cell, Side sides[N_SIDES])
{
    const TautFine out = taut_cell_way_out(contour, cell);
    const TautFine in = taut_cell_way_in(contour, cell);
    sides[0] = (Side){out, TAUT_FINE_HALF - 1};
    if (taut_fine_cross(in, out) != 0) {
        sides[1] = sides[2] = (Side){taut_fine_minus(in, out), -TAUT_WALL_CLEARANCE};
    } else {
        sides[1] = (Side){{-out.y, out.x}, TAUT_FINE_HALF - TAUT_WALL_CLEARANCE};
        sides[2] = (Side){{out.y, -out.x}, TAUT_FINE_HALF - TAUT_WALL_CLEARANCE};
    }
}

/* How far the ray gets before it leaves a cell, with a little to spare for rounding. */
static int64_t distance_to_leave(const TautContour *contour, const TautSight *sight, TautCell cell)
{
    Side sides[N_SIDES];
    get_sides(contour, cell, sides);
    const TautFine eye = taut_fine_minus(sight->eye.point, cell.corner);
    int64_t distance = taut_fine_extent(eye) + TAUT_FINE_HALF;
    for (size_t i = 0; i < N_SIDES; i++) {
        const int64_t speed = taut_fine_dot(sight->ray, sides[i].normal);
        const int64_t room = sides[i].limit - 1 - taut_fine_dot(eye, sides[i].normal);
        if (speed > 0 && room * taut_fine_extent(sight->ray) < distance * speed)
            distance = room * taut_fine_extent(sight->ray) / speed;
    }
    return distance;
}

static bool fits_its_cell(const TautContour *contour, TautStation station)
{
    Side sides[N_SIDES];
    get_sides(contour, station.cell, sides);
    const TautFine offset = taut_fine_minus(station.point, station.cell.corner);
    for (size_t i = 0; i < N_SIDES; i++)
        if (taut_fine_dot(offset, sides[i].normal) > sides[i].limit)
            return false;
    return taut_fine_dot(offset, taut_cell_way_in(contour, station.cell)) >= -TAUT_FINE_HALF &&
           llabs(offset.x) + llabs(offset.y) <= TAUT_FINE_PIXEL - TAUT_WALL_CLEARANCE;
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
    return (TautStation){point, cell};
}

/* The far end of the window. The ray may barely enter the last cell, but has room in one that it
 * crosses. False if there is no such place past the eye's own cell. */
static bool find_far_end(const TautContour *contour, const TautSight *sight, TautStation *end)
{
    for (TautCell cell = sight->last; cell.step > sight->eye.cell.step;
         cell = taut_cell_previous(contour, cell)) {
        *end = (TautStation){point_on_ray(sight, distance_to_leave(contour, sight, cell)), cell};
        if (fits_its_cell(contour, *end))
            return true;
    }
    return false;
}

/* In view from anywhere in the cell. */
static TautStation middle_of_gate(const TautContour *contour, TautCell cell)
{
    const TautFine way = taut_cell_way_out(contour, cell);
    return (TautStation){taut_fine_move(cell.corner, way, TAUT_FINE_HALF),
                         taut_cell_next(contour, cell)};
}

/* Improves on `best`, the sight from the far end of the window. */
static TautSight bisect_window(const TautContour *contour, const TautSight *sight, TautSight best,
                               size_t first_step, const TautStation *goal)
{
    int64_t near = taut_fine_extent(sight->ray);
    int64_t far = taut_fine_extent(taut_fine_minus(best.eye.point, sight->eye.point));
    TautCell near_cell = locate(contour, sight, near, sight->eye.cell).cell;
    for (int32_t i = 0; i < MAX_BISECTIONS && far - near > FINE_ENOUGH && !best.arrives; i++) {
        const int64_t middle = (near + far) / 2;
        const TautStation station = locate(contour, sight, middle, near_cell);
        bool too_near = station.cell.step < first_step;
        if (!too_near && fits_its_cell(contour, station)) {
            const TautSight tried = taut_sight_find(contour, station, goal);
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

TautSight taut_link_next(const TautContour *contour, const TautSight *sight, size_t first_step,
                         const TautStation *goal)
{
    TautStation end;
    if (!find_far_end(contour, sight, &end))
        return taut_sight_find(contour, middle_of_gate(contour, sight->eye.cell), goal);

    /* While the sleeve keeps bending one way, the outside of the bend sees farthest. */
    const TautSight from_end = taut_sight_find(contour, end, goal);
    if (from_end.arrives || from_end.bends_right == sight->bends_right)
        return from_end;
    return bisect_window(contour, sight, from_end, MAX(first_step, sight->eye.cell.step + 1), goal);
}
