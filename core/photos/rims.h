/* The dark strips and shadows that a scanner leaves along the sides of its glass. */
#pragma once

#include "photos/piece.h"

/* Erases them from the glass's marks, even where a photo touches them, and sets `clear`. It adds
 * their number to `count`. */
bool taut_rims_erase(TautGlass *glass, size_t *count, GError **error);

/* Whether a point lies on one that was erased. */
bool taut_rims_hold(const TautGlass *glass, TautVertex point);
