/* The pixel centres that a segment comes near to losing, as limits on how its knots may move. */
#pragma once

#include "curves/misfit.h"

/* Appends them, for a section that has just been measured. Clears `fits` if one is too near as it
 * is. While the draft is rough, one centre stands for those round it. */
bool taut_section_add_limits(TautSection section, bool is_rough, TautLimits *limits, bool *fits,
                             GError **error);
