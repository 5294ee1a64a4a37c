/* The pixel centres that a segment comes near to losing, as limits on how its knots may move. */
#pragma once

#include "curves/misfit.h"

/* Appends them, for a span that has just been measured. Clears `fits` if one is too near as it
 * is. */
bool taut_span_add_limits(TautSpan span, TautLimits *limits, bool *fits, GError **error);
