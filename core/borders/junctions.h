/* Where borders meet. */
#pragma once

#include "borders/network.h"

/* Sets the places of the borders' ends, so that they need fewer vertices, and leaves most borders a
 * path that is yet to be eased. A junction stays on its corner if it gains nothing or is on the
 * picture's edge, and it tilts neither a level side nor a very thin object. */
bool taut_network_shift_junctions(TautNetwork *network, TautPace *pace, GError **error);
