/* Where borders meet. */
#pragma once

#include "borders/network.h"

/* Sets the shifts of the borders' ends, so that they need fewer vertices, and leaves most borders a
 * draft. A junction stays on its corner if it gains nothing, or is on the picture's edge, on a
 * level side or on a very thin object. */
bool taut_network_shift_junctions(TautNetwork *network, TautPace *pace, GError **error);
