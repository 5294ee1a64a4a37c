/* Photos that reach past the edge of their scan. */
#pragma once

#include "source.h"

/* Whether the layer was read as a scan, which ends at its edge, and not as shapes on transparency.
 */
bool overhang_is_cut_off(const Capture *capture);

/* A warning, or NULL if no photo lacks more than a sliver. */
char *overhang_describe(const Capture *capture, const TautResult *result);
