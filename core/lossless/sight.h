/* How far a straight edge can run down a sleeve. */
#pragma once

#include "lossless/sleeve.h"

typedef struct {
    TautStation eye;
    bool arrives;     /* the goal is in plain view, and the fields below mean nothing */
    TautCell last;    /* the farthest cell in view, short of the goal's */
    bool bends_right; /* the side to which the sleeve goes out of view */
    TautFine ray;     /* from the eye to what hides the rest; it goes on into the last cell */
} TautSight;

/* Linear in the cells that are in view. */
TautSight taut_sight_find(const TautSleeve *sleeve, TautStation eye, const TautStation *goal);

/* Whether the edge between two stations in different cells passes the gates between them with the
 * full clearance. If so a sight would arrive, but this is much less work. */
bool taut_sight_is_clear(const TautSleeve *sleeve, const TautStation *eye, const TautStation *goal);

/* A square of points round a pixel corner, numbered in reading order. */
enum {
    TAUT_PLACES_ACROSS = 7,
    TAUT_N_PLACES = TAUT_PLACES_ACROSS * TAUT_PLACES_ACROSS,
    TAUT_MIDDLE_PLACE = TAUT_N_PLACES / 2,
    TAUT_PLACE_SPACING = 130,
    TAUT_FARTHEST_PLACE = TAUT_PLACES_ACROSS / 2 * TAUT_PLACE_SPACING,
};

static inline TautFine taut_place_get_shift(size_t place)
{
    return (TautFine){
        (int64_t)(place % TAUT_PLACES_ACROSS) * TAUT_PLACE_SPACING - TAUT_FARTHEST_PLACE,
        (int64_t)(place / TAUT_PLACES_ACROSS) * TAUT_PLACE_SPACING - TAUT_FARTHEST_PLACE};
}

/* Which of the places in a later cell are in view, as bits. */
uint64_t taut_sight_find_places(const TautSleeve *sleeve, const TautStation *eye, TautCell cell);
