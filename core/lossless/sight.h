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

/* Which of up to 32 points in the cell of a later step are in view, as bits. */
uint32_t taut_sight_find_places(const TautSleeve *sleeve, TautStation eye, size_t step,
                                const TautFine *places, size_t count);
