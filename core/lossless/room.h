/* The part of a cell in which a vertex may lie. */
#pragma once

#include "lossless/sleeve.h"

/* The points p for which (p - corner) . normal <= limit. */
typedef struct {
    TautFine normal;
    int64_t limit;
} TautRoomSide;

enum {
    TAUT_ROOM_SIDES = 4
};

/* What lies within these sides, and within the diamond of the four corners next to this one. */
typedef struct {
    TautFine corner;
    TautRoomSide sides[TAUT_ROOM_SIDES]; /* two gates and two walls */
} TautRoom;

TautRoom taut_room_of_cell(const TautSleeve *sleeve, TautCell cell);
bool taut_room_holds(const TautRoom *room, TautFine point);
bool taut_station_fits_its_cell(const TautSleeve *sleeve, TautStation station);

/* How far a ray gets, on its longer axis, before it leaves the room; with a little to spare for
 * rounding. */
int64_t taut_room_distance_to_leave(const TautRoom *room, TautFine origin, TautFine ray);
