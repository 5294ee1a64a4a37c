/* A cell's gates and walls as half-planes, each wall drawn in by a clearance or let out into its
 * bay. */
#include "lossless/room.h"

#include <stdlib.h>

enum {
    DIAMOND_RADIUS = TAUT_FINE_PIXEL - TAUT_WALL_CLEARANCE,
};

static inline TautRoomSide wall_towards(TautCornerFinder *finder, TautPoint corner, TautFine normal)
{
    const int64_t plain = TAUT_FINE_HALF - TAUT_WALL_CLEARANCE;
    const TautPoint beyond = {corner.x + (int32_t)normal.x, corner.y + (int32_t)normal.y};
    const bool has_bay = taut_corners_get(finder, beyond) == TAUT_CORNER_FREE;
    return (TautRoomSide){normal, plain + has_bay * (TAUT_BAY_REACH - plain)};
}

TautRoom taut_room_of_cell(const TautSleeve *sleeve, TautCell cell)
{
    TautCornerFinder finder = {.corners = sleeve->corners};
    const TautPoint corner = taut_cell_pixel_corner(cell);
    const TautFine in = taut_cell_way_in(sleeve->contour, cell);
    const TautFine out = taut_cell_way_out(sleeve->contour, cell);
    const TautRoomSide entry = {taut_fine_reverse(in), TAUT_FINE_HALF},
                       way_out = {out, TAUT_FINE_HALF - 1};
    const bool is_straight = taut_fine_cross(in, out) == 0;
    if (taut_corners_get(&finder, corner) != TAUT_CORNER_PASSED && !is_straight) {
        const TautRoomSide diagonal = {taut_fine_minus(in, out), -TAUT_WALL_CLEARANCE};
        return (TautRoom){cell.corner, {entry, way_out, diagonal, diagonal}};
    }
    const TautFine right = taut_fine_turn_right(out);
    return (TautRoom){cell.corner,
                      {entry, way_out,
                       wall_towards(&finder, corner, taut_fine_choose(is_straight, in, right)),
                       wall_towards(&finder, corner,
                                    taut_fine_reverse(taut_fine_choose(is_straight, out, right)))}};
}

bool taut_room_holds(const TautRoom *room, TautFine point)
{
    const TautFine offset = taut_fine_minus(point, room->corner);
    int64_t spare = DIAMOND_RADIUS - llabs(offset.x) - llabs(offset.y);
    for (size_t i = 0; i < TAUT_ROOM_SIDES; i++)
        spare = MIN(spare, room->sides[i].limit - taut_fine_dot(offset, room->sides[i].normal));
    return spare >= 0;
}

bool taut_station_fits_its_cell(const TautSleeve *sleeve, TautStation station)
{
    /* Most are clear of all that a neighbour could take, and need not ask for those. */
    const TautFine offset = taut_fine_minus(station.point, station.cell.corner);
    const TautFine inward = taut_cell_inward(sleeve->contour, station.cell);
    if (taut_fine_extent(offset) < TAUT_FINE_HALF - TAUT_WALL_CLEARANCE &&
        taut_fine_dot(offset, inward) >= TAUT_WALL_CLEARANCE * taut_fine_extent(inward))
        return true;
    const TautRoom room = taut_room_of_cell(sleeve, station.cell);
    return taut_room_holds(&room, station.point);
}

/* Shortens a distance along a ray, so that it ends inside a side. */
static int64_t stop_at_side(int64_t distance, TautRoomSide side, TautFine offset, TautFine ray)
{
    const int64_t speed = taut_fine_dot(ray, side.normal);
    const int64_t gap =
        (side.limit - 1 - taut_fine_dot(offset, side.normal)) * taut_fine_extent(ray);
    return speed > 0 && gap < distance * speed ? gap / speed : distance;
}

int64_t taut_room_distance_to_leave(const TautRoom *room, TautFine origin, TautFine ray)
{
    static const TautFine diagonals[] = {{1, 1}, {1, -1}, {-1, 1}, {-1, -1}};
    const TautFine offset = taut_fine_minus(origin, room->corner);
    int64_t distance = taut_fine_extent(offset) + TAUT_FINE_PIXEL;
    for (size_t i = 0; i < TAUT_ROOM_SIDES; i++)
        distance = stop_at_side(distance, room->sides[i], offset, ray);
    for (size_t i = 0; i < G_N_ELEMENTS(diagonals); i++)
        distance =
            stop_at_side(distance, (TautRoomSide){diagonals[i], DIAMOND_RADIUS}, offset, ray);
    return distance;
}
