/* Where to begin a ring that has no vertex fixed in advance. */
#pragma once

#include "lossless/sleeve.h"

/* A vertex in the first lap of the contour, chosen so that the ring through it has few edges.
 * Linear in the steps. */
TautStation taut_start_choose(const TautSleeve *sleeve);
