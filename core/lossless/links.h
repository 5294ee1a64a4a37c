/* A path of few edges down a sleeve, one edge at a time. */
#pragma once

#include "lossless/sight.h"

/* Chooses the vertex after the eye of a sight that does not arrive, and returns the sight from
 * there. The vertex lies in a later cell. The search goes no farther back than the cell of
 * `first_step`: pass the last cell of the sight before, and a whole path takes linear time. */
TautSight taut_link_next(const TautSleeve *sleeve, const TautSight *sight, size_t first_step,
                         const TautStation *goal);
