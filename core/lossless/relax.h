/* Makes a lossless path faithful. */
#pragma once

#include "base/pace.h"
#include "lossless/sleeve.h"

/* Moves the vertices that are not pinned, within the sleeve, so that the edges pass nearer to the
 * middles of their gates. Linear in the steps. */
bool taut_relax(TautStation *path, size_t count, const TautSleeve *sleeve, TautPace *pace,
                GError **error);
